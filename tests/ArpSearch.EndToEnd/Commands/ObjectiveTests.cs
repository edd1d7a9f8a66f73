using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>What a search for BLER takes and reports.</summary>
public class ObjectiveTests : Workspace
{
    [Fact]
    public void TheWinnersFiguresAreStoredAndMerged()
    {
        JsonNode best = Json("search --k 40 --length 90 --attempts 6 --target-bler 1e-2 --db @a.db")["designs"][0];
        double needed = (double)best["target"]["ebn0"];
        Assert.Equal((double)best["baselineTarget"]["ebn0"] - needed, (double)best["gain"]["db"], 1e-3);
        Assert.Equal(needed - (double)best["normalApproximationEbn0"], (double)best["gapToNormalApproximation"], 1e-3);
        Json("merge @a.db");
        JsonNode listed = Json("list")["designs"][0];
        Assert.Equal(
            (90, best["id"].ToString(), best["target"].ToJsonString()),
            ((int)listed["n"], listed["id"].ToString(), listed["target"].ToJsonString())
        );
        Assert.Contains("gain over LTE", Run($"show {best["id"]}").Out);
    }

    [Theory]
    [InlineData("--rate 1/2 --length 90", "exclude each other")]
    [InlineData("--rate 1/2 --states 12", "choose 8 or 16")]
    [InlineData("--rate 1/2 --polynomials 13,15", "--feedback")]
    [InlineData("--rate 1/2 --polynomials auto --feedback 13", "only if none are given")]
    [InlineData("--rate 1/2 --objective bler --exhaustive", "goes by distance")]
    [InlineData("--length 41", "out of range")]
    public void OptionsThatContradictAreRefused(string options, string message)
    {
        (int code, _, string error) = Run($"search --k 40 {options}");
        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }

    [Fact]
    public void AWinnersCurveIsPrintedAndStoredAndItsTargetIsTheFirstOfTheList()
    {
        JsonNode winner = Json("search --k 24 --rate 1/2 --target-bler 1e-4,0.01 --attempts 60 --top 1")["designs"][0];
        JsonArray curve = winner["curve"].AsArray();
        Assert.Equal([0.01, 1e-3, 1e-4], curve.Take(3).Select(point => (double)point["bler"]));
        Assert.Equal(
            (1e-4, (double)curve[2]["gain"]["db"]),
            ((double)winner["target"]["bler"], (double)winner["gain"]["db"])
        );

        JsonNode shown = Json($"show {winner["id"]}");
        Assert.Equal(curve.ToJsonString(), shown["curve"].ToJsonString());
        Assert.Equal(1e-4, (double)shown["target"]["bler"]);
        Assert.Equal(2, Run("search --k 24 --rate 1/2 --target-bler 1e-3,0.7").Code);
    }
}
