using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>A quick upper bound on the minimum distance, which is usually the distance itself.</summary>
public static class DoubleImpulse
{
    /// <summary>
    /// Decodes the all-zero word with pairs of bits forced to 1, and keeps the lightest codewords met.
    /// </summary>
    /// <param name="code">The code.</param>
    /// <param name="threads">Worker threads; 0 uses every core.</param>
    /// <param name="cancellationToken">Ends the search early; the bound returned is still true.</param>
    public static DistanceEstimate Estimate(
        TurboCode code,
        int threads = 0,
        CancellationToken cancellationToken = default
    ) => new DistanceAnalysis(DistanceMethod.DoubleImpulse) { Threads = threads }.Run(code, cancellationToken);
}
