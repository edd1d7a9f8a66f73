using System.Diagnostics;
using ArpSearch.Cli.Output;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>Runs one search from its checkpoint, and stores each design before showing it.</summary>
internal sealed class StoredSearch : ISearchObserver, IDisposable
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    private readonly Invocation call;
    private readonly Database database;
    private readonly RunStore runs;
    private readonly RunRecord record;
    private readonly SearchRun search;
    private readonly SearchDisplay display;
    private readonly Stopwatch sinceCheckpoint = Stopwatch.StartNew();

    public StoredSearch(Invocation call, Database database, RunRecord record, SearchState? state = null)
    {
        this.call = call;
        this.database = database;
        this.record = record;
        runs = new RunStore(database);
        Space = SearchRequest.Read(new Fields(record.Options), call.Threads, record.Shard);
        search = new SearchRun(Space, state ?? runs.Checkpoint(record.Id), this);
        display = new SearchDisplay(call.Terminal, JobRecords.Title(record), () => search.Remaining);
    }

    public SearchSpace Space { get; }

    /// <summary>Works only until there is a first design, or a few attempts have given none.</summary>
    public void Begin()
    {
        bool hasAttempts = Space.Options.Strategy != SearchStrategy.Exhaustive;
        for (
            long attempts = 2;
            hasAttempts && attempts <= 8 && search.State.Finalists.Count == 0 && !call.IsInterrupted;
            attempts *= 4
        )
        {
            search.Explore(attempts, call.Cancellation);
        }

        Checkpoint(search.State);
    }

    public SearchResult Run() => Conclude(search.Run(call.Cancellation));

    /// <summary>Only measures and ranks the finalists that the state holds.</summary>
    public SearchResult Finish() => Conclude(search.Finish(call.Cancellation));

    public void Dispose() => display.Dispose();

    void ISearchObserver.Found(IReadOnlyList<Design> members, SearchState state, bool isRecord)
    {
        database.Transaction(() =>
        {
            runs.SaveFinding(record.Id, members, state.Attempts, state.Seconds);
            Checkpoint(state);
        });
        if (isRecord)
            display.ShowRecord(members, state);
    }

    void ISearchObserver.Remeasured(IReadOnlyList<Design> members) =>
        runs.SaveFinding(record.Id, members, search.State.Attempts, search.State.Seconds);

    void ISearchObserver.Progress(SearchPhase phase, SearchState state)
    {
        if (phase == SearchPhase.Finalists || sinceCheckpoint.Elapsed > CheckpointInterval)
            Checkpoint(state);
        display.Show(phase, state);
    }

    private void Checkpoint(SearchState state)
    {
        runs.SaveCheckpoint(record.Id, state);
        sinceCheckpoint.Restart();
    }

    private SearchResult Conclude(SearchResult result)
    {
        RunStatus status =
            call.IsInterrupted ? RunStatus.Open
            : result.Designs.Count > 0 ? RunStatus.Done
            : RunStatus.Unmet;
        runs.Conclude(record.Id, result, search.State, status, result.Problem);
        return result;
    }
}
