using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>Estimates are asked for, stored, merged and shown apart from counts.</summary>
public class EstimatorTests : Workspace
{
    private const string Id = "9c4f797e080a";
    private const string Rare = $"simulate {Published40} --estimator rare --decodes 6e4";

    [Fact]
    public void ARarePointHasNoFramesAndIsStoredApartFromCounts()
    {
        JsonNode point = Json($"{Rare} --ebn0 4.8")["estimates"].AsArray().Single();
        Assert.Equal("rare", (string)point["estimator"]);
        Assert.InRange((double)point["bler"] / (150 / 3.65e7), 0.4, 2.5);
        Assert.Equal([null, null], [point["frames"], point["errors"]]);

        Json($"simulate {Published40} --ebn0 4.8 --max-frames 64");
        JsonNode shown = Json($"show {Id}");
        Assert.Equal(
            ("count", 64),
            ((string)shown["bler"].AsArray().Single()["estimator"], (int)shown["bler"][0]["frames"])
        );
        Assert.Equal(point.ToJsonString(), shown["estimates"].AsArray().Single().ToJsonString());
        Assert.Contains("not counted", Run($"show {Id}").Out);
    }

    [Fact]
    public void SeedsArePooledOnceHoweverOftenTheyAreMerged()
    {
        JsonNode[] runs = [Json($"{Rare} --ebn0 5 --db @a.db --seed 1"), Json($"{Rare} --ebn0 5 --db @b.db --seed 2")];
        Json("merge @a.db @b.db");
        Json("merge @a.db");
        JsonNode pooled = Json($"show {Id}")["estimates"].AsArray().Single();
        Assert.Equal(runs.Sum(run => (long)run["estimates"][0]["decodes"]), (long)pooled["decodes"]);
        double[] rates = [.. runs.Select(run => (double)run["estimates"][0]["bler"]).Order()];
        Assert.InRange((double)pooled["bler"], Math.BitIncrement(rates[0]), Math.BitDecrement(rates[1]));
    }

    [Fact]
    public void ADeepTargetIsCountedAndThenEstimated()
    {
        JsonNode result = Json($"simulate {Published40} --target-bler 1e-9 --decodes 1.5e5");
        Assert.Equal(["count"], result["bler"].AsArray().Select(point => (string)point["estimator"]).Distinct());
        Assert.Equal(["rare"], result["estimates"].AsArray().Select(point => (string)point["estimator"]).Distinct());
        Assert.True((double)result["bler"].AsArray()[^1]["ebn0"] < (double)result["estimates"][0]["ebn0"]);
        Assert.Equal("rare", (string)result["target"]["estimator"]);
        Assert.InRange((double)result["target"]["ebn0"], 6, 7.5);
        Assert.InRange((double)result["failures"]["codewords"], 0.01, 1);
    }

    [Fact]
    public void EstimatesThatWereNotAskedForStayOutOfTheCounts()
    {
        JsonNode result = Json($"simulate {Published40} --target-bler 1e-6 --iterations 1");
        Assert.All(result["bler"].AsArray(), point => Assert.NotNull(point["frames"]));
        Assert.NotEmpty(result["estimates"].AsArray());
    }

    [Fact]
    public void ABudgetTooSmallGivesWhatWasReached()
    {
        (int code, string output, _) = Run(
            $"simulate {Published40} --estimator rare --target-bler 1e-12 --decodes 2e4"
        );
        Assert.Equal(1, code);
        Assert.Contains("BLER 1e-12 was not reached", output);
        Assert.Contains("estimated BLER", output);
    }

    [Fact]
    public void TheKindsOfFailureStandApartFromTheirShares()
    {
        string output = Run($"{Rare} --ebn0 4").Out;
        Assert.Matches(@"near-codewords +\d+ %", output);
        Assert.Matches(@"most often wrong, mod 4 +[0-3] \(", output);
    }

    [Fact]
    public void AComparisonMarksItsEstimatesInTheTableAndThePlot()
    {
        (_, string output, _) = Run($"compare {Published40} --target-bler 1e-8 --decodes 1e5 --svg @plots");
        Assert.Contains("(estimated)", output);
        string plot = File.ReadAllText(Directory.GetFiles(PathOf("plots")).Single());
        Assert.Contains("estimated, not counted", plot);
    }

    [Theory]
    [InlineData($"{Rare} --ebn0 5 --errors 10", "counts no errors")]
    [InlineData($"{Rare} --ebn0 5 --decoder max-log-map", "does not cover")]
    [InlineData($"simulate {Published40} --ebn0 5 --decodes 1e5", "goes with --estimator rare")]
    [InlineData("compare convolutional --k 48 --rate 1/3 --estimator rare", "turbo codes only")]
    public void WhatItCannotDoIsRefused(string command, string message)
    {
        (int code, _, string error) = Run(command);
        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }
}
