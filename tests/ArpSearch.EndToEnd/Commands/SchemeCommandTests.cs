using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>The commands of docs/sources.md.</summary>
public class SchemeCommandTests : Workspace
{
    [Fact]
    public void RetransmissionsGiveTheBlerAfterEachAtOneEsN0()
    {
        JsonArray steps = Json("simulate --k 40 --standard lte --length 50 --rv 0,2,3,1 --ebn0 1 --max-frames 640")[
            "transmissions"
        ]
            .AsArray();
        Assert.Equal([50, 100, 150, 200], steps.Select(step => (int)step["n"]));
        Assert.Equal(1, (double)steps[0]["bler"][0]["ebn0"]);
        Assert.Single(steps.Select(step => Math.Round((double)step["bler"][0]["esn0"], 4)).Distinct());
        Assert.True((double)steps[0]["bler"][0]["low"] > (double)steps[1]["bler"][0]["high"]);
        Assert.Equal(200, (int)Json($"show {steps[3]["id"]}")["n"]);
        Assert.Contains("After transmission 2", Run($"simulate {Published40} --chase 2 --esn0 -5 --max-frames 32").Out);
    }

    [Fact]
    public void ASearchKeepsAGivenInterleaverAndFindsTheThird()
    {
        const string Search = "search --constituents 3 --attempts 2 --top 1 --target-bler 0.1";
        JsonNode found = Json($"{Search} {Published40} --rate 1/7 --standard umts")["designs"][0];
        Assert.Equal((11, 280, "umts"), ((int)found["p"], (int)found["n"], (string)found["baseline"]));
        string witness = string.Join(',', found["distance"]["witness"].AsArray());
        Assert.Equal(
            (int)found["distance"]["upper"],
            (int)Json($"encode --design {found["id"]} --ones {witness}")["vectors"][0]["weight"]
        );
        Assert.NotNull(Json($"{Search} --k 24 --rate 1/3")["designs"][0]["thirdP"]);
    }

    [Fact]
    public void AComparisonStatesItsConvolutionalCodesAndWarnsOfCatastrophes()
    {
        (_, string output, string error) = Run(
            "compare convolutional-1/3 convolutional-terminated convolutional:0,1 --k 16 --rate 1/2 --baseline none "
                + "--iterations 3 --target-bler 0.3 --errors 10"
        );
        Assert.Contains("convolutional-1/3: polynomials 557, 663, 711; tail-biting; Viterbi in 3 whole passes", output);
        Assert.Contains("convolutional-terminated: polynomials 561, 753; 8 tail bits", output);
        Assert.Contains("convolutional:0,1 is catastrophic", error);
    }

    [Fact]
    public void PointsWithABitInterleaverAreKeptApart()
    {
        const string Simulate =
            "simulate --k 96 --p 43 --s 53,64,68,63 --parity 1010 --parity2 0101 --modulation 16qam --ebn0 3 "
            + "--max-frames 32";
        Assert.Contains("keeps step", Run($"{Simulate} --no-bit-interleaver").Error);
        Assert.DoesNotContain("keeps step", Run(Simulate).Error);
        Assert.Equal(2, Sql("SELECT DISTINCT conditions FROM bler").Count);
    }

    [Theory]
    [InlineData("--standard umts --k 41", 135)]
    [InlineData("--standard umts --k 41 --rate 1/2 --rv 5", 82)]
    [InlineData("--standard ccsds --k 1784 --rate 1/2", 3576)]
    [InlineData("--lte --k 1000 --fillers 24 --filler-placement spread", 3060)]
    [InlineData($"{Published40} --third-qpp 3,10 --rate 1/4", 160)]
    public void ACodeIsNamedAndReadsBackFromItsExport(string code, int length)
    {
        JsonNode design = Json($"encode {code}");
        Run($"export {code} --output @code.csv");
        Assert.Equal(
            (length, (string)design["id"]),
            ((int)design["n"], (string)Json("verify @code.csv --quick")["rows"][0]["design"]["id"])
        );
    }
}
