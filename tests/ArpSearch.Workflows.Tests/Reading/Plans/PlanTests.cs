using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Tests;

public class PlanTests
{
    private static IReadOnlyList<PlannedJob> Read(string text) => new PlanReader("night.toml").Parse(text);

    [Fact]
    public void ListsAndRangesMultiplyAndTheNightIsShared()
    {
        IReadOnlyList<PlannedJob> jobs = Read(
            """
            total_time = "1h"
            [defaults]
            rate = ["1/3", "1/2"]
            [[job]]
            k = ["40:8:48", { from = 64, to = 96, step = 32 }]
            [[job]]
            k = 80
            rates = ["2/3", "1/2"]
            time = "20m"
            """
        );
        Assert.Equal(
            [
                "40 1/3 300s",
                "40 1/2 300s",
                "48 1/3 300s",
                "48 1/2 300s",
                "64 1/3 300s",
                "64 1/2 300s",
                "96 1/3 300s",
                "96 1/2 300s",
                "80 2/3,1/2 1200s",
            ],
            jobs.Select(job => $"{job.Search.K} {string.Join(',', job.Search.Rates)} {job.Search.Time?.TotalSeconds}s")
        );
    }

    [Theory]
    [InlineData(
        "[[job]]\nk = 40\nrate = \"1/3\"\natempts = 5",
        "line 4: 'atempts' is not a key of a plan. Did you mean 'attempts'?"
    )]
    [InlineData("[[job]]\nk = 40\nrate = 1/3", "line 3: this is not valid TOML")]
    [InlineData("[defaults]\ntime = \"soon\"\n[[job]]\nk = 40\nrate = \"1/3\"", "line 2: 'time': 'soon' is not a time")]
    [InlineData(
        "[[job]]\nk = 40\nrate = \"1/3\"\n[[job]]\nk = 40\nrate = \"1/3\"\nq = 6",
        "line 4: Q = 6 does not divide K = 40"
    )]
    [InlineData("[default]\nk = 40", "line 1: [default] is no part of a plan. Did you mean 'defaults'?")]
    [InlineData("[[job]]\nk = 40\nrate = \"1/3\"\nq = [4, 8]", "line 4: 'q' takes one value")]
    [InlineData(
        "[[job]]\nk = 40\nrate = \"1/3\"\nthreads = 2",
        "line 4: 'threads' is not a key of a plan. Give --threads"
    )]
    [InlineData("\n[[job]]\nk = 40", "line 2: 'rate' is missing")]
    [InlineData("[[job]]\nk = 40\nrate = \"1/2\"\nparity = 0xA", "line 4: 0xA does not show the length of the mask")]
    [InlineData("[[job]]\nk = 40\nrate = \"1/3\"\nfeedforward = [13, 15]", "line 4: 'feedforward' lists the feedback")]
    public void AnErrorNamesItsLine(string text, string message) =>
        Assert.Contains($"night.toml, {message}", Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("feedback", "0o13", "13")]
    [InlineData("feedback", "0b1011", "13")]
    [InlineData("feedback", "0xB", "13")]
    [InlineData("feedback", "15", "15")]
    [InlineData("feedforward", "0o17", "17")]
    [InlineData("feedforward", "[0o15, 0o1_7, 11]", "15,17,11")]
    [InlineData("systematic", "0b0111_1110", "01111110")]
    [InlineData("seed", "0o13", "11")]
    public void ANumberInAnotherBaseKeepsItsMeaning(string key, string written, string read) =>
        Assert.Equal(
            read,
            SearchText.Write(Read($"[[job]]\nk = 40\nrate = \"1/2\"\n{key} = {written}")[0].Search).Text(key)
        );

    [Fact]
    public void ARepeatedKeyGetsItsOwnAdvice() =>
        Assert.Matches(
            "line 3: .*Give each key once",
            Assert.Throws<InvalidInputException>(() => Read("[[job]]\nk = 40\nk = 48")).Message
        );

    [Theory]
    [InlineData("catalogue.toml", "found/arp.csv")]
    [InlineData("common-sizes.toml", "found/common-sizes.csv")]
    [InlineData("sixteen-states.toml", "found/sixteen-states.csv")]
    [InlineData("by-distance.toml", "found/by-distance.csv", "found/new-sizes.csv")]
    public void APlanOfTheCatalogueHasAJobForEachDesignFound(string plan, params string[] tables) =>
        Assert.Equal(
            tables
                .SelectMany(table => Reference.Rows(table))
                .DistinctBy(row => row.Code.Interleaver.Describe())
                .Select(row => row.Code.K)
                .Order(),
            Read(File.ReadAllText(Reference.PathOf(plan))).Select(job => job.Search.K).Order()
        );

    [Fact]
    public void ShardsDivideTheAttempts() =>
        Assert.Equal(
            [3, 3, 2, 2],
            Enumerable
                .Range(1, 4)
                .Select(index =>
                    Read("[[job]]\nk = 40\nrate = \"1/3\"\nattempts = 10")[0]
                        .Search.PartFor(new Shard(index, 4))
                        .Attempts.Value
                )
        );

    [Fact]
    public void WhatTheTomlLibraryThrowsOnIsRefused() =>
        Assert.All((string[])[$"k = {new string('[', 99)}", "label = \"\\UFFFFFFFF\""], plan =>
            Assert.Contains(
                "TOML",
                Assert.Throws<InvalidInputException>(() => new PlanReader("plan").Parse(plan)).Message
            )
        );
}
