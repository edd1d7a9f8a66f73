namespace ArpSearch;

/// <summary>Marks a property whose own properties are options too.</summary>
/// <param name="except">The names of those that have no meaning here.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OptionsAttribute(params string[] except) : Attribute
{
    public IReadOnlyList<string> Except => except;
}
