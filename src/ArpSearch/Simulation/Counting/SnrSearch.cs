using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>Finds the SNR for a target BLER.</summary>
internal static class SnrSearch
{
    private const int ScoutErrors = 25;
    private const int Refinements = 8;
    private const double LowestDb = -10;

    /// <summary>Simulates one point of whatever is being measured.</summary>
    public delegate BlerPoint Simulator(double ebN0Db, StopRule stop);

    public static double CheckTarget(double bler)
    {
        if (bler is not (>= 1e-12 and <= 0.5))
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"A target BLER of {bler} is out of range: choose 1e-12 to 0.5, such as 1e-3."
                )
            );
        }

        return bler;
    }

    /// <summary>Why a target was not reached, in words for a user.</summary>
    public static string Shortfall(double target, bool ranOutOfTime) =>
        FormattableString.Invariant($"BLER {target:0.#e0} was not reached: ")
        + (
            ranOutOfTime
                ? "the time ran out. Allow more time."
                : $"no Eb/N0 up to {SimulationSettings.HighestSnrDb} dB was found that gives it."
        );

    public static RequiredSnr? Find(
        TurboCode code,
        double target,
        long errors,
        SimulationSettings settings,
        CancellationToken cancellation
    ) => Find(Counter(code, settings, cancellation), code.K, code.Rate, target, errors, cancellation);

    public static Simulator Counter(IBlockCode code, SimulationSettings settings, CancellationToken cancellation) =>
        (ebN0Db, stop) => BlerSimulator.Extend(code, ebN0Db, stop, settings, default, cancellation);

    /// <summary>
    /// Returns null if cancelled, or if no SNR reaches the target. Each of the two last points collects
    /// <paramref name="errors"/> errors.
    /// </summary>
    public static RequiredSnr? Find(
        Simulator simulate,
        int k,
        CodeRate rate,
        double target,
        long errors,
        CancellationToken cancellation
    )
    {
        CheckTarget(target);
        return Scout(simulate, k, rate, target, cancellation) is { } start
            ? Refine(simulate, start, target, errors, cancellation)
            : null;
    }

    /// <summary>The same from an SNR near the answer, and the fall of ln BLER for each dB there.</summary>
    public static RequiredSnr? Refine(
        Simulator simulate,
        (double EbN0Db, double Slope) start,
        double target,
        long errors,
        CancellationToken cancellation
    )
    {
        (double centre, double slope) = start;
        var stop = new StopRule { Errors = errors, Frames = (long)(5 * errors / target) };
        for (int round = 0; round < Refinements && !cancellation.IsCancellationRequested && IsInRange(centre); round++)
        {
            // Few errors need points further apart to show the slope.
            double reach = Math.Clamp(
                Math.Min(Math.Max(0.4, 4 / Math.Sqrt(errors)), -Math.Log(target) / 2) / slope,
                0.005,
                3
            );
            BlerPoint below = simulate(Rounded(centre - reach), stop);
            BlerPoint above = simulate(Rounded(centre + reach), stop);
            double fall = LogBler(below) - LogBler(above);
            double width = above.EbN0Db - below.EbN0Db;
            double fraction =
                fall > 0 ? (LogBler(below) - Math.Log(target)) / fall
                : LogBler(below) > Math.Log(target) ? 2
                : -1;
            if (fraction is > -0.25 and < 1.25 && above.Errors > 0 && !cancellation.IsCancellationRequested)
            {
                double variance =
                    ((1 - fraction) * (1 - fraction) * LogVariance(below)) + (fraction * fraction * LogVariance(above));
                return new RequiredSnr(
                    below.EbN0Db + (fraction * width),
                    1.96 * Math.Sqrt(variance) * width / fall,
                    fall / width,
                    [below, above]
                );
            }

            centre = below.EbN0Db + (Math.Clamp(fraction, -2, 3) * width);
            slope = Math.Max(fall / width, slope / 2);
        }

        return null;
    }

    /// <summary>Steps from Shannon's limit until two cheap points bracket the target, and interpolates.</summary>
    private static (double EbN0Db, double Slope)? Scout(
        Simulator simulate,
        int k,
        CodeRate rate,
        double target,
        CancellationToken cancellation
    )
    {
        var stop = new StopRule { Errors = ScoutErrors, Frames = (long)(ScoutErrors / target) };
        double step = Math.Clamp(8 / Math.Sqrt(k), 0.04, 1);
        double limit = 10 * Math.Log10((Math.Pow(4, Math.Min(rate.Value, 1)) - 1) / (2 * rate.Value));
        BlerPoint last = simulate(Math.Round(limit + 0.5, 1) + 0.0, stop);
        int direction = last.Bler > target ? 1 : -1;
        while (!cancellation.IsCancellationRequested && IsInRange(last.EbN0Db))
        {
            BlerPoint next = simulate(Rounded(last.EbN0Db + (direction * step)), stop);
            double slope = (LogBler(last) - LogBler(next)) / (next.EbN0Db - last.EbN0Db);
            if ((next.Bler > target) != (last.Bler > target) && slope > 0)
                return (last.EbN0Db + ((LogBler(last) - Math.Log(target)) / slope), slope);
            step *= next.Bler < 0.5 && slope * step < 0.7 ? 1.5 : 1;
            last = next;
        }

        return null;
    }

    private static bool IsInRange(double ebN0Db) => ebN0Db is > LowestDb and < SimulationSettings.HighestSnrDb;

    private static double Rounded(double ebN0Db) =>
        Math.Round(Math.Clamp(ebN0Db, 2 * LowestDb, SimulationSettings.HighestSnrDb), 3);

    private static double LogBler(BlerPoint point) => Math.Log(Math.Max(point.Errors, 0.5) / Math.Max(point.Frames, 1));

    private static double LogVariance(BlerPoint point) => (1 - point.Bler) / Math.Max(point.Errors, 1);
}
