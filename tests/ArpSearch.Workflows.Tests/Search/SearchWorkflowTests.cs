using System.Text.Json.Nodes;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Tests;

public class SearchWorkflowTests : TemporaryFolder
{
    private static readonly CodeRate Third = CodeRate.Parse("1/3");

    [Fact]
    public void ATypedRequestIsTheSearchThatTheLibraryWouldRun()
    {
        var masks = PuncturingPattern.Parse("01111110", "11000001");
        var request = new SearchRequest(k: 1504, CodeRate.Parse("2/3"))
        {
            Q = 8,
            Masks = [masks],
            Residues = [0, 4, 6, 5, 1, 3, 2, 7],
            Time = TimeSpan.FromMinutes(1.5),
            Seed = -3,
            MinDistance = [12],
            Parallelism = [2, 4],
            TargetBler = 1e-6,
            Strategy = SearchStrategy.Plain,
        };
        SearchOptions read = SearchOptionReader.Read(request.Text, 0, 0).Options;

        Assert.Equal(
            (1504, 8, -3L, 1e-6, SearchStrategy.Plain),
            (read.K, read.Q.Value, read.Seed, read.TargetBler, read.Strategy)
        );
        Assert.Equal(TimeSpan.FromSeconds(90), read.Time);
        Assert.Equal(masks.ToString(), Assert.Single(read.Masks).ToString());
        Assert.Equal([0, 4, 6, 5, 1, 3, 2, 7], read.Residues);
        Assert.Equal([2, 4], read.Parallelism);
        Assert.Null((request with { Time = null }).Time);
    }

    [Fact]
    public void FamiliesThatShareAMemberAreNeverMixed()
    {
        static Design[] Family(string lowerParity)
        {
            var interleaver = new ArpInterleaver(48, 11, [3, 27, 47, 23]);
            TurboCode Member(string parity) => new(interleaver, PuncturingPattern.Parse("1111", parity));
            TurboCode[] codes = [Member("1000"), Member(lowerParity)];
            return [.. codes.Select(code => new Design(code) { Family = codes[0].Id })];
        }

        static IEnumerable<string> Ids(IEnumerable<Design> members) => members.Select(member => member.Code.Id);
        (Design[] first, Design[] second, Design[] third) = (Family("1010"), Family("1100"), Family("1001"));
        Assert.Same(first, Assert.Single(BlerRanking.WithoutSharedMembers([first, second])));

        using var results = ResultStore.Open(PathOf("families.db"));
        var runs = new RunStore(results.ForWriting());
        foreach (string run in (string[])["one", "two"])
            runs.Plan(new RunRecord(run, "", new Dictionary<string, string>()));
        runs.SaveFinding("one", first, 0, 0);
        runs.SaveFinding("one", second, 1, 0);
        runs.SaveFinding("two", third, 0, 0);
        var designs = new DesignStore(results.ForReading());
        Assert.Empty(designs.FamilyOf(first[1].Code.Id));
        Assert.Equal(Ids(second), Ids(designs.FamilyOf(second[1].Code.Id)));
        Assert.Equal(Ids(third), Ids(designs.FamilyOf(third[1].Code.Id)));
    }

    [Fact]
    public void AWinnerThatWasNotMeasuredIsNamedInANote()
    {
        var request = new SearchRequest(24, Third) { Attempts = 2 };
        static bool IsNoted(SearchOutcome found) => found.Notes.Any(note => note.Contains("before it had measured"));
        Assert.False(IsNoted(SearchWorkflow.Run(request, null)));
        Assert.True(IsNoted(SearchWorkflow.Run(request with { Attempts = null, Time = TimeSpan.FromTicks(1) }, null)));
    }

    [Fact]
    public void AParsedRequestIsStoredInTheUsersSpelling()
    {
        using var results = ResultStore.Open(PathOf("night.db"));
        var options = new NamedOptions(new Dictionary<string, string> { ["k"] = "24.0", ["rate"] = "2/6" });
        SearchOutcome found = SearchWorkflow.Run(SearchRequest.Parse(options, results) with { Attempts = 2 }, results);

        RunSummary stored = Assert.Single(ListWorkflow.Runs(results).Runs);
        Assert.Equal("arpsearch search --k 24.0 --rate 2/6 --attempts 2", stored.Run.Command);
        Assert.Equal(found.Designs[0].Code.Id, stored.Best[0].Code.Id);
        Assert.Equal(found.RunId, (string)JsonNode.Parse(found.ToJson())["run"]);
    }

    [Fact]
    public void ABadRequestCreatesNoFile()
    {
        using var results = ResultStore.Open(PathOf("night.db"));
        Assert.Throws<InvalidInputException>(() => SearchWorkflow.Run(new SearchRequest(3, Third), results));
        Assert.False(File.Exists(results.Path));
    }

    [Fact]
    public void ASearchCancelledAtItsFirstNoticeIsResumed()
    {
        using var results = ResultStore.Open(PathOf("night.db"));
        using var cancellation = new CancellationTokenSource();
        var request = new SearchRequest(24, Third) { Attempts = 2 };
        SearchWorkflow.Run(request, results, new Canceller(cancellation), cancellation.Token);

        Assert.Equal(RunStatus.Open, ListWorkflow.Runs(results).Runs[0].Run.Status);
        Assert.True(ResumeWorkflow.Run(new ResumeRequest(), results).Succeeded);
    }

    private sealed class Canceller(CancellationTokenSource cancellation) : IProgress<Notice>
    {
        public void Report(Notice value) => cancellation.Cancel();
    }
}
