using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which published designs to set ours against.</summary>
/// <param name="Table">The file of published designs. Rows that share an interleaver are a family.</param>
public sealed record ScoreboardRequest(string Table)
{
    internal static IReadOnlyList<OptionInfo> Options => [.. DeclaredOptions.Of<ScoreboardRequest>(), CommonOptions.Db];

    /// <summary>A table of our designs. Without one they come from the stored searches.</summary>
    [Option("Take our designs from this table, not from the database", Name = "answers", Value = "FILE")]
    public string? AnswersFile { get; init; }

    /// <summary>The plan that found the designs of <see cref="AnswersFile"/>, for its search times.</summary>
    [Option("With --answers: the plan that found them, for its search times", Name = "plan", Value = "FILE")]
    public string? PlanFile { get; init; }

    /// <summary>What decides. By default BLER, unless the designs are stored and no stored search was for it.</summary>
    [Option("What decides; by default BLER, unless no stored search was for it")]
    public SearchObjective? Objective { get; init; }

    /// <summary>What the rare-event estimator may spend on each code; by default its usual budget.</summary>
    [Option("What the rare-event estimator may spend on each code")]
    public long? Decodes { get; init; }

    /// <summary>Names the noise. Designs that were chosen by one scoreboard need another for a fair one.</summary>
    [Option("Names the noise; take a new one after choosing designs by a scoreboard")]
    public long Seed { get; init; } = 1;

    /// <summary>A CSV file into which the answering designs are written.</summary>
    [Option("Also write the answering designs there as CSV", Name = "found", Value = "FILE")]
    public string? FoundFile { get; init; }

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    /// <summary>The command that gives the same scoreboard, if one was parsed.</summary>
    internal string? CommandLine { get; init; }

    internal static ScoreboardRequest Parse(string table, NamedOptions options) =>
        DeclaredOptions.Read(options, new ScoreboardRequest(table)) with
        {
            CommandLine = $"{options.ToCommand("scoreboard", Options)} {Shell.Quote(table)}",
        };
}
