namespace ArpSearch.Search;

/// <summary>How a search's budget is shared among its phases, in core-seconds.</summary>
internal sealed class SearchBudget(SearchSpace space)
{
    /// <summary>The trials under way at once, where the threads must not matter.</summary>
    public const int Walkers = 8;

    private const double ExhaustiveSeconds = 30;
    private const double MeasurementShare = 0.13;
    private const double LeastSearchShare = 0.25;

    // With attempts, the phases around the loop add this much to them.
    private const double Overhead = 1.45;

    /// <summary>With attempts alone it is nominal, and so the same on every machine.</summary>
    public double Total
    {
        get
        {
            double withoutTime = Work is null ? ExhaustiveSeconds : double.MaxValue;
            double byTime = space.Time?.TotalSeconds * Limits.Threads(space.Options.Threads) ?? withoutTime;
            return Math.Min(byTime, OfAttempts ?? double.MaxValue);
        }
    }

    /// <summary>The attempts, in trials of the lowest rung.</summary>
    public long? Work => space.Options.Budget.Attempts * space.Costs.TrialsOfAnAttempt;

    /// <summary>What the attempts take, with the phases around them.</summary>
    public double? OfAttempts => Overhead * Work * space.Costs.Trial;

    // Where a share has a cap, more would not change the outcome.
    public double Masks => Math.Min(0.08 * Shared, 60);

    public double Finalists => Math.Min((space.DesignsForBler ? 0.04 : 0.1) * Shared, 240);

    public double Race => space.DesignsForBler ? Math.Min(0.12 * Shared, 3600) : Math.Min(0.05 * Shared, 120);

    public double Measurement => Math.Min(MeasurementShare * Total, space.DesignsForBler ? 1200 : 60) + Reserve;

    /// <summary>All that comes after the last trial.</summary>
    public double Ending => Finalists + Race + Measurement;

    /// <summary>What the least measurement of the winner costs beyond its share of a time. It is set aside first.</summary>
    private double Reserve =>
        space.Time is null
            ? 0
            : Math.Clamp(
                CurveMeasurement.LeastSeconds(space) - (MeasurementShare * Total),
                0,
                (1 - LeastSearchShare) * Total
            );

    private double Shared => Total - Reserve;
}
