namespace ArpSearch.Search;

/// <summary>What the search takes one rate of a candidate to need, in dB of Eb/N0.</summary>
/// <param name="Mean">Over the targets.</param>
/// <param name="Deviation">The standard deviation of that mean.</param>
/// <param name="Deepest">For the lowest target.</param>
/// <param name="Position">That of its <see cref="Waterfall"/>.</param>
internal readonly record struct NeededSnr(double Mean, double Deviation, double Deepest, double Position)
{
    /// <summary>The sum over those ends of the curve that are minded beside the targets.</summary>
    public double Rest { get; init; }
}
