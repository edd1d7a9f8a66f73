using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>The SNRs of one run of the estimator, with the repeats that its rounds have given at each.</summary>
/// <param name="code">The code.</param>
/// <param name="settings">The link.</param>
/// <param name="stops">The SNRs to stop at; none with a target.</param>
/// <param name="target">The BLER to reach.</param>
internal sealed class LadderRungs(
    TurboCode code,
    SimulationSettings settings,
    IReadOnlyList<double> stops,
    double? target
)
{
    private const double LongestStepDb = 3;

    // The union bound may overstate a floor by this much, where words overlap; a lost floor may lie this far above it.
    private const double FloorSlack = 2;
    private const double FloorReach = 100;

    private readonly SortedList<double, BlerEstimate> points = [];
    private readonly Dictionary<double, List<Repeat>> repeats = [];

    public KnownWords Words { get; set; } = new(code, []);

    /// <summary>The fall of ln BLER for each dB at the deepest rung. It is not let change abruptly.</summary>
    public double Slope { get; set; }

    /// <summary>By rising SNR, as far as the aim.</summary>
    public List<BlerEstimate> Points
    {
        get
        {
            int before = points.Values.TakeWhile(point => !IsAim(point)).Count();
            return [.. points.Values.Take(before + 1)];
        }
    }

    public bool IsDone => points.Values.Any(IsAim);

    public bool Has(double ebN0Db) => repeats.ContainsKey(ebN0Db);

    public bool IsAim(BlerEstimate point) => target is null ? point.EbN0Db >= stops.Max() : point.Bler <= target;

    /// <summary>Whether the points that were asked for, or the two around the target, have intervals so narrow.</summary>
    public bool IsNarrow(double width) =>
        IsDone
        && (
            target is null
                ? Points.Where(point => stops.Contains(point.EbN0Db) && Has(point.EbN0Db))
                : Points.TakeLast(2)
        ).All(point => point.BlerInterval.High - point.BlerInterval.Low <= width * point.Bler);

    public BlerEstimate Set(BlerEstimate point) => points[point.EbN0Db] = point;

    /// <summary>The estimate at an SNR, with these repeats added to the earlier ones.</summary>
    public BlerEstimate Pool(double ebN0Db, IEnumerable<Repeat> more)
    {
        repeats[ebN0Db] = [.. repeats.GetValueOrDefault(ebN0Db) ?? [], .. more];
        (double bler, double low, double high, bool collapsed) = RepeatInterval.Of(repeats[ebN0Db]);
        double floor = KnownFloor.Bler(code, Words, ebN0Db, settings);
        if (points.Count > 0 && points.Values[^1] is var earlier && earlier.EbN0Db < ebN0Db && repeats.Count > 1)
            Slope = Math.Clamp(Math.Log(earlier.Bler / bler) / (ebN0Db - earlier.EbN0Db), Slope / 1.6, Slope * 2);

        // Where errors are frequent, the union bound counts the same frame many times.
        bool lost = floor < 1e-4 && FloorSlack * bler < floor;
        (double, double) interval = (low, lost ? Math.Max(high, FloorReach * floor) : high);
        return new BlerEstimate(ebN0Db, ebN0Db + settings.Link.SymbolGainDb(code.Rate), bler, interval)
        {
            Doubt =
                lost ? EstimateDoubt.LostFloor
                : collapsed ? EstimateDoubt.Collapsed
                : EstimateDoubt.None,
        };
    }

    /// <summary>The next rung, which an earlier round may have laid.</summary>
    public double After(double now)
    {
        if (points.Keys[^1] > now)
            return points.Keys.First(other => other > now);
        double step = Math.Clamp(-Math.Log(Splitting.Survival) / Slope, 0.01, LongestStepDb);
        if (target is not null)
            return Math.Min(Math.Round(now + step, 2), SimulationSettings.HighestSnrDb);

        // The way to the next stop is cut into equal steps.
        double stop = stops.Where(other => other > now).Min();
        double count = Math.Ceiling(((stop - now) / step) - 0.2);
        return count <= 1 ? stop : Math.Min(stop, Math.Round(now + ((stop - now) / count), 3));
    }

    /// <summary>About how many rungs follow one. Curves flatten, so the known floor limits how far the BLER can fall.</summary>
    public double StepsAfter(BlerEstimate now)
    {
        if (IsDone)
            return Points.Count(point => point.EbN0Db > now.EbN0Db) + (target is null ? 0 : 0.5);
        double end = target ?? KnownFloor.Bler(code, Words, stops.Max(), settings);
        double fall = Math.Log(now.Bler / Math.Max(end, 1e-300));
        if (target is null)
            fall = Math.Min(fall, 1.3 * Slope * (stops.Max() - now.EbN0Db));
        return Math.Max(
            Math.Max(1, stops.Count(stop => stop > now.EbN0Db)),
            (fall / -Math.Log(Splitting.Survival)) + 0.8
        );
    }
}
