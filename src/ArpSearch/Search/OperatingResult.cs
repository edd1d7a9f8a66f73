using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The Eb/N0 that a design needs for a BLER, beside that of a standard and of the best code there could be.
/// </summary>
public sealed record OperatingResult
{
    internal OperatingResult(double targetBler, RequiredSnr required)
    {
        TargetBler = targetBler;
        Required = required;
    }

    /// <summary>The BLER.</summary>
    public double TargetBler { get; }

    /// <summary>The modulation, channel and decoder.</summary>
    public Link Link { get; internal init; } = new();

    /// <inheritdoc cref="ErrorRate.Fault"/>
    public string? Fault { get; internal init; }

    /// <summary>What the design needs.</summary>
    public RequiredSnr Required { get; }

    /// <summary>The standard that it is measured against.</summary>
    public Standard Baseline { get; internal init; }

    /// <summary>
    /// What that standard's code of the same K and length needs, if it has the size and the time allowed it.
    /// </summary>
    public RequiredSnr? BaselineRequired { get; internal init; }

    /// <summary>What the normal approximation needs, for BPSK and QPSK on the AWGN channel.</summary>
    public double? NormalApproximationEbN0Db { get; internal init; }
}
