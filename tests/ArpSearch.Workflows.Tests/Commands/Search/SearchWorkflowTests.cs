using System.Text.Json.Nodes;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Tests;

public class SearchWorkflowTests : TemporaryFolder
{
    private static readonly CodeRate Third = CodeRate.Parse("1/3");

    [Theory]
    [InlineData("--k 1504 --masks 01111110/11000001 --connections 0,4,6,5,1,3,2,7 --min-distance 12 --seed -3")]
    [InlineData(
        "--k 96 --rates 2/3,1/3 --systematic 1110 --connections punctured --parallelism 2,4 --time 90s --top 2"
    )]
    [InlineData(
        "--k 101 --length 250 --termination lte --feedback 23 --feedforward 35 --objective distance --target-bler 1e-4,0.01"
    )]
    [InlineData("--k 39 --fillers 1 --p 11 --s 3,19,31,7 --rate 1/3 --q 4 --attempts 3 --walkers 2 --label x")]
    [InlineData(
        "--k 48 --rate 1/2 --polynomials auto --modulation 16qam --no-bit-interleaver --no-early-stop --seed 0"
    )]
    [InlineData(
        "--k 48 --rate 1/2 --decoder log-map --iterations 2 --scaling 0.5,0.9 --target-bler 1e-6 --bit-interleaver"
    )]
    [InlineData("--couples 212 --states 16 --swap 01 --rate 1/3 --channel rayleigh")]
    [InlineData("--standard dvb-rcs --k 424 --parameters 13,106,108,2")]
    [InlineData("--k 40 --rate 1/3 --q 4 --exhaustive --min-span 4 --min-girth 3")]
    public void ASearchIsTheSameThroughItsJsonAndItsCommand(string command)
    {
        SearchRequest search = Read(command);
        string json = search.ToJson();
        Assert.Equal(json, CanonicalJson.Read<SearchRequest>(json).ToJson());
        Assert.Equal(json, SearchText.Read(SearchText.Write(search)).ToJson());

        // No option is dropped on the way.
        string[] options = command.Split("--", StringSplitOptions.RemoveEmptyEntries);
        foreach (string option in options.Where(option => !option.StartsWith("rate 1/3", StringComparison.Ordinal)))
        {
            try
            {
                Assert.NotEqual(json, Read(string.Join("--", options.Except([option]))).ToJson());
            }
            catch (InvalidInputException)
            {
                // The search cannot do without it.
            }
        }
    }

    /// <summary>Plans find their checkpoints by it, so it changes only with a migration.</summary>
    [Fact]
    public void AJobIsKnownByItsValuesHoweverTheyAreSpelt()
    {
        Assert.Equal("55e01d034c86", Read("--k 48 --rate 1/2").Job);
        Assert.Equal(
            Read("--k 48 --rate 1/2").Job,
            Read("--k 48.0 --rate 0.5 --seed 1 --scaling 0.6,0.7,1 --time 5s --label a").Job
        );
        Assert.NotEqual(Read("--k 48 --rate 1/2").Job, Read("--k 48 --rate 1/2 --scaling 0.7").Job);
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
        Assert.Same(first, Assert.Single(Ending.WithoutSharedMembers([first, second])));

        using var results = ResultStore.Open(PathOf("families.db"));
        var runs = new RunStore(results.ForWriting());
        foreach (string run in (string[])["one", "two"])
            runs.Plan(new RunRecord(run, "", new SearchRequest(48, Third)));
        runs.SaveFinding("one", first, 0, 0);
        runs.SaveFinding("one", second, 1, 0);
        runs.SaveFinding("two", third, 0, 0);
        var designs = new DesignStore(results.ForReading());
        Assert.Empty(designs.FamilyOf(first[1].Code.Id));
        Assert.Equal(Ids(second), Ids(designs.FamilyOf(second[1].Code.Id)));
        Assert.Equal(Ids(third), Ids(designs.FamilyOf(third[1].Code.Id)));
    }

    [Theory]
    [InlineData("--k 24 --rate 1/3")]
    [InlineData("--k 104 --rates 2/3,1/2,1/3 --target-bler 1e-7")]
    [InlineData("--standard dvb-rcs2 --k 304 --rate 1/2")]
    public void WithNoTimeAtAllTheWinnerStillGetsItsDistanceAndItsMeasurement(string command)
    {
        SearchOutcome found = SearchWorkflow.Run(Read(command) with { Time = TimeSpan.FromTicks(1) }, null);
        Assert.All(found.Designs.Where(design => design.Rank == 1), member =>
        {
            Assert.Equal(DoubleImpulse.Estimate(member.Code).Upper, member.Distance.Upper, tolerance: 1.0);
            Assert.NotNull(member.AtTarget?.BaselineRequired);
        });
        Assert.All(found.Designs, design => Assert.InRange(design.Distance.Upper, 1, 40));
    }

    [Fact]
    public void AWinnerThatOnlyASlowDecoderCouldMeasureIsNamedInANote()
    {
        SearchRequest search = Read("--k 24 --rate 1/3 --decoder max-log-map --target-bler 1e-9 --time 0.01s");
        Assert.Contains(SearchWorkflow.Run(search, null).Notes, note => note.Contains("was not measured"));
    }

    [Fact]
    public void AParsedRequestIsStoredWithACommandThatRepeatsIt()
    {
        using var results = ResultStore.Open(PathOf("night.db"));
        SearchOutcome found = SearchWorkflow.Run(Read("--k 24.0 --rate 2/6") with { Attempts = 2 }, results);

        RunSummary stored = Assert.Single(ListWorkflow.Runs(results).Runs);
        Assert.Equal("arpsearch search --k 24 --rate 1/3 --attempts 2", stored.Run.Command);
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

    private static SearchRequest Read(string command) => SearchText.Read(Reference.Options(command));

    private sealed class Canceller(CancellationTokenSource cancellation) : IProgress<Notice>
    {
        public void Report(Notice value) => cancellation.Cancel();
    }
}
