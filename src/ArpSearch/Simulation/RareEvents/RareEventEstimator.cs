using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// Block error rates below the reach of counting, for the vector decoder with every iteration. One run steps down the
/// whole curve by multilevel splitting; its cost grows with the logarithm of the depth.
/// </summary>
public static class RareEventEstimator
{
    /// <summary>Estimates the BLER at each Eb/N0. When cancelled, it returns what it has reached.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, or the decoder is a floating-point one.
    /// </exception>
    public static EstimatedCurve At(
        TurboCode code,
        IReadOnlyList<double> ebN0Db,
        Budget? budget = null,
        SimulationSettings? settings = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(code);
        ArgumentNullException.ThrowIfNull(ebN0Db);
        if (ebN0Db.Count == 0)
            throw new InvalidInputException("No Eb/N0 was given: name at least one.");
        return new SnrLadder(code, settings ?? new(), budget ?? new()) { Stops = ebN0Db }.Run(cancellationToken);
    }

    /// <summary>Estimates the curve down to a BLER, and the Eb/N0 at which it is met.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, or the decoder is a floating-point one.
    /// </exception>
    public static EstimatedCurve DownTo(
        TurboCode code,
        double targetBler,
        Budget? budget = null,
        SimulationSettings? settings = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(code);
        return new SnrLadder(code, settings ?? new(), budget ?? new()) { Target = targetBler }.Run(cancellationToken);
    }
}
