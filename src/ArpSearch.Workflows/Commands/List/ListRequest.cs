using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which stored designs to list.</summary>
public sealed record ListRequest
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [.. DeclaredOptions.Of<ListRequest>(), new("runs", null, "List the runs instead"), CommonOptions.Db];

    /// <summary>By default the best 20 of every K and rate.</summary>
    [Options]
    public DesignFilter Filter { get; init; } = new();

    internal static ListRequest Parse(NamedOptions options)
    {
        foreach (OptionInfo filter in DeclaredOptions.Of<DesignFilter>())
            options.AtMostOne("runs", filter.Name);
        return DeclaredOptions.Read(options, new ListRequest());
    }
}
