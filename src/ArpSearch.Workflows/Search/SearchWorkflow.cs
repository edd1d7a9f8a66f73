using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Runs;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Designs masks and an ARP interleaver for a block length and a rate.</summary>
public static class SearchWorkflow
{
    /// <summary>
    /// Searches, and stores each design before reporting it; with no store nothing is kept. When cancelled, it returns
    /// what it has found, and <see cref="ResumeWorkflow"/> can go on.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static SearchOutcome Run(
        SearchRequest request,
        ResultStore? results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        SearchSpace space = SearchOptionReader.Read(request.Text, request.Threads, 0);
        RunRecord run = RunRecords.ForSearch(request.Text);
        Database database = ResultStore.ForWritingOrNone(results);
        new RunStore(database).Plan(run);

        List<string> notes = [.. SearchNotes.Of(space)];
        if (GeneratorList.Doubt(request.Text) is string doubt)
            notes.Add(doubt);
        notes.ForEach(note => progress.Note(note));

        var context = new RunContext(database, request.Threads, progress, cancellationToken);
        SearchResult result = new StoredSearch(context, run).Run();
        if (context.IsInterrupted && results is not null)
            progress.Status($"Interrupted. What was found is stored; 'arpsearch resume {run.Id}' goes on.");

        string?[] shortfalls = [Extrapolation(result, space.Options.TargetBler), Unmeasured(result, space)];
        foreach (string shortfall in shortfalls.OfType<string>())
        {
            notes.Add(shortfall);
            progress.Note(shortfall);
        }

        if (result.Problem is string problem)
        {
            notes.Add(problem);
            progress.Status(problem);
        }

        return new SearchOutcome(result, space.Options.Strategy, run.Id, notes, results?.Path);
    }

    private static string? Unmeasured(SearchResult result, SearchSpace space) =>
        space.DesignsForBler && result.Designs is [{ AtTarget: null } winner, ..]
            ? "The search ended before it had measured the winner's Eb/N0. "
                + $"'arpsearch simulate --design {winner.Code.Id} "
                + Invariant($"--target-bler {space.Options.TargetBler:0.#e0}' does that.")
            : null;

    private static string? Extrapolation(SearchResult result, double target)
    {
        BlerPoint? point = result.Designs is [{ Bler: [BlerPoint only] }, ..] ? only : null;
        double? reached = result.RacedAt ?? (point?.BlerInterval.Low > 3 * target ? point.Bler : null);
        if (!(reached > 3 * target))
            return null;
        return Invariant($"The budget let the race reach only BLER {reached:0e0}. ")
            + Invariant($"From there to {target:0e0} the ranking is extrapolated, with the union bound.");
    }
}
