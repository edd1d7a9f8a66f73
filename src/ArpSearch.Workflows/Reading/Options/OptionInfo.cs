namespace ArpSearch.Workflows.Reading;

/// <summary>An option as users meet it: the same name serves the command line, plans and stored runs.</summary>
/// <param name="Name">Without dashes in front.</param>
/// <param name="Value">What its value is called in help; null for a switch.</param>
/// <param name="Help">One line.</param>
internal sealed record OptionInfo(string Name, string? Value, string Help)
{
    /// <summary>
    /// What stands between the values of an option that is given several times. No argument can hold it.
    /// </summary>
    public const char Separator = '\0';

    /// <summary>Whether it may be given several times.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>Whether its one value is a list, which a plan may write as an array.</summary>
    public bool IsList { get; init; }
}
