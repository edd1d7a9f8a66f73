using System.Diagnostics;
using ArpSearch.Codes;
using MathNet.Numerics.Distributions;

namespace ArpSearch.Simulation;

/// <summary>Traces a waterfall from its top, on a grid that suits the block length.</summary>
internal static class BlerCurve
{
    private const int Errors = 100;
    private const int FewestErrors = 5;

    // A waterfall is nearly Q(z) with z linear in dB. Over this much of z, a chord of its logarithm is at most a
    // quarter too low. The second limit keeps the knee of a floor from hiding between two points.
    private const double LongestChord = 1.5;
    private const double LargestFall = 100;

    /// <summary>Whether a straight line between two points of a curve, on a logarithmic scale, stays near it.</summary>
    public static bool AreNeighbours(double bler, double next)
    {
        static double Z(double rate) => Normal.InvCDF(0, 1, Math.Min(rate, 0.9));
        return Math.Abs(Z(bler) - Z(next)) <= LongestChord && Math.Abs(Math.Log(bler / next)) <= Math.Log(LargestFall);
    }

    /// <summary>Goes down to <paramref name="lowestBler"/>, or as far as the time allows.</summary>
    public static List<BlerPoint> Trace(
        IBlockCode code,
        double lowestBler,
        TimeSpan? time,
        SimulationSettings settings,
        CancellationToken cancellation
    ) => Trace(code, lowestBler, time, SnrSearch.Counter(code, settings, cancellation), cancellation);

    /// <summary>The same, with the caller's way to count a point.</summary>
    public static List<BlerPoint> Trace(
        IBlockCode code,
        double lowestBler,
        TimeSpan? time,
        SnrSearch.Simulator simulate,
        CancellationToken cancellation
    )
    {
        double step = code.K switch
        {
            < 128 => 0.5,
            < 700 => 0.25,
            < 4000 => 0.1,
            _ => 0.05,
        };
        double start = Math.Floor((NormalApproximation.RequiredEbN0Db(code.K, code.N, 0.3) ?? 0) / step);
        var clock = Stopwatch.StartNew();
        List<BlerPoint> points = [];
        for (int i = 0; (start + i) * step <= SimulationSettings.HighestSnrDb; i++)
        {
            if (clock.Elapsed >= time || cancellation.IsCancellationRequested)
                break;
            var stop = new StopRule
            {
                Errors = Errors,
                Frames = (long)(Errors / lowestBler),
                Time = time - clock.Elapsed,
            };
            double ebN0Db = Math.Round((start + i) * step, 3);
            BlerPoint point = simulate(ebN0Db, stop);
            if (point.Errors < FewestErrors)
                break;

            // Of the points where nearly every frame fails, only the last is kept.
            if (point.Bler > 0.9)
                points.Clear();
            points.Add(point);
            if (point.Bler <= lowestBler)
                break;
        }

        return points;
    }
}
