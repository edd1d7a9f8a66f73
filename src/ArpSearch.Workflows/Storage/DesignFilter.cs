using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Storage;

/// <summary>Which stored designs to take.</summary>
public sealed record DesignFilter
{
    private const int DefaultTop = 20;

    /// <summary>The most for each K and rate.</summary>
    public int Top { get; init; } = DefaultTop;

    /// <summary>Only this block length.</summary>
    public int? K { get; init; }

    /// <summary>Only this rate.</summary>
    public CodeRate? Rate { get; init; }

    /// <summary>Only what this run found, by its id or label.</summary>
    public string? Run { get; init; }

    internal static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("k", "K", "Only this block length"),
        new("rate", "R", "Only this rate"),
        new("run", "ID", "Only what this run found, by its id or label"),
        new("top", "N", "The most designs for each K and rate (default: 20)"),
    ];

    internal static DesignFilter Parse(NamedOptions options) =>
        new()
        {
            Top = options.Integer("top", 1, int.MaxValue) ?? DefaultTop,
            K = options.Integer("k"),
            Rate = options.Object("rate", CodeOptions.ReadRate),
            Run = options.Text("run"),
        };
}
