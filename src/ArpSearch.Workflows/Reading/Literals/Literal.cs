namespace ArpSearch.Workflows.Reading;

/// <summary>A value in a JSON or source file: a number or a text, or a list of values.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Text">A number or a text; empty for a list.</param>
/// <param name="Items">A list's values; null otherwise.</param>
internal sealed record Literal(int Line, string Text, IReadOnlyList<Literal>? Items = null)
{
    /// <summary>Its variable, member or key, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The comments just above a variable, and before its first value.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    public bool IsQuoted { get; init; }

    /// <summary>Whether it is the condition under which the next variables hold, as in "case 40".</summary>
    public bool IsCase { get; init; }

    public bool IsFlat => Items?.All(item => item.Items is null) == true;

    /// <summary>Whether its items have words for names. Numbers as keys make a table.</summary>
    public bool IsRecord => Items?.Any(item => item.Name is [not (>= '0' and <= '9'), ..]) == true;

    public Literal? this[string name] => Items?.FirstOrDefault(item => item.Name == name);

    public IEnumerable<Literal> Leaves() => Items?.SelectMany(item => item.Leaves()) ?? [this];
}
