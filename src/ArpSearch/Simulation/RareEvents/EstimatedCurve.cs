namespace ArpSearch.Simulation;

/// <summary>What one run of the rare-event estimator reached.</summary>
public sealed record EstimatedCurve
{
    private const double WidestMarginDb = 3;

    internal EstimatedCurve() { }

    /// <summary>
    /// By rising SNR: the points asked for, or every step on the way to a target. A run that fell short ends with the
    /// deepest point that it reached.
    /// </summary>
    public IReadOnlyList<BlerEstimate> Points { get; internal init; } = [];

    /// <summary>The Eb/N0 for the target BLER, if one was asked for and reached.</summary>
    public RequiredSnr? Required { get; internal init; }

    /// <summary>How the decoder fails at the last point.</summary>
    public FailureAnalysis? Failures { get; internal init; }

    /// <summary>Why the run fell short and what to do about it, in words for a user; null if it did not.</summary>
    public string? Shortfall { get; internal init; }

    /// <summary>All frames decoded.</summary>
    public long Decodes { get; internal init; }

    /// <summary>
    /// Where the steps of a run first cross the target; null if they do not, or are too flat there. The margin follows
    /// from the intervals' wider, upper side.
    /// </summary>
    internal static RequiredSnr? Crossing(List<BlerEstimate> steps, double target)
    {
        int crossed = steps.FindIndex(step => step.Bler <= target);
        if (crossed < 1)
            return null;
        (BlerEstimate above, BlerEstimate below) = (steps[crossed - 1], steps[crossed]);
        static double Reach(BlerEstimate point) => Math.Log(point.BlerInterval.High / point.Bler);
        double slope = Math.Log(above.Bler / below.Bler) / (below.EbN0Db - above.EbN0Db);
        double ebN0Db = above.EbN0Db + (Math.Log(above.Bler / target) / slope);
        double fraction = (ebN0Db - above.EbN0Db) / (below.EbN0Db - above.EbN0Db);
        double margin = double.Lerp(Reach(above), Reach(below), fraction) / slope;
        return margin <= WidestMarginDb ? new RequiredSnr(ebN0Db, margin, slope, []) : null;
    }
}
