using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class ListCommand
{
    /// <summary>The options that choose among stored designs.</summary>
    public static IReadOnlyList<Field> Filters { get; } =
    [
        new("k", "K", "Only this block length"),
        new("rate", "R", "Only this rate"),
        new("run", "ID", "Only what this run found, by its id or label"),
        new("top", "N", "The most designs for each K and rate (default: 20)"),
    ];

    public static Verb Verb { get; } =
        new(
            "list",
            "Stored designs, best first for each K and rate",
            "list --k 1504 --top 3",
            [.. Filters, new("runs", null, "List the runs instead"), Verb.Db],
            Run
        );

    public static DesignFilter Filter(Fields fields, Database database) =>
        new(fields.Integer("top", 1, int.MaxValue) ?? 20)
        {
            K = fields.Integer("k"),
            Rate = fields.Object("rate", CodeOptions.ReadRate),
            Run = fields.Text("run") is string run ? new RunStore(database).Find(run).Id : null,
        };

    private static ExitCode Run(Invocation call)
    {
        foreach (Field filter in Filters)
            call.Fields.AtMostOne("runs", filter.Name);
        using Database database = call.OpenToRead();
        if (call.Fields.Switch("runs"))
            return BatchRunner.Summarise(call, database, new RunStore(database).All(), ExitCode.Done);
        List<Design> designs = new DesignStore(database).List(Filter(call.Fields, database));
        return call.Print(
            () => new { Designs = DesignJson.Of(designs) },
            () => designs.Count == 0 ? "No designs." : DesignText.Table(designs)
        );
    }
}
