using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Checks the floors that a race assumes, by counting where the waterfall has ended. Light words do not show every set
/// of bits that traps the decoder, and at high rates such sets can raise a floor a hundredfold. Each slice of frames
/// goes to the design that then leads, so one with a hidden floor soon makes way.
/// </summary>
internal sealed class FloorTrial(SearchSpace space, Yardstick yardstick)
{
    private const int Slices = 16;
    private const int MostErrorsOfASlice = 20;

    // A forecast of next to nothing must not outweigh errors that were seen.
    private const double LeastFloor = 0.01;

    /// <summary>The evidence with corrected floors, after so many frames in all at each operating point.</summary>
    public Evidence[] Run(
        IReadOnlyList<TurboCode[]> designs,
        IReadOnlyList<Evidence> evidence,
        double frames,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        Evidence[] forecasts =
        [
            .. evidence.Select(known => known with { Floors = [.. known.Floors.Select(floor => floor + LeastFloor)] }),
        ];
        FloorCount[][] counts = [.. yardstick.Points.Select(_ => new FloorCount[designs.Count])];
        var stop = new StopRule { Frames = (long)Math.Max(1, frames / Slices), Errors = MostErrorsOfASlice };
        Evidence[] corrected = forecasts;
        for (int slice = 0; slice < Slices && !cancellation.IsCancellationRequested; slice++)
        {
            int leader = Enumerable.Range(0, designs.Count).MinBy(design => yardstick.Bound(corrected[design], 1));
            SimulationSettings noise = settings.Derive(slice);
            foreach ((int index, OperatingPoint point) in yardstick.Points.Index())
            {
                TurboCode code = designs[leader][point.Rate];
                counts[index][leader] += Count(code, forecasts[leader], index, stop, noise, cancellation);
            }

            corrected = Corrected(forecasts, counts);
        }

        return corrected;
    }

    /// <summary>A later waterfall is followed to its own end, or its errors would pass for a floor.</summary>
    private FloorCount Count(
        TurboCode code,
        Evidence forecast,
        int point,
        StopRule stop,
        SimulationSettings noise,
        CancellationToken cancellation
    )
    {
        double laterDb = Math.Max(0, yardstick.WaterfallDb(forecast, point));
        double ebN0Db = yardstick.AtTarget(yardstick.Points[point], space) + laterDb;
        BlerPoint counted = BlerSimulator.Extend(code, ebN0Db, stop, noise, default, cancellation);
        double atTarget = counted.Frames * space.Options.Objective.TargetBler;
        double floor = forecast.Floors[point] * Math.Exp(-Yardstick.FloorSlope * laterDb);
        return new FloorCount(counted.Errors, floor * atTarget, atTarget);
    }

    private static Evidence[] Corrected(Evidence[] forecasts, FloorCount[][] counts)
    {
        double[][] factors = [.. counts.Select(FloorCount.Factors)];
        double[] Floors(Evidence known, int design) =>
            [.. known.Floors.Select((floor, point) => floor * factors[point][design])];
        return [.. forecasts.Select((known, design) => known with { Floors = Floors(known, design) })];
    }
}
