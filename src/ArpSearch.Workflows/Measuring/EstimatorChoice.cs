using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Measuring;

/// <summary>Chooses between counting and the rare-event estimator.</summary>
internal static class EstimatorChoice
{
    public const string Help =
        "How a BLER is found; by default a point is counted, and a target gets whichever reaches it";

    // Counting takes about 400·K/BLER bits. Up to this K/BLER that is half a minute.
    private const double CheapBitsForAnError = 2e7;
    private const double CountedDownTo = 1e-4;
    private const double CheapBitsInASecond = 1e5;

    /// <summary>Refuses a choice that cannot be kept.</summary>
    public static void Check(BlerEstimator? asked, Budget budget, bool hasErrors)
    {
        if (budget.Attempts is not null)
            throw new InvalidInputException("Only a search has attempts. Give a measurement decodes or a time.");
        if (asked == BlerEstimator.Count && budget.Decodes is not null)
            throw new InvalidInputException("--decodes goes with --estimator rare: add that, or leave it out.");
        if (hasErrors && (asked == BlerEstimator.Rare || budget.Decodes is not null))
        {
            throw new InvalidInputException(
                "The rare-event estimator counts no errors, so --errors cannot end it. "
                    + "Give it --decodes, --time or --width."
            );
        }
    }

    /// <summary>For a target with no estimator named: counting while that is cheap, or all that covers the code.</summary>
    public static BlerEstimator For(IBlockCode code, double target, Budget budget, SimulationSettings settings)
    {
        double bitsForAnError = code.K / target;
        bool isCheap = budget.Time is TimeSpan time
            ? bitsForAnError <= Math.Min(CheapBitsForAnError, CheapBitsInASecond * time.TotalSeconds)
            : bitsForAnError <= CheapBitsForAnError || target >= CountedDownTo;
        bool counts = (isCheap && budget.Decodes is null) || target >= 0.01 || !SnrLadder.Covers(code, settings);
        return counts ? BlerEstimator.Count : BlerEstimator.Rare;
    }
}
