using System.Diagnostics;
using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Running;

/// <summary>Runs one search from its checkpoint, and stores each design before reporting it.</summary>
internal sealed class StoredSearch : ISearchObserver
{
    private readonly RunContext context;
    private readonly RunStore runs;
    private readonly RunRecord record;
    private readonly SearchSpace space;
    private readonly SearchRun search;
    private readonly SearchReporter reporter;
    private readonly Stopwatch sinceCheckpoint = Stopwatch.StartNew();

    public StoredSearch(RunContext context, RunRecord record, SearchState? state = null)
    {
        this.context = context;
        this.record = record;
        runs = new RunStore(context.Database);
        space = (record.Request with { Threads = context.Threads }).Space(record.Shard);
        search = new SearchRun(space, state ?? runs.Checkpoint(record.Id), this);
        var status = new SearchStatus(record.Title, () => search.Remaining);
        reporter = new SearchReporter(status, context.Progress);
    }

    /// <inheritdoc cref="SearchRun.Begin"/>
    public void Begin()
    {
        search.Begin(context.Cancellation);
        Checkpoint(search.State);
    }

    public SearchResult Run() => Conclude(search.Run(context.Cancellation));

    /// <summary>Only measures and ranks the finalists that the state holds.</summary>
    public SearchResult Finish() => Conclude(search.Finish(context.Cancellation));

    void ISearchObserver.Found(IReadOnlyList<Design> members, SearchState state, double? ebN0Db)
    {
        context.Database.Transaction(() =>
        {
            runs.SaveFinding(record.Id, members, state.Attempts, state.Seconds);
            Checkpoint(state);
        });
        reporter.NewBest(members, state, ebN0Db, space.Targets);
    }

    void ISearchObserver.Remeasured(IReadOnlyList<Design> members) =>
        runs.SaveFinding(record.Id, members, search.State.Attempts, search.State.Seconds);

    void ISearchObserver.Progress(SearchPhase phase, SearchState state)
    {
        if (phase == SearchPhase.Finalists || sinceCheckpoint.Elapsed > Workers.CheckpointInterval)
            Checkpoint(state);
        reporter.Update(phase, state);
    }

    private void Checkpoint(SearchState state)
    {
        runs.SaveCheckpoint(record.Id, state);
        sinceCheckpoint.Restart();
    }

    private SearchResult Conclude(SearchResult result)
    {
        RunStatus status =
            context.IsInterrupted ? RunStatus.Open
            : result.Designs.Count > 0 ? RunStatus.Done
            : RunStatus.Unmet;
        runs.Conclude(
            record.Id,
            result,
            search.State,
            status,
            [.. SearchNotes.Before(space), .. SearchNotes.After(space, result)]
        );
        return result;
    }
}
