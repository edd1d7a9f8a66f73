namespace ArpSearch;

/// <summary>
/// Makes a property an option of the command line and a key of plans. Its type says how the text is read, and its
/// initial value is the default that the help shows.
/// </summary>
/// <param name="help">One line. Null for a switch that can only be turned off.</param>
[AttributeUsage(AttributeTargets.Property)]
internal class OptionAttribute(string? help) : Attribute
{
    public string? Help => help;

    /// <summary>By default the property's name: MinSpan is min-span.</summary>
    public string? Name { get; init; }

    /// <summary>What the help calls the value, if its type does not say.</summary>
    public string? Value { get; init; }

    /// <summary>The help of a second switch, no-NAME, which turns this one off.</summary>
    public string? Off { get; init; }

    /// <summary>The least whole number that may be written.</summary>
    public int Least { get; init; } = int.MinValue;

    /// <summary>The largest whole number that may be written.</summary>
    public int Most { get; init; } = int.MaxValue;
}
