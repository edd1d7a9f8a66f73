using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Sets our designs beside those of a published table, both measured alike.</summary>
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
        string?[] inputs = [request.Table, request.AnswersFile, request.PlanFile];
        var guard = new OutputGuard(inputs.OfType<string>().Select(OptionFiles.WithoutLine), results.Path);
        if (request.FoundFile is not null)
            guard.CheckFile(request.FoundFile);
        List<(string Source, TurboCode[] Members)> families = ReadFamilies(request.Table, progress);
        (SearchObjective objective, Func<string, TurboCode[], ScoreboardEntry> judge) = Prepare(
            request,
            results,
            progress,
            cancellationToken
        );
        List<ScoreboardEntry> entries = [];
        try
        {
            foreach ((string source, TurboCode[] members) in families)
            {
                ScoreboardEntry entry = judge(source, members);
                entries.Add(entry);
                string size = $"K = {members[0].K}, {entry.Rates}";
                progress.Status($"{entries.Count} of {families.Count}: {size}: {entry.VerdictText}");
            }
        }
        catch (OperationCanceledException)
        {
            return new ScoreboardOutcome(entries, objective, request.CommandLine) { IsInterrupted = true };
        }

        if (request.FoundFile is not null)
        {
            IEnumerable<LabelledDesign> found =
                from entry in entries
                from member in entry.Found
                select new LabelledDesign(entry.Source, member);
            guard.Write(request.FoundFile, TableExport.Csv([.. found]));
        }

        return new ScoreboardOutcome(entries, objective, request.CommandLine);
    }

    private static (SearchObjective, Func<string, TurboCode[], ScoreboardEntry>) Prepare(
        ScoreboardRequest request,
        ResultStore results,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        var budget = new Budget { Decodes = request.Decodes };
        if (request is { PlanFile: not null, AnswersFile: null })
            throw new InvalidInputException("--plan goes with --answers. A stored design knows its own search.");
        TurboCode[][]? table = request.AnswersFile is string file
            ? [.. ReadFamilies(file, progress).Select(family => family.Members)]
            : null;
        IReadOnlyList<PlannedJob> jobs = request.PlanFile is null ? [] : PlanReader.Read(request.PlanFile);
        RunRecord[] plan = [.. jobs.Select(job => RunRecords.ForJob(job.Search, shard: 0))];

        Database database = table is null ? results.ForUpdating() : results.ForWriting();
        bool hasNoBlerSearch = table is null && !new RunStore(database).All().Exists(run => run.Request.IsForBler);
        SearchObjective objective = request.Objective
            ?? (hasNoBlerSearch ? SearchObjective.Distance : SearchObjective.Bler);
        if (objective == SearchObjective.Distance && request.Decodes is not null)
            throw new InvalidInputException("--decodes goes with --objective bler: add that, or leave it out.");
        var settings = new SimulationSettings { Threads = request.Threads, Seed = request.Seed };
        var measurement = new ScoreboardMeasurement(database, budget, settings, cancellation);
        var judge = new ScoreboardJudge(measurement);

        ScoreboardEntry Judge(string source, TurboCode[] published)
        {
            var entry = new ScoreboardEntry(source, [.. published.Select(measurement.Audit)]);
            return (objective, table) switch
            {
                (SearchObjective.Bler, null) => judge.InDecibels(
                    entry,
                    ScoreboardAnswers.LatestWinner(database, published)
                ),
                (SearchObjective.Bler, _) => judge.InDecibels(entry, ScoreboardAnswers.InTable(published, table, plan)),
                (_, null) => judge.BestByDistance(entry, ScoreboardAnswers.Stored(database, published)),
                _ => judge.ByDistance(entry, ScoreboardAnswers.InTable(published, table, plan)),
            };
        }

        return (objective, Judge);
    }

    /// <summary>
    /// Single designs come first, each kind by size. A family's members run from the highest rate down.
    /// </summary>
    private static List<(string Source, TurboCode[] Members)> ReadFamilies(string table, IProgress<Notice>? progress)
    {
        (string Source, TurboCode Code) Read(TableRow row)
        {
            TurboCode code = TableReference.Code(row, table);
            CodeWarnings.IfUndecodable(code, progress);
            return (row.Fields.Text("source") ?? $"line {row.Line}", code);
        }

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
