using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ArpSearch.EndToEnd;

/// <summary>A figure never appears without its link, and is never reused for another.</summary>
public class LinkTests : Workspace
{
    private const string Id = "9c4f797e080a";

    [Fact]
    public void APlotNeverDrawsTheCurveOfAnotherScaling()
    {
        JsonNode Last(string scaling) =>
            Json($"plot {Published40} --target-bler 1e-2 --scaling {scaling} --output @a.tex")["designs"]
                [0]["bler"]
                .AsArray()[^1];
        (JsonNode weak, JsonNode good) = (Last("0.2"), Last("0.75"));
        Assert.Equal((0.2, 0.75), ((double)weak["link"]["scaling"][0], (double)good["link"]["scaling"][0]));
        Assert.True((double)weak["ebn0"] > (double)good["ebn0"] + 0.3);
        Assert.Contains("scaling 0.75", File.ReadAllText(PathOf("a.tex")));

        string shown = Run($"show {Id}").Out;
        Assert.Contains("8 iterations, scaling 0.2\n", shown);
        Assert.Contains("8 iterations, scaling 0.75\n", shown);
    }

    [Fact]
    public void OneScheduleIsOneLinkHoweverItIsWritten()
    {
        foreach (string scaling in (string[])["", " --scaling 0.6,0.7,1", " --scaling 0.6,0.7,0.7,0.7,0.7,0.7,0.7,1"])
            Json($"simulate {Published40} --ebn0 1 --max-frames 32{scaling}");

        JsonNode point = Json($"show {Id}")["bler"].AsArray().Single();
        const string Key =
            """{"modulation":"bpsk","channel":"awgn","bitInterleaver":false,"decoder":"fixed16","iterations":8,"""
            + """
                "scaling":[0.6,0.7,1],"earlyStop":true,"stopRule":"decoded"}
                """;
        Assert.Equal((96, Key), ((int)point["frames"], point["link"].ToJsonString()));
        Assert.Equal([Key], Sql("SELECT DISTINCT conditions FROM bler"));
    }

    [Fact]
    public void AListAndAReportNameTheLinkOfEachBler()
    {
        Json($"simulate {Published40} --ebn0 3,4 --max-frames 320 --modulation 16qam --channel rayleigh");
        Assert.Contains("Each BLER is for 16qam, rayleigh, bits interleaved", Run("list").Out);

        Json("simulate --k 40 --p 3 --s 0,4,12,8 --ebn0 1,2 --max-frames 320");
        string[] rows = [.. Run("list").Out.Split('\n').Where(line => line.Contains("/320"))];
        Assert.Equal([true, false], rows.Select(row => row.Contains("16qam, rayleigh")).OrderDescending());
        Assert.Single(rows, row => row.Contains("bpsk, awgn"));

        Json($"analyze {Published40}");
        Json("analyze --k 40 --p 3 --s 0,4,12,8");
        Json("report --stored-only --output @report.html");
        string[] captions =
        [
            .. Regex
                .Matches(File.ReadAllText(PathOf("report.html")), "<figcaption>BLER.*</figcaption>")
                .Select(match => match.Value),
        ];
        Assert.Contains("union bound", Assert.Single(captions, caption => caption.Contains("bpsk, awgn")));
        Assert.DoesNotContain("union bound", Assert.Single(captions, caption => caption.Contains("16qam, rayleigh")));
    }

    [Fact]
    public void WithQamTheOrderOfTheBitsDecidesNoVerdict()
    {
        const string Compare = "compare --k 400 --p 31 --s 0,8,20,12 --modulation 64qam --target-bler 1e-2";
        double Gain(string more) => (double)Json(Compare + more)["designs"][1]["gain"]["db"];
        Assert.InRange(Gain(""), -0.1, 0.1);
        Assert.InRange(Gain(" --no-bit-interleaver"), 0.12, 0.3);
        Assert.Equal(2, Run($"{Compare} --bit-interleaver --no-bit-interleaver").Code);
    }

    [Fact]
    public void PointsFarApartAreNotJoined()
    {
        Json($"simulate {Published40} --ebn0 0,0.5,4.5 --errors 5");
        Json($"plot {Published40} --stored-only --output @a.tex");
        Assert.Matches(@"\(0,.*\n  \(0\.5,.*\n\n  \(4\.5,", File.ReadAllText(PathOf("a.tex")));
    }
}
