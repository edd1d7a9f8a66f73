using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>A finalist after the race.</summary>
/// <param name="Candidate">With the figures of its last round.</param>
/// <param name="Behind">The dB by which it trailed the best of that round.</param>
/// <param name="Deviation">The standard deviation of that difference.</param>
/// <param name="Tier">Its group of designs that could not be told apart, from 1; null if there was no race.</param>
internal sealed record Placing(Candidate Candidate, double Behind, double Deviation, int? Tier);

/// <summary>
/// Ranks the finalists by the Eb/N0 that they need, on noise that the search has not seen. For BLER, the better half
/// goes on to a round of twice the effort, until two or three are left. For distance there is one round at the highest target,
/// and distance decides among those that it cannot tell apart.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="effort">Nominal core-seconds.</param>
internal sealed class FinalRace(SearchSpace space, double effort)
{
    // Tied designs differ by less than so many standard deviations. For distance, waterfalls may differ by more.
    private const double Significance = 2;
    private const double ToleranceForDistanceDb = 0.03;

    private readonly int threads = Limits.Threads(space.Options.Threads);

    /// <summary>The targets at which the last round relied on the model of the floor.</summary>
    public double[] Extrapolated { get; private set; } = [];

    /// <summary>The finalists, best first. If not even one round ends, they keep their order.</summary>
    public List<Placing> Run(IReadOnlyList<Candidate> finalists, CancellationToken cancellation)
    {
        List<Placing> placings = [.. finalists.Select(finalist => new Placing(finalist, 0, 0, null))];
        int rounds = space.DesignsForBler ? Math.Max(1, (int)Math.Log2(finalists.Count)) : 1;
        for (int round = 0; round < rounds; round++)
        {
            int count = Math.Min(finalists.Count, Math.Max(2, finalists.Count >> round));
            Candidate[] field = [.. placings.Take(count).Select(placing => placing.Candidate)];
            if (
                Round(field, effort / rounds / count, space.Settings.Derive(1).Derive(round), cancellation)
                is not { } raced
            )
            {
                return round == 0 ? placings : Tiered(placings);
            }
            placings = [.. raced, .. placings.Skip(count)];
        }

        return Tiered(placings);
    }

    private Placing[]? Round(
        Candidate[] field,
        double seconds,
        SimulationSettings noise,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<double> targets = space.DesignsForBler ? space.Targets : [space.Targets.Max()];
        bool sideBySide = field.Length % threads == 0 || field.Length > 2 * threads;
        CurveEstimate Estimate(double time, NeededSnr[] near) =>
            new(space, time, near, noise with { Threads = sideBySide ? 1 : threads }) { Targets = targets };
        Candidate? Measure(CurveEstimate by, Candidate each, NeededSnr[] near)
        {
            FloorModel model = space.Floors(each.Masks, near);
            model.Detail = space.Costs.Detail(seconds) == FloorDetail.Traps ? FloorDetail.Traps : FloorDetail.Words;
            return by.Of(each, model, cancellation);
        }

        NeededSnr[]? near = field.FirstOrDefault(each => each.Needs.Length > 0)?.Needs
            ?? Measure(Estimate(seconds / 10, []), field[0], [])?.Needs;
        if (near is null)
            return null;
        CurveEstimate estimate = Estimate(seconds, near);
        Candidate[] measured =
        [
            .. Workers.Map(field, sideBySide ? threads : 1, each => Measure(estimate, each, near)).OfType<Candidate>(),
        ];
        if (measured.Length < field.Length)
            return null;

        Extrapolated = [.. targets.Where(estimate.Extrapolates)];
        (double least, double doubt) = measured.Min(each => Standings.Loss(space, each, measured));
        return
        [
            .. from each in measured
            let loss = Standings.Loss(space, each, measured)
            orderby loss.Db
            select new Placing(each, loss.Db - least, double.Hypot(loss.Deviation, doubt), null),
        ];
    }

    private List<Placing> Tiered(List<Placing> placings)
    {
        double tolerance = space.DesignsForBler ? 0 : ToleranceForDistanceDb;
        List<Placing> tiered = [];
        (int tier, double head) = (1, 0);
        foreach (Placing placing in placings)
        {
            if (placing.Behind - head > tolerance + (Significance * placing.Deviation))
                (tier, head) = (tier + 1, placing.Behind);
            tiered.Add(placing with { Tier = tier });
        }

        return space.DesignsForBler
            ? tiered
            : [.. tiered.OrderBy(placing => (placing.Tier, placing.Candidate.Score.Order()))];
    }
}
