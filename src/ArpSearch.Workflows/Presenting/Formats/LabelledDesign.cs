using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A design with the name that the user gave it or its run.</summary>
/// <param name="Label">The name, if it has one.</param>
/// <param name="Design">The design.</param>
public sealed record LabelledDesign(string? Label, Design Design)
{
    /// <summary>The design.</summary>
    public Design Design { get; } = Design;

    internal CodeDescription Code { get; } = CodeDescription.Of(Design.Code);
}
