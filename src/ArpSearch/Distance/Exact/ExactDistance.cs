using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// The minimum distance and the first lines of the spectrum, by exhaustive search over every input weight.
/// </summary>
public static class ExactDistance
{
    /// <summary>
    /// Deepens weight by weight until the lines are proven. The time grows exponentially with the distance.
    /// </summary>
    /// <param name="code">The code.</param>
    /// <param name="terms">Lines of the spectrum to find.</param>
    /// <param name="threads">Worker threads; 0 uses every core.</param>
    /// <param name="cancellationToken">Ends the search early; both bounds returned are still true.</param>
    /// <exception cref="InvalidInputException">The number of terms or threads is out of range.</exception>
    public static DistanceEstimate Compute(
        TurboCode code,
        int terms = 1,
        int threads = 0,
        CancellationToken cancellationToken = default
    ) =>
        new DistanceAnalysis(DistanceMethod.Exact)
        {
            Terms = terms,
            Threads = threads,
            Patience = cancellationToken.CanBeCanceled ? TimeSpan.Zero : TimeSpan.MaxValue,
        }.Run(code, cancellationToken);
}
