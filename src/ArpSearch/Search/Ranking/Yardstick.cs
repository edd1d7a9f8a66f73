using ArpSearch.Codes;
using ArpSearch.Decoding;
using ArpSearch.Simulation;
using MathNet.Numerics.RootFinding;

namespace ArpSearch.Search;

/// <summary>An SNR at which one rate of the designs is simulated.</summary>
/// <param name="Rate">The index of the rate.</param>
/// <param name="EbN0Db">Where the reference design has the yardstick's BLER.</param>
/// <param name="Slope">The fall of ln BLER for each dB there.</param>
internal sealed record OperatingPoint(int Rate, double EbN0Db, double Slope);

/// <summary>
/// Measures designs in dB against a reference design, at the target BLER or as near to it as is affordable.
/// </summary>
/// <param name="Level">The BLER at which they are simulated.</param>
/// <param name="Estimator">How.</param>
/// <param name="Points">A few of a family's rates stand for all.</param>
internal sealed record Yardstick(double Level, BlerEstimator Estimator, OperatingPoint[] Points)
{
    /// <summary>A waterfall is about this much steeper below a point than at it.</summary>
    public const double Steepening = 1.3;

    /// <summary>
    /// The fall of ln BLER for each dB of a floor near 1e-6: ln 10/10 times the exponent of its pairwise errors.
    /// </summary>
    public const double FloorSlope = 5.5;

    private const double HighestLevel = 0.1;
    private const int CalibrationErrors = 30;
    private const int EstimatedCalibrationErrors = 6;
    private const double FarDb = 30;

    private static readonly int[] BudgetFactors = [1, 3, 9];

    /// <summary>By operating point: the floors of designs whose light words are not known.</summary>
    public FloorForecast[]? Forecasts { get; init; }

    /// <summary>
    /// The indices of the rates that are simulated. The masks of the others drift, so a short block, whose frames are
    /// cheap, has more.
    /// </summary>
    public static int[] Probes(int rates, int k)
    {
        int count = Math.Min(rates, k <= SearchBudget.ShortBlock ? 7 : 3);
        return [.. Enumerable.Range(0, count).Select(i => i * (rates - 1) / Math.Max(1, count - 1))];
    }

    /// <summary>The nominal core-seconds for one frame at each of those rates.</summary>
    public static double FrameSeconds(TurboCode[] family, DecoderSettings decoder) =>
        Probes(family.Length, family[0].K).Sum(rate => 1 / SimulationCost.FramesPerSecond(family[rate], decoder));

    /// <summary>
    /// The deepest BLER, down to <paramref name="lowest"/>, at which so many frames give so many errors at each rate.
    /// </summary>
    public static (double Level, BlerEstimator Estimator) Reach(
        SearchSpace space,
        double frames,
        double errors,
        double lowest
    )
    {
        double target = space.Options.Objective.TargetBler;
        double counted = Math.Clamp(errors / frames, Math.Min(lowest, HighestLevel), HighestLevel);
        bool estimates =
            counted > 3 * lowest
            && space.Options.Link.IsVector
            && SimulationCost.FramesForAnError(space.Bits, target, BlerEstimator.Rare) * errors / 3 <= frames;
        return estimates ? (target, BlerEstimator.Rare) : (Math.Max(counted, target), BlerEstimator.Count);
    }

    /// <summary>Null if cancelled, or if the reference design does not reach the level.</summary>
    public static Yardstick? Calibrate(
        TurboCode[] reference,
        (double Level, BlerEstimator Estimator) reach,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        List<OperatingPoint> points = [];
        foreach (int rate in Probes(reference.Length, reference[0].K))
        {
            TurboCode code = reference[rate];
            RequiredSnr? snr =
                reach.Estimator == BlerEstimator.Count
                    ? SnrSearch.Find(code, reach.Level, CalibrationErrors, settings, cancellation)
                    : RoughEstimate(code, reach.Level, settings, cancellation);
            if (snr is null)
                return null;
            points.Add(new OperatingPoint(rate, Math.Round(snr.EbN0Db, 3), snr.Slope));
        }

        return new Yardstick(reach.Level, reach.Estimator, [.. points]);
    }

    /// <summary>The frames, as counting runs them, that one error of exposure costs at one rate.</summary>
    public double FramesForAnError(int k) => SimulationCost.FramesForAnError(k, Level, Estimator);

    /// <summary>Whether the target lies so far below that a floor might set in unseen.</summary>
    public static bool NeedsFloors(SearchSpace space, double level) =>
        level > 3 * space.Options.Objective.TargetBler && space.Options.Link.IsBinaryAwgn;

    /// <summary>The same, with floors scaled from those of a repaired design.</summary>
    public Yardstick WithForecasts(TurboCode[] repaired, int[][] words, SearchSpace space) =>
        this with
        {
            Forecasts =
            [
                .. Points.Select(point =>
                    FloorForecast.From(repaired[point.Rate], words, AtTarget(point, space), space.Settings)
                ),
            ],
        };

    /// <summary>
    /// Evidence with no simulation yet. Light words are given as the natural positions of their ones.
    /// </summary>
    public Evidence Prior(TurboCode[] codes, int[][] words, SearchSpace space)
    {
        double Floor(OperatingPoint point, int index)
        {
            if (!NeedsFloors(space, Level))
                return 0;
            double floor =
                words.Length == 0 && Forecasts is not null
                    ? Forecasts[index].After(codes[point.Rate], space.Settings)
                    : FloorForecast.OfWords(codes[point.Rate], words, AtTarget(point, space));
            return floor / space.Options.Objective.TargetBler;
        }

        return new Evidence(new double[Points.Length], 0, [.. Points.Select(Floor)]);
    }

    /// <summary>Adds so much exposure, on the noise of the settings' seed.</summary>
    public Evidence Extend(
        Evidence known,
        TurboCode[] codes,
        double exposure,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        double Errors(OperatingPoint point)
        {
            TurboCode code = codes[point.Rate];
            if (Estimator == BlerEstimator.Rare)
            {
                var budget = new Budget { Decodes = SimulationCost.DecodesFor(code.K, Level, exposure) };
                EstimatedCurve curve = RareEventEstimator.At(code, [point.EbN0Db], budget, settings, cancellation);
                return exposure * (curve.Points.Count > 0 ? curve.Points[^1].Bler : 1) / Level;
            }

            // A far worse design is known for what it is after a part of the frames.
            var stop = new StopRule
            {
                Frames = (long)Math.Ceiling(exposure / Level),
                Errors = (long)(10 + (3 * exposure)),
            };
            return exposure
                * BlerSimulator.Extend(code, point.EbN0Db, stop, settings, default, cancellation).Bler
                / Level;
        }

        double[] errors = [.. Points.Zip(known.Errors, (point, before) => before + Errors(point))];
        return cancellation.IsCancellationRequested
            ? known
            : known with
            {
                Errors = errors,
                Exposure = known.Exposure + exposure,
            };
    }

    /// <summary>
    /// The dB that a design needs beyond the reference, with its standard deviation. For a family it is the mean, plus
    /// whatever its worst rate is shown to lose: so no rate is sacrificed to the others.
    /// </summary>
    public (double Db, double Deviation) Loss(Evidence evidence)
    {
        if (evidence.Exposure == 0)
            return (0, double.MaxValue / 8);
        (double Db, double Deviation) Of(OperatingPoint point, int index)
        {
            double errors = evidence.Errors[index] + 1;
            double deviation = 1 / Math.Sqrt(Math.Min(errors, 4 * (evidence.Exposure + 1)));
            return (Needed(WaterfallDb(evidence, index), evidence.Floors[index], point.Slope), deviation / point.Slope);
        }

        (double Db, double Deviation)[] losses = [.. Points.Select(Of)];
        double sacrifice = losses.Length == 1 ? 0 : Math.Max(0, losses.Max(loss => loss.Db - (2 * loss.Deviation)));
        double deviation = Math.Sqrt(losses.Sum(loss => loss.Deviation * loss.Deviation)) / losses.Length;
        return (losses.Average(loss => loss.Db) + sacrifice, deviation);
    }

    /// <summary>How much later than the reference design's a waterfall comes, at one of the points.</summary>
    public double WaterfallDb(Evidence evidence, int point) =>
        Math.Log((evidence.Errors[point] + 1) / (evidence.Exposure + 1)) / Points[point].Slope;

    /// <summary>The loss plus so many standard deviations.</summary>
    public double Bound(Evidence evidence, double deviations)
    {
        (double db, double deviation) = Loss(evidence);
        return db + (deviations * deviation);
    }

    /// <summary>The least budget falls short now and then, which must not cost a search its race.</summary>
    private static RequiredSnr? RoughEstimate(
        TurboCode code,
        double level,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        long least = SimulationCost.DecodesFor(code.K, level, EstimatedCalibrationErrors);
        return BudgetFactors
            .Select(factor => new Budget { Decodes = factor * least })
            .TakeWhile(_ => !cancellation.IsCancellationRequested)
            .Select(budget => RareEventEstimator.DownTo(code, level, budget, settings, cancellation).Required)
            .FirstOrDefault(snr => snr is not null);
    }

    /// <summary>
    /// The dB at which a waterfall that alone needs <paramref name="waterfallDb"/>, and a floor that is so many times
    /// the target at 0 dB, add up to the target.
    /// </summary>
    private static double Needed(double waterfallDb, double floor, double slope)
    {
        double steep = Steepening * slope;
        double Excess(double db) =>
            Math.Exp(steep * (waterfallDb - db)) + (floor * Math.Exp(-Math.Min(FloorSlope, steep) * db)) - 1;
        return floor > 0 && Bisection.TryFindRoot(Excess, waterfallDb, FarDb, 1e-5, 100, out double root)
            ? root
            : waterfallDb;
    }

    /// <summary>Where the reference design's waterfall would reach the target.</summary>
    public double AtTarget(OperatingPoint point, SearchSpace space) =>
        point.EbN0Db + (Math.Log(Level / space.Options.Objective.TargetBler) / point.Slope / Steepening);
}
