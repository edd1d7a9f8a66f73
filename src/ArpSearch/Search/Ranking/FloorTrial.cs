using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Checks the floors that a race assumes, by counting where the waterfall has ended. Light words do not show every set
/// of bits that traps the decoder, and at high rates such sets can raise a floor a hundredfold. Each slice of frames goes
/// to the design that then leads, so one with a hidden floor soon makes way.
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
            foreach ((int index, OperatingPoint point) in yardstick.Points.Index())
            {
                // A later waterfall is followed, or its errors would pass for a floor.
                double laterDb = Math.Max(0, yardstick.WaterfallDb(forecasts[leader], index));
                double ebN0Db = yardstick.AtTarget(point, space) + laterDb;
                TurboCode code = designs[leader][point.Rate];
                BlerPoint counted = BlerSimulator.Run(code, ebN0Db, stop, settings.Derive(slice), cancellation);
                double floor = forecasts[leader].Floors[index] * Math.Exp(-Yardstick.FloorSlope * laterDb);
                double expected = counted.Frames * floor * space.Options.TargetBler;
                FloorCount before = counts[index][leader];
                counts[index][leader] = new FloorCount(before.Errors + counted.Errors, before.Expected + expected);
            }

            corrected = Corrected(forecasts, counts);
        }

        return corrected;
    }

    private static Evidence[] Corrected(Evidence[] forecasts, FloorCount[][] counts)
    {
        double[][] factors = [.. counts.Select(FloorCount.Factors)];
        double[] Floors(Evidence known, int design) =>
            [.. known.Floors.Select((floor, point) => floor * factors[point][design])];
        return [.. forecasts.Select((known, design) => known with { Floors = Floors(known, design) })];
    }
}
