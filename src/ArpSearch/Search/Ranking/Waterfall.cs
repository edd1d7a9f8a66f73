using ArpSearch.Simulation;
using MathNet.Numerics.Distributions;

namespace ArpSearch.Search;

/// <summary>
/// The shape that a search assumes for a waterfall: a normal tail in dB, about as wide as the normal approximation's. A
/// curve of this shape is known by its <i>position</i>, the Eb/N0 at which it has BLER 1e-2.
/// </summary>
/// <param name="Width">The dB of one standard deviation.</param>
/// <param name="AwgnEbN0Db">About what a good code needs for the lowest target, with BPSK on the AWGN channel.</param>
internal readonly record struct Waterfall(double Width, double AwgnEbN0Db)
{
    private const double Anchor = 1e-2;

    // Good turbo codes lie about this far from the normal approximation, and fall this much more slowly.
    private const double GapDb = 0.7;
    private const double Widening = 1.15;
    private const double WideningBeyondAwgn = 1.8;

    // Puncturing data starts a waterfall later and makes it steeper, the more so at low rates.
    private const double Steepening = 0.35;

    public static Waterfall Of(SearchSpace space, int rate)
    {
        int k = space.Options.K;
        double Limit(double bler) =>
            NormalApproximation.RequiredEbN0Db(k, (int)Math.Ceiling(k / space.Rates[rate].Value), bler)
            ?? 8 + Depth(bler);
        double position = Limit(Anchor);
        double narrowest = (Limit(1e-3) - position) / Depth(1e-3);
        return new(
            narrowest * (space.Options.Link.IsBinaryAwgn ? Widening : WideningBeyondAwgn),
            position + GapDb + (Widening * narrowest * Depth(space.Targets.Min()))
        );
    }

    /// <summary>The shape for certain masks.</summary>
    public Waterfall For(MaskSet masks, double rate)
    {
        double punctured = 1 - ((double)masks.Pattern.Systematic.Ones / masks.Pattern.Systematic.Length);
        return this with { Width = Width * (1 - (Steepening * punctured * punctured * (1 - rate))) };
    }

    public double EbN0Db(double position, double bler) => position + (Width * Depth(bler));

    public double Bler(double position, double ebN0Db) =>
        Normal.CDF(0, 1, Normal.InvCDF(0, 1, Anchor) + ((position - ebN0Db) / Width));

    /// <summary>The position of the curve through a count, and its standard deviation.</summary>
    public (double Position, double Deviation) Through(BlerPoint point)
    {
        double bler = (point.Errors + 0.5) / (point.Frames + 1);
        double slope = Normal.PDF(0, 1, Normal.InvCDF(0, 1, bler)) / Width;
        return (point.EbN0Db - (Width * Depth(bler)), Math.Sqrt(bler * (1 - bler) / (point.Frames + 1)) / slope);
    }

    private static double Depth(double bler) => Normal.InvCDF(0, 1, Anchor) - Normal.InvCDF(0, 1, bler);
}
