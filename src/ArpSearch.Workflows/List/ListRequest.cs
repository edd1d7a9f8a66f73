using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which stored designs to list.</summary>
public sealed record ListRequest
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [.. DesignFilter.Options, new("runs", null, "List the runs instead"), CommonOptions.Db];

    /// <summary>By default the best 20 of every K and rate.</summary>
    public DesignFilter Filter { get; init; } = new();

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static ListRequest Parse(NamedOptions options)
    {
        foreach (OptionInfo filter in DesignFilter.Options)
            options.AtMostOne("runs", filter.Name);
        return new ListRequest { Filter = DesignFilter.Parse(options) };
    }
}
