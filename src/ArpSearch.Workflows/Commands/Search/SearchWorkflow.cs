using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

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
        SearchSpace space = request.Space();
        RunRecord run = RunRecords.ForSearch(request);
        Database database = ResultStore.ForWritingOrNone(results);
        new RunStore(database).Plan(run);
        foreach (string note in run.Notes)
            progress.Note(note);

        var context = new RunContext(database, request.Threads, progress, cancellationToken);
        SearchResult result = new StoredSearch(context, run).Run();
        if (context.IsInterrupted && results is not null)
            progress.Status($"Interrupted. What was found is stored; 'arpsearch resume {run.Id}' goes on.");
        List<string> notes = [.. SearchNotes.After(space, result)];
        notes.ForEach(note => progress.Note(note));
        if (result.Problem is string problem)
        {
            notes.Add(problem);
            progress.Status(problem);
        }

        return new SearchOutcome(result, request, run.Id, [.. run.Notes, .. notes], results?.Path);
    }

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. SearchText.Options,
            .. CodeSource.References.Select(option =>
                option == CommonOptions.Columns ? option : option with { Help = $"{option.Help}, to start from" }
            ),
            CommonOptions.Db,
        ];

    /// <summary>Unlike a plan, a command line may name a stored design or a table's row to start from.</summary>
    internal static SearchRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
    {
        if (CodeSource.Referenced(options, results, progress) is TurboCode start)
        {
            CodeWarnings.IfUndecodable(start, progress);
            options = StartingDesign.FillIn(options, start);
        }

        SearchRequest request = SearchText.Read(options);
        if (GeneratorList.Doubt(options) is string doubt)
            progress.Note(doubt);
        return request;
    }
}
