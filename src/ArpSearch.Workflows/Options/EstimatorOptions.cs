using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Options;

/// <summary>The options that choose between counting and the rare-event estimator.</summary>
internal static class EstimatorOptions
{
    // Counting takes about 400·K/BLER bits. Up to this K/BLER that is half a minute.
    private const double CheapBitsForAnError = 2e7;
    private const double CountedDownTo = 1e-4;
    private const double CheapBitsInASecond = 1e5;

    // No script of version 1.0 can have waited for a target this deep, so it asks for estimates.
    private const double BeyondCounting = 1e-7;

    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new("estimator", "NAME", "count, or rare for a deep BLER (default: count; for a target, whichever reaches it)"),
        new("decodes", "N", "What the rare-event estimator may spend on a curve; with --seed it repeats exactly"),
    ];

    public static BlerEstimator? Estimator(NamedOptions options) => options.Choice<BlerEstimator>("estimator");

    /// <summary>Refuses a choice that cannot be kept.</summary>
    public static void Check(BlerEstimator? asked, EstimatorBudget budget, bool hasErrors)
    {
        budget.Check();
        if (asked == BlerEstimator.Count && budget.Decodes is not null)
            throw new InvalidInputException("--decodes goes with --estimator rare: add that, or leave it out.");
        if (hasErrors && (asked == BlerEstimator.Rare || budget.Decodes is not null))
        {
            throw new InvalidInputException(
                "The rare-event estimator counts no errors, so --errors and --width cannot end it. "
                    + "Give it --decodes or --time."
            );
        }
    }

    /// <summary>
    /// For a target with no estimator named: counting while that is cheap, or all that covers the code.
    /// </summary>
    public static BlerEstimator Choose(
        IBlockCode code,
        double target,
        EstimatorBudget budget,
        SimulationSettings settings
    )
    {
        double bitsForAnError = code.K / target;
        bool isCheap = budget.Time is TimeSpan time
            ? bitsForAnError <= Math.Min(CheapBitsForAnError, CheapBitsInASecond * time.TotalSeconds)
            : bitsForAnError <= CheapBitsForAnError || target >= CountedDownTo;
        bool counts = (isCheap && budget.Decodes is null) || target >= 0.01 || !SnrLadder.Covers(code, settings);
        return counts ? BlerEstimator.Count : BlerEstimator.Rare;
    }

    /// <summary>Whether the caller expects estimates among the points.</summary>
    public static bool AsksForEstimates(BlerEstimator? asked, EstimatorBudget budget, double? target) =>
        asked == BlerEstimator.Rare || budget.Decodes is not null || target < BeyondCounting;
}
