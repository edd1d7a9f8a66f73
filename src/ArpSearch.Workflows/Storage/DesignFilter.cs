using ArpSearch.Codes;

namespace ArpSearch.Workflows.Storage;

/// <summary>Which stored designs to take.</summary>
public sealed record DesignFilter
{
    /// <summary>Only this block length.</summary>
    [Option("Only this block length", Value = "K")]
    public int? K { get; init; }

    /// <summary>Only this rate: the true one, or that of the masks.</summary>
    [Option("Only this rate")]
    public CodeRate? Rate { get; init; }

    /// <summary>Only what this run found, by its id or label.</summary>
    [Option("Only what this run found, by its id or label", Value = "ID")]
    public string? Run { get; init; }

    /// <summary>The most for each K and rate.</summary>
    [Option("The most designs for each K and rate")]
    public int Top
    {
        get;
        init => field = Limits.InRange("top", value, 1, int.MaxValue);
    } = 20;
}
