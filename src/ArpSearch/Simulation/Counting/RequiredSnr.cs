namespace ArpSearch.Simulation;

/// <summary>
/// The Eb/N0 at which a code reaches a BLER, read off a straight line in log BLER through two points.
/// </summary>
public sealed record RequiredSnr
{
    internal RequiredSnr(double ebN0Db, double margin, double slope, IReadOnlyList<BlerPoint> points)
    {
        EbN0Db = ebN0Db;
        Margin = margin;
        Slope = slope;
        Points = points;
        Estimator = points.Count > 0 ? BlerEstimator.Count : BlerEstimator.Rare;
    }

    /// <summary>The estimate.</summary>
    public double EbN0Db { get; }

    /// <summary>Half the width of its 95 % interval, in dB.</summary>
    public double Margin { get; }

    /// <summary>The two points, if they have just been counted.</summary>
    public IReadOnlyList<BlerPoint> Points { get; }

    /// <summary>How the two points were found.</summary>
    public BlerEstimator Estimator { get; internal init; }

    /// <summary>The fall of ln BLER for each dB.</summary>
    internal double Slope { get; }

    /// <summary>How many dB less than <paramref name="baseline"/> is needed, and half its 95 % interval.</summary>
    public (double Db, double Margin) GainOver(RequiredSnr baseline)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        return (baseline.EbN0Db - EbN0Db, double.Hypot(Margin, baseline.Margin));
    }
}
