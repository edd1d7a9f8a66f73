using ArpSearch.Simulation;
using MathNet.Numerics.Distributions;

namespace ArpSearch.Search;

/// <summary>The shape that a search assumes for the waterfall of one rate: BLER = Q((Eb/N0 − centre) / width), in dB.</summary>
internal sealed class Waterfall
{
    // Good turbo codes lie about this far from the normal approximation, and fall this much more slowly.
    private const double GapDb = 0.7;
    private const double Widening = 1.2;
    private const double WideningBeyondAwgn = 1.8;

    private readonly double width;

    public Waterfall(SearchSpace space, int rate)
    {
        int k = space.Options.K;
        double Limit(double bler) =>
            NormalApproximation.RequiredEbN0Db(k, (int)Math.Ceiling(k / space.Rates[rate].Value), bler)
            ?? 8 + Depth(bler);
        (double shallow, double deep) = (Limit(0.1), Limit(1e-3));
        double narrowest = (deep - shallow) / (Depth(1e-3) - Depth(0.1));
        width = narrowest * (space.Options.Link.IsBinaryAwgn ? Widening : WideningBeyondAwgn);
        AwgnEbN0Db = deep + GapDb + (Widening * narrowest * (Depth(space.Targets.Min()) - Depth(1e-3)));
    }

    /// <summary>About what a good code needs for the lowest target, with BPSK on the AWGN channel.</summary>
    public double AwgnEbN0Db { get; }

    public double EbN0Db(double centre, double bler) => centre + (width * Depth(bler));

    public double Bler(double centre, double ebN0Db) => Normal.CDF(0, 1, (centre - ebN0Db) / width);

    /// <summary>The centre of the curve through a count, and its standard deviation.</summary>
    public (double Centre, double Deviation) Through(BlerPoint point)
    {
        double bler = (point.Errors + 0.5) / (point.Frames + 1);
        double depth = Depth(bler);
        return (
            point.EbN0Db - (width * depth),
            width * Math.Sqrt(bler * (1 - bler) / (point.Frames + 1)) / Normal.PDF(0, 1, depth)
        );
    }

    private static double Depth(double bler) => -Normal.InvCDF(0, 1, bler);
}
