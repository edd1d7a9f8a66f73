namespace ArpSearch.Simulation;

/// <summary>What a run of frames counted.</summary>
/// <param name="Frames">Frames sent.</param>
/// <param name="Errors">Frames with a wrong bit.</param>
/// <param name="BitErrors">Wrong information bits.</param>
/// <param name="BitErrorSquares">
/// The sum over frames of the square of their wrong bits, which measures how errors cluster.
/// </param>
/// <param name="Seconds">Wall time.</param>
internal readonly record struct ErrorCounts(
    long Frames,
    long Errors,
    long BitErrors,
    long BitErrorSquares,
    double Seconds
)
{
    public static ErrorCounts OfFrame(long wrongBits) =>
        new(1, wrongBits > 0 ? 1 : 0, wrongBits, wrongBits * wrongBits, 0);

    public static ErrorCounts operator +(ErrorCounts a, ErrorCounts b) =>
        new(
            a.Frames + b.Frames,
            a.Errors + b.Errors,
            a.BitErrors + b.BitErrors,
            a.BitErrorSquares + b.BitErrorSquares,
            a.Seconds + b.Seconds
        );
}
