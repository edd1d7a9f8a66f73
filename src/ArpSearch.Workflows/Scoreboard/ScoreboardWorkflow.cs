using ArpSearch.Codes;
using ArpSearch.Workflows.Exports;
using ArpSearch.Workflows.Files;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;
using ArpSearch.Workflows.Tables;

namespace ArpSearch.Workflows;

/// <summary>Sets the stored designs beside those of a published table, both measured alike.</summary>
public static class ScoreboardWorkflow
{
    /// <summary>
    /// Judges every published design. Each measurement is stored, so after a cancellation, or a second time, none is
    /// repeated.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static ScoreboardOutcome Run(
        ScoreboardRequest request,
        ResultStore results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        var guard = new OutputGuard([OptionFiles.WithoutLine(request.Table)], results.Path);
        if (request.FoundFile is not null)
            guard.CheckFile(request.FoundFile);
        List<(string Source, TurboCode[] Members)> families = ReadFamilies(request.Table, progress);
        foreach (TurboCode code in families.SelectMany(family => family.Members))
            CodeWarnings.IfUndecodable(code, progress);

        var judge = new ScoreboardJudge(results.ForUpdating(), request.Threads, cancellationToken);
        List<ScoreboardEntry> entries = [];
        try
        {
            foreach ((string source, TurboCode[] members) in families)
            {
                ScoreboardEntry entry = judge.Judge(source, members);
                entries.Add(entry);
                string size = $"K = {members[0].K}, {entry.Rates}";
                progress.Status($"{entries.Count} of {families.Count}: {size}: {entry.VerdictText}");
            }
        }
        catch (OperationCanceledException)
        {
            return new ScoreboardOutcome(entries, request.CommandLine) { IsInterrupted = true };
        }

        if (request.FoundFile is not null)
        {
            IEnumerable<LabelledDesign> found =
                from entry in entries
                from member in entry.Found
                select new LabelledDesign(entry.Source, member);
            guard.Write(request.FoundFile, TableExport.Csv([.. found]));
        }

        return new ScoreboardOutcome(entries, request.CommandLine);
    }

    /// <summary>
    /// Single designs come first, each kind by size. A family's members run from the highest rate down.
    /// </summary>
    private static List<(string Source, TurboCode[] Members)> ReadFamilies(string table, IProgress<Notice>? progress)
    {
        (string Source, TurboCode Code) Read(TableRow row) =>
            (row.Fields.Text("source") ?? $"line {row.Line}", TableReference.Code(row, table));

        return
        [
            .. TableReference
                .Rows(table, NamedOptions.None, progress)
                .Select(Read)
                .DistinctBy(row => row.Code.Id)
                .GroupBy(row => row.Code.Interleaver.Describe())
                .OrderBy(rows => (rows.Count() > 1, rows.First().Code.K, rows.First().Code.N))
                .Select(rows => (rows.First().Source, rows.Select(row => row.Code).OrderBy(code => code.N).ToArray())),
        ];
    }
}
