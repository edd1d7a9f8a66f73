using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Running;

/// <summary>The time and memory of one search: its nominal budget, and the least that its phases take whatever that is.</summary>
internal sealed class SearchCost(SearchSpace space)
{
    private readonly SearchOptions options = space.Options;
    private readonly int threads = Limits.Threads(space.Options.Threads);

    /// <summary>Whether nothing bounds its work but the size of its space.</summary>
    public bool IsOpenEnded => IsExhaustive && space.Time is null;

    /// <summary>The runtime and the database, and for each thread a proof's tables and a group of frames.</summary>
    public long Megabytes => 512 + (threads * (128 + (space.Bits * (1L + Parities) / 2048)));

    private bool IsExhaustive => options.Strategy == SearchStrategy.Exhaustive;

    private int Rates => space.Rates.Count;

    /// <summary>The parity streams of one encoder at the lowest rate.</summary>
    private int Parities => (int)Math.Max(1, Math.Ceiling(((1 / space.Rates[^1].Value) - 1) / 2));

    /// <summary>The length of an 8-state trellis that takes as long to decode.</summary>
    private double Steps => space.Bits * Math.Max(1, space.Constituent.States / 8.0);

    /// <summary>The wall time, with counted work and a time budget each stretched by a factor.</summary>
    public double Seconds(double workFactor, double budgetFactor)
    {
        double budget = space.Time?.TotalSeconds * budgetFactor ?? double.PositiveInfinity;
        if (IsExhaustive)
            return (workFactor * Masks()) + Math.Min(budget, workFactor * Enumeration());

        int busy = Math.Min(threads, options.Walkers ?? SearchBudget.Walkers);

        // However short the time, a search makes one design, and measures it. Tails and fillers make its distance dearer.
        double least =
            Masks()
            + space.Costs.Trial
            + (Rates * (0.3 + (6e-4 * Steps)) * (space.IsSymmetric ? 1 : 6))
            + (CurveMeasurement.LeastSeconds(space) / busy);

        double whole = new SearchBudget(space).OfAttempts is double nominal
            ? least + (1.5 * nominal / busy)
            : double.PositiveInfinity;
        return Math.Min(workFactor * whole, Math.Max(budget, workFactor * least));
    }

    /// <summary>The least that choosing masks takes. Rate 1/3 leaves no choice.</summary>
    private double Masks() =>
        space.DesignsForBler || space.Masks is not null || space.Rates[0] == new CodeRate(1, 3)
            ? 0
            : (1 + (1.5e-3 * Steps * Parities)) / Math.Sqrt(threads);

    /// <summary>Most single designs are pruned, while most families are measured. The ending's time is fixed.</summary>
    private double Enumeration()
    {
        double each = Rates == 1 ? 2e-4 : 3e-3 * Rates;
        return ((ExhaustiveSearch.CheckSize(space) * each) + 7) / threads;
    }
}
