using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Writes one HTML file about the stored designs, which needs no network.</summary>
public static class ReportWorkflow
{
    private const int MostSections = 200;

    /// <summary>Writes the report. When cancelled, it stops simulating and writes what it has.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no database, or a file cannot or must not be written.
    /// </exception>
    public static ReportOutcome Run(
        ReportRequest request,
        ResultStore results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        var guard = new OutputGuard([], results.Path);
        guard.CheckFile(request.Output);
        if (request.SvgFolder is not null)
            guard.CheckFolder(request.SvgFolder);

        List<Design> designs = results.List(request.Filter);
        Design[][] sizes = [.. designs.GroupBy(design => (design.Code.K, design.Code.N), (_, same) => same.ToArray())];
        if (sizes.Length > MostSections)
        {
            throw new InvalidInputException(
                $"There are {sizes.Length} pairs of K and rate, and a report takes {MostSections}. "
                    + "Narrow it with --k, --rate or --run."
            );
        }

        CodeWarnings.IfUndecodable(designs, progress);
        if (designs.Count == 0)
            progress.Warn("no stored design matches, so the report is empty.");

        var curves = new ReportCurves(request.Time / Math.Max(1, 2 * sizes.Length), request.Threads, cancellationToken);
        Database database = results.ForReading();
        DesignSection[] parts = [.. sizes.Select(same => Describe(same, curves, database))];
        var page = new Page("Turbo code designs", Product.Version, Sections(parts));
        return new ReportOutcome(PageFiles.Write(page, request.Output, request.SvgFolder, guard));
    }

    private static Section[] Sections(DesignSection[] parts) =>
        parts switch
        {
            [] => [new Section("empty", "No stored design matches", [], [], [], [])],
            [DesignSection only] => [only.ToSection()],
            _ => [DesignSection.Overview(parts), .. parts.Select(part => part.ToSection())],
        };

    /// <summary>With what is known of the search that first found the best design.</summary>
    private static DesignSection Describe(Design[] ranked, ReportCurves curves, Database database)
    {
        var runs = new RunStore(database);
        TurboCode best = ranked[0].Code;
        RunRecord? run = runs.Finders(best.Id).FirstOrDefault();
        var section = new DesignSection(
            ranked,
            curves.Of(ranked, ranked[0].AtTarget?.Link ?? run?.Request.Link ?? new())
        );
        if (run is null)
            return section;

        var designs = new DesignStore(database);
        IEnumerable<(double Seconds, int Distance)> found =
            from finding in runs.Findings(run.Id)
            let design = designs.Load(finding.Design, run.Id)
            where design.Code.N == best.N && design.Distance is not null
            select (finding.Seconds, design.Distance!.Upper);
        return section with
        {
            Label = run.Label,
            Commands = [run.Shard > 0 ? $"{run.Command}   # as shard {run.Shard} of a batch" : run.Command],
            Stages = run.Stages,
            Seconds = run.Seconds,
            Progress = [.. found],
        };
    }
}
