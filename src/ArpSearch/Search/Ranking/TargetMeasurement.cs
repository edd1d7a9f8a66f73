using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Finds the Eb/N0 that a code needs for a search's target: as well as its share of the budget allows, and roughly if
/// that share is too small or runs out. So no winner goes unmeasured for lack of time.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="settings">The link, and noise that the search has not seen.</param>
/// <param name="interruption">The user's. No clock cancels it.</param>
internal sealed class TargetMeasurement(SearchSpace space, SimulationSettings settings, CancellationToken interruption)
{
    private const int FewestErrors = 20;
    private const double MostErrors = 40_000;

    // Down to here the estimator is no cheaper than counting.
    private const double AlwaysCounted = 1e-3;

    // An SNR search spends about this many times the frames that its errors need at the target, and scouts first.
    private const double SearchOverhead = 3;
    private const double ScoutErrors = 25;

    // A floating-point decoder can only be counted, which for a deep target would take days.
    private const double MostSecondsOfASlowDecoder = 30;

    // The estimator's least budget falls short now and then.
    private static readonly int[] BudgetFactors = [1, 3, 9];

    private readonly double target = space.Options.Objective.TargetBler;

    /// <summary>This machine's speed over the nominal one.</summary>
    public double Speed { get; set; } = 1;

    private bool MustCount => !Estimates(space);

    /// <summary>The nominal core-seconds for measuring a winner and its baseline roughly, at each rate raced.</summary>
    public static double LeastSeconds(SearchSpace space)
    {
        SearchOptions options = space.Options;
        double target = options.Objective.TargetBler;
        double frames = Estimates(space)
            ? SimulationCost.FramesInADecode * SimulationCost.DecodesFor(options.K, target, 0)
            : ((SearchOverhead * FewestErrors) + ScoutErrors) / target;
        double Speed(int rate) =>
            SimulationCost.FramesPerSecond(
                options.K,
                (int)(options.K / space.Rates[rate].Value),
                space.Constituent,
                options.Constituents,
                options.Link
            );
        double seconds = Yardstick.Probes(space.Rates.Count, options.K).Sum(rate => 2 * frames / Speed(rate));
        return options.Link.IsVector || seconds <= MostSecondsOfASlowDecoder ? seconds : 0;
    }

    /// <param name="code">The code.</param>
    /// <param name="start">An SNR near the answer, and the slope there. Without it, counting has to scout for one.</param>
    /// <param name="seconds">Its share, in core-seconds.</param>
    /// <param name="deadline">Ends the use of that share.</param>
    public (RequiredSnr? Snr, IReadOnlyList<BlerEstimate> Estimates) Run(
        TurboCode code,
        (double EbN0Db, double Slope)? start,
        double seconds,
        CancellationToken deadline
    )
    {
        double frames = seconds * SimulationCost.FramesPerSecond(code, settings.Link) * Speed;
        double errors = (frames * target / SearchOverhead) - (start is null ? ScoutErrors : 0);
        if (errors < FewestErrors && !MustCount)
            return Estimate(code, frames, seconds, deadline);

        bool isAffordable = LeastSeconds(space) > 0;
        RequiredSnr? counted =
            errors > FewestErrors ? Count(code, start, (long)Math.Min(errors, MostErrors), deadline)
            : isAffordable ? Count(code, start, FewestErrors, interruption)
            : null;
        if (counted is not null || !isAffordable)
            return (counted, []);
        return MustCount ? (Count(code, null, FewestErrors, interruption), []) : Estimate(code, 0, 0, deadline);
    }

    private static bool Estimates(SearchSpace space) =>
        space.Options.Objective.TargetBler < AlwaysCounted && space.Options.Link.IsVector;

    private RequiredSnr? Count(TurboCode code, (double, double)? start, long errors, CancellationToken cancellation)
    {
        SnrSearch.Simulator count = SnrSearch.Counter(code, settings, cancellation);
        return start is { } near
            ? SnrSearch.Refine(count, near, target, errors, cancellation)
            : SnrSearch.Find(count, code.K, code.Rate, target, errors, cancellation);
    }

    private (RequiredSnr?, IReadOnlyList<BlerEstimate>) Estimate(
        TurboCode code,
        double frames,
        double seconds,
        CancellationToken deadline
    )
    {
        double worth = frames / SimulationCost.FramesForAnError(code.K, target, BlerEstimator.Rare);
        long least = SimulationCost.DecodesFor(code.K, target, 0);
        long share = SimulationCost.DecodesFor(code.K, target, worth);
        EstimatedCurve Run(Budget budget, CancellationToken cancellation) =>
            RareEventEstimator.DownTo(code, target, budget, settings, cancellation);

        EstimatedCurve? curve =
            space.Time is null ? Run(new() { Decodes = share }, interruption)
            : share > 2 * least
                ? Run(new() { Time = TimeSpan.FromSeconds(seconds / Limits.Threads(settings.Threads)) }, deadline)
            : null;
        foreach (int factor in BudgetFactors.TakeWhile(_ => curve?.Required is null))
            curve = Run(new() { Decodes = factor * least }, interruption);
        return (curve?.Required, curve?.Points ?? []);
    }
}
