using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Reports;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class ReportCommand
{
    private const int MostSections = 200;

    public static Field Svg { get; } = new("svg", "FOLDER", "Also write each plot there as SVG");

    public static Verb Verb { get; } =
        new(
            "report",
            "One HTML file about the stored designs, which needs no network",
            "report --k 1504 --output report.html --svg plots",
            [
                new("output", "FILE", "Where to write (default: report.html)"),
                Svg,
                new("time", "TIME", "Time for simulating the curves of the best designs and of LTE (default: 6s)"),
                new("stored-only", null, "Simulate nothing; draw only the stored points"),
                .. ListCommand.Filters,
                Verb.Threads,
                Verb.Db,
            ],
            Run
        );

    /// <summary>Writes the page, and its plots if --svg asks for them. Returns the files.</summary>
    public static List<string> Write(Page page, string? output, Invocation call)
    {
        List<(string Path, string Text)> files = output is null ? [] : [(output, page.ToHtml())];
        if (call.Fields.Text("svg") is string folder)
        {
            UserFile.CreateFolder(folder);
            files.AddRange(page.Figures().Select(figure => (Path.Combine(folder, $"{figure.Name}.svg"), figure.Svg)));
        }

        call.Outputs.Write(files);
        return [.. files.Select(file => file.Path)];
    }

    private static ExitCode Run(Invocation call)
    {
        call.Fields.AtMostOne("time", "stored-only");
        string output = call.Fields.Text("output") ?? "report.html";
        call.Outputs.CheckFile(output);
        using Database database = call.OpenToRead();
        Design[][] groups =
        [
            .. new DesignStore(database)
                .List(ListCommand.Filter(call.Fields, database))
                .GroupBy(design => (design.Code.K, design.Code.N))
                .Select(group => group.ToArray()),
        ];
        if (groups.Length > MostSections)
        {
            throw new InvalidInputException(
                $"There are {groups.Length} pairs of K and rate, and a report takes {MostSections}. Narrow it with --k, --rate or --run."
            );
        }

        foreach (Design design in groups.SelectMany(group => group))
            CodeSource.WarnIfUndecodable(design, call);
        if (groups.Length == 0)
            call.Say("warning: no stored design matches, so the report is empty.");
        TimeSpan? each = call.Fields.Switch("stored-only")
            ? null
            : (call.Fields.Duration("time") ?? TimeSpan.FromSeconds(6)) / Math.Max(1, 2 * groups.Length);
        DesignSection[] parts =
        [
            .. groups.Select(designs =>
                WithSearch(new DesignSection(designs, [.. Curves(designs, each, call)]), database)
            ),
        ];
        Section[] sections =
            parts.Length == 0
                ? [new Section("empty", "No stored design matches", [], [], [], [])]
                :
                [
                    .. parts.Length > 1 ? [DesignSection.Overview(parts)] : (Section[])[],
                    .. parts.Select(part => part.ToSection()),
                ];
        List<string> files = Write(new Page("Turbo code designs", App.Version, sections), output, call);
        string plots = files.Count > 1 ? $" and {files.Count - 1} plots" : "";
        return call.PrintWritten(output, () => new { Files = files }, $"Wrote {output}{plots}.");
    }

    /// <summary>The stored points under the default conditions for the first few designs, and a traced curve for the best and for LTE.</summary>
    private static IEnumerable<Curve> Curves(Design[] designs, TimeSpan? time, Invocation call)
    {
        var settings = new SimulationSettings { Threads = call.Threads };
        List<BlerPoint> Trace(TurboCode code) =>
            time is null ? [] : BlerCurve.Trace(code, 1e-5, time, settings, call.Cancellation);
        foreach ((int rank, Design design) in designs.Take(3).Index())
        {
            IEnumerable<BlerPoint> stored = design.Bler.Where(point =>
                Wording.Conditions(point.Settings) == Wording.Conditions(settings)
            );
            BlerPoint[] points =
            [
                .. stored
                    .Concat(rank == 0 ? Trace(design.Code) : [])
                    .GroupBy(point => point.EbN0Db)
                    .Select(same => same.MaxBy(point => point.Frames)!)
                    .OrderBy(point => point.EbN0Db),
            ];
            if (points.Length > (rank == 0 ? 0 : 1))
                yield return new Curve(design.Code.Id, points);
            string faulty = Wording.Conditions(settings with { Decoder = new() { HasFaultyStop = true } });
            BlerPoint[] marked = [.. design.Bler.Where(point => Wording.Conditions(point.Settings) == faulty)];
            if (points.Length == 0 && marked.Length > (rank == 0 ? 0 : 1))
                yield return new Curve($"{design.Code.Id} ({Wording.FaultyStop})", marked);
        }

        TurboCode best = designs[0].Code;
        if (best.K <= LteInterleavers.Sizes[^1] && Trace(LteCode.For(best.K, best.N)) is [_, ..] baseline)
            yield return new Curve("LTE", baseline);
    }

    private static DesignSection WithSearch(DesignSection section, Database database)
    {
        var runs = new RunStore(database);
        TurboCode best = section.Designs[0].Code;
        if (runs.Finders(best.Id) is not [RunRecord run, ..])
            return section;
        var designs = new DesignStore(database);
        return section with
        {
            Label = run.Label,
            Commands = [run.Shard > 0 ? $"{run.Command}   # as shard {run.Shard} of a batch" : run.Command],
            Funnel = [.. run.Funnel.Select(stage => (stage.Stage, stage.In, stage.Out))],
            Seconds = run.Seconds,
            Progress =
            [
                .. runs.Findings(run.Id)
                    .Select(found => (found.Seconds, Design: designs.Load(found.Design, run.Id)))
                    .Where(found => found.Design.Code.N == best.N && found.Design.Distance is not null)
                    .Select(found => (found.Seconds, found.Design.Distance!.Upper)),
            ],
        };
    }
}
