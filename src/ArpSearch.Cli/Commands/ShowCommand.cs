using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Formats;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class ShowCommand
{
    public static Verb Verb { get; } =
        new("show", "All that is stored of one design", "show 3f9c2a1b", [Verb.Db], Run)
        {
            Arguments = ("ID", "The design's id, or the start of it", 1, 1),
        };

    private static ExitCode Run(Invocation call)
    {
        using Database database = call.OpenToRead();
        var designs = new DesignStore(database);
        Design design = CodeSource.WarnIfUndecodable(designs.Find(call.Arguments[0]), call);
        List<RunRecord> runs = new RunStore(database).Finders(design.Code.Id);
        List<Design>? family = design.Family is null ? null : designs.Family(design.Family);
        return call.Print(
            () =>
                DesignJson.Join(
                    DesignJson.Of(design),
                    new
                    {
                        Runs = runs.Count > 0 ? runs.Select(BatchRunner.Json) : null,
                        Families = family is null ? null : new[] { FamilyText.Json(family) },
                    }
                ),
            () =>
                $"{DesignText.Details(design)}{(family is null ? "" : FamilyText.Describe(family))}\n"
                + TextTable.Pairs(
                    runs.Select(run =>
                        ("found by", $"{run.Command}  (run {run.Id}, seed {run.Seed}, version {run.Version})")
                    )
                )
        );
    }
}
