using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Processes;

namespace ArpSearch.Workflows;

/// <summary>Which published designs to set ours against.</summary>
/// <param name="Table">The file of published designs. Rows that share an interleaver are a family.</param>
public sealed record ScoreboardRequest(string Table)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("answers", "FILE", "Take our designs from this table, not from the database"),
        new("plan", "FILE", "With --answers: the plan that found them, for its search times"),
        new("objective", "NAME", "Judge by bler (default), or by distance (default if no stored search was for BLER)"),
        new("decodes", "N", "What the rare-event estimator may spend on each code"),
        new("seed", "N", "Names the noise (default: 1); take a new one after choosing designs by a scoreboard"),
        new("found", "FILE", "Also write the answering designs there as CSV"),
        CommonOptions.Threads,
        CommonOptions.Db,
    ];

    /// <summary>A table of our designs. Without one they come from the stored searches.</summary>
    public string? AnswersFile { get; init; }

    /// <summary>The plan that found the designs of <see cref="AnswersFile"/>, for its search times.</summary>
    public string? PlanFile { get; init; }

    /// <summary>What decides. By default BLER, unless the designs are stored and no stored search was for it.</summary>
    public SearchObjective? Objective { get; init; }

    /// <summary>What the rare-event estimator may spend on each code; by default its usual budget.</summary>
    public long? Decodes { get; init; }

    /// <summary>Names the noise. Designs that were chosen by one scoreboard need another for a fair one.</summary>
    public long Seed { get; init; } = 1;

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
            AnswersFile = options.Text("answers"),
            PlanFile = options.Text("plan"),
            Objective = options.Choice<SearchObjective>("objective"),
            Decodes = options.Whole("decodes"),
            Seed = options.Whole("seed") ?? 1,
            FoundFile = options.Text("found"),
            Threads = SimulationOptions.Threads(options),
            CommandLine = $"{Shell.Command("scoreboard", options, Options)} {Shell.Quote(table)}",
        };
}
