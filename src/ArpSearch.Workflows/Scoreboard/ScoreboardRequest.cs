using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Processes;

namespace ArpSearch.Workflows;

/// <summary>Which published designs to set the stored ones against.</summary>
/// <param name="Table">The file of published designs. Rows that share an interleaver are a family.</param>
public sealed record ScoreboardRequest(string Table)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [new("found", "FILE", "Also write the answering designs there as CSV"), CommonOptions.Threads, CommonOptions.Db];

    /// <summary>A CSV file into which the answering designs are written.</summary>
    public string? FoundFile { get; init; }

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>The command that gives the same scoreboard, if one was parsed.</summary>
    internal string? CommandLine { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static ScoreboardRequest Parse(string table, NamedOptions options) =>
        new(table)
        {
            FoundFile = options.Text("found"),
            Threads = SimulationOptions.Threads(options),
            CommandLine = $"{Shell.Command("scoreboard", options, Options)} {Shell.Quote(table)}",
        };
}
