using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Finds the Eb/N0 that a code needs for several BLERs, as many and as well as a share of the budget allows. The first
/// is measured roughly even if that share is too small or runs out, so that no winner goes unmeasured for lack of time.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="settings">The link, and noise that the search has not seen.</param>
/// <param name="interruption">The user's. No clock cancels it.</param>
internal sealed class CurveMeasurement(SearchSpace space, SimulationSettings settings, CancellationToken interruption)
{
    private const int FewestErrors = 20;
    private const double ErrorsWorthCounting = 100;
    private const double MostErrors = 40_000;

    // Down to here the estimator is no cheaper than counting.
    private const double AlwaysCounted = 1e-3;

    // An SNR search spends about this many times the frames that its errors need at the target, and scouts first.
    private const double SearchOverhead = 3;
    private const double ScoutErrors = 25;

    // The part of the time that goes to counts, where the estimator has work too.
    private const double CountingShare = 0.3;

    // A BLER that is no target takes precision from those that are, so it needs this many times its least budget.
    private const double Spare = 1.8;

    // A floating-point decoder can only be counted, which for a deep target would take days.
    private const double MostSecondsOfASlowDecoder = 30;

    // The estimator's least budget falls short now and then.
    private static readonly int[] BudgetFactors = [1, 3, 9];

    /// <summary>This machine's speed over the nominal one.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>The nominal core-seconds for measuring a winner and its baseline roughly at the first target.</summary>
    public static double LeastSeconds(SearchSpace space)
    {
        double seconds = FreshMeasurement
            .Rates(space)
            .Sum(rate => 2 * LeastSeconds(space, space.Targets[0], space.Costs.Frame(rate)));
        return space.Options.Link.IsVector || seconds <= MostSecondsOfASlowDecoder ? seconds : 0;
    }

    /// <param name="code">The code.</param>
    /// <param name="blers">The search's first target, and any others.</param>
    /// <param name="seconds">Its share, in core-seconds.</param>
    /// <param name="deadline">Ends the use of that share.</param>
    public (Dictionary<double, RequiredSnr> Snrs, IReadOnlyList<BlerEstimate> Estimates) Run(
        TurboCode code,
        IReadOnlyList<double> blers,
        double seconds,
        CancellationToken deadline
    )
    {
        double first = space.Targets[0];
        double frame = FrameSeconds(code);
        double Errors(double bler, double share) => (share * seconds / frame * bler / SearchOverhead) - ScoutErrors;
        double[] estimated =
        [
            .. blers.Where(bler =>
                IsEstimated(space, bler)
                && Errors(bler, CountingShare) < ErrorsWorthCounting
                && (
                    bler == first
                    || (space.Targets.Contains(bler) ? 1 : Spare) * LeastSeconds(space, bler, frame)
                        < (1 - CountingShare) * seconds
                )
            ),
        ];
        double[] counted =
        [
            .. blers.Except(estimated).Where(bler => bler == first || Errors(bler, CountingShare) > FewestErrors),
        ];

        Dictionary<double, RequiredSnr?> snrs = [];
        double counting =
            estimated.Length == 0 ? 1
            : counted.Length == 0 ? 0
            : CountingShare;
        foreach (double bler in counted)
        {
            long errors = (long)Math.Min(Errors(bler, counting / counted.Length), MostErrors);
            snrs[bler] = errors > FewestErrors ? SnrSearch.Find(code, bler, errors, settings, deadline) : null;
        }

        List<BlerEstimate> points =
            estimated.Length == 0 ? [] : Estimate(code, estimated.Min(), (1 - counting) * seconds, deadline);
        foreach (double bler in estimated)
            snrs[bler] = EstimatedCurve.Crossing(points, bler);

        if (snrs[first] is null && !IsEstimated(space, first) && LeastSeconds(space) > 0)
            snrs[first] = SnrSearch.Find(code, first, FewestErrors, settings, interruption);
        foreach (int factor in BudgetFactors.TakeWhile(_ => snrs[first] is null && IsEstimated(space, first)))
        {
            points = Estimate(
                code,
                first,
                new Budget { Decodes = factor * SimulationCost.LeastDecodes(first) },
                interruption
            );
            snrs[first] = EstimatedCurve.Crossing(points, first);
        }

        return (
            snrs.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Key, entry => entry.Value!),
            points
        );
    }

    private static bool IsEstimated(SearchSpace space, double bler) =>
        bler < AlwaysCounted && space.Options.Link.IsVector;

    private static double LeastSeconds(SearchSpace space, double bler, double frameSeconds) =>
        IsEstimated(space, bler)
            ? SimulationCost.DecodeSeconds(frameSeconds) * SimulationCost.LeastDecodes(bler)
            : frameSeconds * ((SearchOverhead * FewestErrors) + ScoutErrors) / bler;

    private double FrameSeconds(TurboCode code) => 1 / SimulationCost.FramesPerSecond(code, settings.Link) / Speed;

    private List<BlerEstimate> Estimate(TurboCode code, double bler, double seconds, CancellationToken deadline)
    {
        double decodes = seconds / SimulationCost.DecodeSeconds(FrameSeconds(code));
        Budget budget =
            space.Time is null || decodes < 2 * SimulationCost.LeastDecodes(bler)
                ? new() { Decodes = Math.Max((long)decodes, SimulationCost.LeastDecodes(bler)) }
                : new() { Time = TimeSpan.FromSeconds(seconds / Limits.Threads(settings.Threads)) };
        return Estimate(code, bler, budget, bler == space.Targets[0] ? interruption : deadline);
    }

    private List<BlerEstimate> Estimate(TurboCode code, double bler, Budget budget, CancellationToken cancellation) =>
        [
            .. new SnrLadder(code, settings, budget) { Target = bler, SortsFailures = false }
                .Run(cancellation)
                .Points,
        ];
}
