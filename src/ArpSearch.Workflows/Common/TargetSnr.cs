using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows;

/// <summary>The Eb/N0 at which a code reaches a BLER.</summary>
public sealed record TargetSnr
{
    internal TargetSnr(double bler, RequiredSnr found, Link link) =>
        (Bler, EbN0Db, Margin, Estimator, Link) = (bler, found.EbN0Db, found.Margin, found.Estimator, link);

    /// <summary>The BLER asked for.</summary>
    public double Bler { get; }

    /// <summary>The Eb/N0 that it needs, in dB.</summary>
    public double EbN0Db { get; }

    /// <summary>Half the width of the 95 % interval, in dB.</summary>
    public double Margin { get; }

    /// <summary>Whether it rests on counts or on rare-event estimates.</summary>
    public BlerEstimator Estimator { get; }

    /// <summary>The modulation, the channel and the receiver.</summary>
    public Link Link { get; }

    /// <inheritdoc cref="ErrorRate.Fault"/>
    public string? Fault { get; private init; }

    /// <summary>What a search measured of its winner, or of the baseline.</summary>
    internal static TargetSnr? Of(OperatingResult? result, RequiredSnr? found) =>
        result is null || found is null ? null : new(result.TargetBler, found, result.Link) { Fault = result.Fault };
}
