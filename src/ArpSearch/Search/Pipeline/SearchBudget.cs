namespace ArpSearch.Search;

/// <summary>How a search's budget is shared among its phases, in core-seconds.</summary>
internal sealed class SearchBudget(SearchSpace space)
{
    /// <summary>Up to this length the evolution can afford to repair its own designs.</summary>
    public const int ShortBlock = 256;

    private const double ExhaustiveSeconds = 30;
    private const double MeasurementShare = 0.11;
    private const double LeastSearchShare = 0.25;

    /// <summary>With attempts alone it is nominal, and so the same on every machine.</summary>
    public double Total
    {
        get
        {
            double withoutTime = space.Options.Budget.Attempts is null ? ExhaustiveSeconds : double.MaxValue;
            double byTime = space.Time?.TotalSeconds * Limits.Threads(space.Options.Threads) ?? withoutTime;
            double? attempts = space.Options.Budget.Attempts * AttemptRunner.NominalSeconds(space);
            return Math.Min(byTime, attempts * (space.DesignsForBler ? 3 : 1.5) ?? double.MaxValue);
        }
    }

    // Where a share has a cap, more would not change the outcome.
    public double Masks => Math.Min(0.08 * Shared, 60);

    /// <summary>
    /// Masks and connections decide the waterfall, and light words the floor. So the repair by distance gets more of
    /// the budget on long blocks: the more so for a deep target, a least distance, or masks that are pinned.
    /// </summary>
    public double Evolution
    {
        get
        {
            bool floorMatters = space.HasDeepTarget || space.MinDistance.Max() > 0 || space.Masks is not null;
            if (space.Length <= ShortBlock)
                return (space.MinDistance.Max() > 0 ? 0.35 : 0.65) * Shared;
            return (floorMatters ? 0.3 : 0.45) * Shared;
        }
    }

    public double Finalists => Math.Min((space.DesignsForBler ? 0.05 : 0.12) * Shared, 240);

    public double Race => space.DesignsForBler ? Math.Min(0.14 * Shared, 3600) : Math.Min(0.12 * Total, 120);

    public double Measurement => space.DesignsForBler ? Math.Min(MeasurementShare * Total, 1200) + Reserve : 0;

    /// <summary>All that comes after the last attempt.</summary>
    public double Ending => Finalists + Race + Measurement;

    /// <summary>What the least measurement of the winner costs beyond its share of a time. It is set aside first.</summary>
    private double Reserve =>
        space.DesignsForBler && space.Time is not null
            ? Math.Clamp(
                TargetMeasurement.LeastSeconds(space) - (MeasurementShare * Total),
                0,
                (1 - LeastSearchShare) * Total
            )
            : 0;

    private double Shared => Total - Reserve;
}
