using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Running;

/// <summary>
/// The time and memory of one search, fitted to CPU times on a Zen 3 with 256-bit vectors. The search's own nominal
/// seconds will not do: they only share out its effort, and leave out measuring and the least that each phase costs.
/// </summary>
internal sealed class SearchCost(SearchSpace space)
{
    // As the search sets them when it is given no others.
    private const int DefaultWalkers = 8,
        LeastFinalists = 5;

    // Masks, finalists and race together: their core-seconds for a nominal second of attempts, and at their caps.
    private const double RankingPerNominalSecond = 2,
        MostForRanking = 1800;

    // For a search for BLER: the same, and the threads that a generation keeps busy.
    private const double SimulationPerNominalSecond = 1.6;
    private const int GenerationThreads = 8;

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

        // However short the time, a search chooses its masks, and makes and ranks one design.
        double least = Masks() + Attempts(1) + Finalists(1);
        double whole = options.Budget.Attempts is long count
            ? Attempts(count) + Finalists(count) + (space.DesignsForBler ? Simulation(count) : Masks() + Ranking(count))
            : double.PositiveInfinity;
        return Math.Min(workFactor * whole, Math.Max(budget, workFactor * least));
    }

    /// <summary>The least that choosing masks takes. Rate 1/3 leaves no choice.</summary>
    private double Masks() =>
        space.Masks is not null || space.Rates[0] == new CodeRate(1, 3)
            ? 0
            : (1 + (1.5e-3 * Steps * Parities)) / Math.Sqrt(threads);

    /// <summary>Each attempt repairs. Only one that beats the finalists is measured, and those grow rare.</summary>
    private double Attempts(long count)
    {
        double repair = ImpulseScreen.Probes(Rates) * ((1.35e-4 * Steps) + (0.012 * Rates));
        double measured = Math.Min(count, 4 * Math.Sqrt(count));
        int walkers = options.Walkers ?? (space.Time is null ? DefaultWalkers : threads);
        double busy = Math.Min(Math.Min(threads, walkers), count);
        return ((count * repair) + (measured * Rates * Measurement())) / busy;
    }

    /// <summary>A short block has few pairs of impulses to try, unless tails or fillers break its symmetry.</summary>
    private double Measurement() =>
        space.IsSymmetric
            ? 0.03 + (7e-4 * Steps * Math.Min(1, space.Bits / 1000.0))
            : Math.Min(2, 4e-3 * Steps) + (2e-3 * Steps);

    /// <summary>The least that measuring and racing the finalists takes. Each has one thread.</summary>
    private double Finalists(long attempts)
    {
        double finalists = Math.Min(attempts, Math.Max(options.Top, LeastFinalists));
        return finalists * Rates * (0.1 + (6e-4 * Steps)) / Math.Min(threads, finalists);
    }

    /// <summary>What a larger budget adds to masks, finalists and race. Short blocks are proven sooner.</summary>
    private double Ranking(long attempts)
    {
        double nominal = attempts * AttemptRunner.NominalSeconds(space);
        double seconds = Math.Min(RankingPerNominalSecond * nominal, MostForRanking);
        double spent = Math.Min(1, 0.3 + (space.Bits / 500.0));
        return seconds * spent * (Steps / space.Bits) / Math.Min(threads, LeastFinalists);
    }

    /// <summary>
    /// The evolution, the race and the last measurement: their budget, and the least that calibrating takes.
    /// </summary>
    private double Simulation(long attempts)
    {
        double nominal = 3 * attempts * AttemptRunner.NominalSeconds(space);
        double least = Yardstick.Probes(Rates, options.K).Length * (2 + (4e-3 * Steps));
        return (least + (SimulationPerNominalSecond * nominal)) / Math.Min(threads, GenerationThreads);
    }

    /// <summary>Most single designs are pruned, while most families are measured. The race's time is fixed.</summary>
    private double Enumeration()
    {
        double each = Rates == 1 ? 2e-4 : 3e-3 * Rates;
        return ((ExhaustiveSearch.CheckSize(space) * each) + 7) / threads;
    }
}
