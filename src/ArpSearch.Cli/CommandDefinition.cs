using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli;

/// <summary>A command: its help, its options and its work.</summary>
internal sealed record CommandDefinition(
    string Name,
    string Summary,
    string Example,
    Func<IReadOnlyList<OptionInfo>> Options,
    Func<CommandContext, ExitCode> Run
)
{
    /// <summary>The words that it takes without an option's name.</summary>
    public ArgumentDefinition? Arguments { get; init; }
}

/// <summary>The words that a command takes without an option's name, and how many.</summary>
internal sealed record ArgumentDefinition(string Name, string Help, int Least = 1, int Most = 1)
{
    /// <summary>Whether they may name files that the command reads, which no output may then replace.</summary>
    public bool AreFiles { get; init; }
}
