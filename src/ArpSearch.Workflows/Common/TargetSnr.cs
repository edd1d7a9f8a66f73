using ArpSearch.Simulation;

namespace ArpSearch.Workflows;

/// <summary>The Eb/N0 at which a code reaches a BLER.</summary>
public sealed record TargetSnr
{
    internal TargetSnr(double bler, RequiredSnr found) =>
        (Bler, EbN0Db, Margin, Estimator) = (bler, found.EbN0Db, found.Margin, found.Estimator);

    /// <summary>The BLER asked for.</summary>
    public double Bler { get; }

    /// <summary>The Eb/N0 that it needs, in dB.</summary>
    public double EbN0Db { get; }

    /// <summary>Half the width of the 95 % interval, in dB.</summary>
    public double Margin { get; }

    /// <summary>Whether it rests on counts or on rare-event estimates.</summary>
    public BlerEstimator Estimator { get; }
}
