using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>No verdict says more than was measured, or less than is known.</summary>
public class VerdictTests : Workspace
{
    [Fact]
    public void ACodeThatNoSnrTakesToTheTargetIsNotReached()
    {
        (int code, string output, _) = Run(
            "compare --k 48 --p 17 --s 0 --masks 111110/000000 --channel rayleigh --modulation qpsk --target-bler 1e-2 --baseline none"
        );
        Assert.Equal(0, code);
        Assert.Contains("not reached", output);
    }

    [Fact]
    public void AHighRateUnderFadingReachesItsTarget()
    {
        JsonNode result = Json("compare Data/published/arp.csv:4 --channel rayleigh --modulation qpsk --errors 20");
        Assert.All(result["designs"].AsArray(), code => Assert.InRange((double)code["target"]["ebn0"], 10, 30));
    }

    [Fact]
    public void AStoredProofIsNeverShownAsABound()
    {
        const string Code = "Data/published/arp.csv:7";
        JsonNode proven = Json($"analyze --table {Code} --exact")["distance"]["spectrum"][0];
        JsonNode drawn = Json($"plot {Code} --kind spectrum --output @a.svg")["designs"][0]["distance"];
        Assert.True((bool)proven["exact"]);
        Assert.Equal(proven.ToJsonString(), drawn["spectrum"][0].ToJsonString());
        Assert.True((bool)Json($"analyze --table {Code}")["distance"]["exact"]);
    }

    [Fact]
    public void ARowIsFoundByTheRateOfItsMasksAndMeetsABaselineOfItsLength()
    {
        const string Rows = "Data/found/common-sizes.csv --k 64 --rate 5/6";
        JsonNode result = Json($"compare {Rows} --target-bler 0.1 --errors 10");
        Assert.Equal([78, 78], result["designs"].AsArray().Select(code => (int)code["n"]));
        Assert.Equal("32/39", (string)Json($"export --table {Rows}")["designs"].AsArray().Single()["rate"]);
    }

    [Fact]
    public void BatchListAndReportCarryTheNotesOfAJob()
    {
        Write("plan.toml", "[[job]]\nk = 23\nrate = \"1/2\"\nattempts = 1\ntarget-bler = 1e-2");
        string batch = Run("batch @plan.toml").Out;
        Assert.Matches(@"BLER 1e-2 needs .* gain over LTE .*\(bpsk, awgn", batch);
        Json("report --stored-only --output @report.html");
        string[] texts =
        [
            batch,
            Run("list").Out,
            Run("list --runs").Out,
            Run("list --json").Out,
            Run("batch @plan.toml --json").Out,
            File.ReadAllText(PathOf("report.html")),
        ];
        Assert.All(texts, text => Assert.Contains("filler bits", text));
    }
}
