using System.Diagnostics;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>Traces a waterfall from its top, on a grid that suits the block length.</summary>
internal static class BlerCurve
{
    private const int Errors = 100;
    private const int FewestErrors = 5;

    /// <summary>Goes down to <paramref name="lowestBler"/>, or as far as the time allows.</summary>
    public static List<BlerPoint> Trace(
        IBlockCode code,
        double lowestBler,
        TimeSpan? time,
        SimulationSettings settings,
        CancellationToken cancellation
    ) =>
        Trace(
            code,
            lowestBler,
            time,
            (ebN0Db, stop) => BlerSimulator.Extend(code, ebN0Db, stop, settings, default, cancellation),
            cancellation
        );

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
        for (int i = 0; (start + i) * step < 40; i++)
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
