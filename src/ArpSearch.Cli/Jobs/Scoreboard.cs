using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>A stored design that answers a published one.</summary>
/// <param name="Members">Its members, measured as the published ones were.</param>
/// <param name="Run">The search that found it.</param>
/// <param name="Gains">Its gain in dB at each rate whose waterfall counts; null where the BLER was not reached.</param>
/// <param name="Standing">The verdict, on distance and waterfall.</param>
internal sealed record Answer(Design[] Members, RunRecord Run, (double Db, double Margin)?[] Gains, Standing Standing);

/// <summary>Sets stored designs against published ones. Every measurement is stored, so a second time nothing is computed.</summary>
internal sealed class Scoreboard(Invocation call, Database database)
{
    private const int MostChallengers = 3;

    private readonly DesignStore designs = new(database);
    private readonly RunStore runs = new(database);

    /// <summary>The strongest analysis that is affordable at every size, with the same effort for every code.</summary>
    public Design Audit(TurboCode code)
    {
        DistanceStore audits = DistanceStore.Audits(database);
        DistanceEstimate? known = DistanceStore.Tightest(database).Get(code.Id),
            distance = audits.Get(code.Id);
        if (distance is null || known?.Upper < distance.Upper)
        {
            distance = new DistanceAnalysis(DistanceMethod.Combined)
            {
                Threads = call.Threads,
                Effort = Math.Clamp(
                    1L + ((long)code.SymmetryPeriod * code.K * code.K / 2),
                    ImpulseSearch.DefaultEffort / 4,
                    ImpulseSearch.DefaultEffort
                ),
                ProofNodes = ExactEnumeration.NodesPerSecond * (code.K <= 1600 ? 10 : 1),
                KnownWords = known is null
                    ? []
                    :
                    [
                        [.. known.Witness.Select(position => position + code.Fillers)],
                    ],
            }.Run(code, call.Cancellation);
            call.Cancellation.ThrowIfCancellationRequested();
            designs.Save(new Design(code) { Distance = distance });
            audits.Tighten(code.Id, distance);
        }

        return new Design(code) { Distance = distance with { Lower = Math.Max(distance.Lower, known?.Lower ?? 0) } };
    }

    /// <summary>The first of the few best stored designs that is better, or else the nearest. Searches that started from a known design do not count.</summary>
    public Answer? Challenge(Design[] published)
    {
        Answer? best = null;
        foreach ((Design[] stored, RunRecord run) in Challengers(published).Take(MostChallengers))
        {
            if (best is not null && DistanceComparison.ByDistance(stored, published) != Standing.Better)
                break;
            Design[] members = [.. stored.Select(member => Audit(member.Code))];
            (double Db, double Margin)?[] gains =
            [
                .. DistanceComparison
                    .WaterfallRates(members.Length)
                    .Select(rate =>
                        Required(published[rate].Code) is { } theirs
                            ? Required(members[rate].Code)?.GainOver(theirs)
                            : null
                    ),
            ];
            Standing standing = gains.All(gain => gain?.Db >= -DistanceComparison.WaterfallSlackDb)
                ? DistanceComparison.ByDistance(members, published)
                : Standing.Worse;
            if (best is null || standing > best.Standing)
                best = new Answer(members, run, gains, standing);
            if (standing == Standing.Better)
                break;
        }

        return best;
    }

    /// <summary>
    /// The designs of the same K and rates that were ranked, or that missed their run's constraints: those that the race put first,
    /// then by distance.
    /// </summary>
    private IEnumerable<(Design[] Members, RunRecord Run)> Challengers(Design[] published) =>
        from run in runs.All()
        where new Fields(run.Options).Integer("k") == published[0].Code.K && !run.Options.ContainsKey("p")
        from family in runs.Findings(run.Id)
            .Where(found => found.Rank is not null || run.Status == RunStatus.Unmet)
            .Select(found => designs.Load(found.Design, run.Id))
            .GroupBy(design => design.Family ?? design.Code.Id)
        let members = family.OrderBy(member => member.Code.N).ToArray()
        where members.Select(member => member.Code.N).SequenceEqual(published.Select(member => member.Code.N))
        orderby DistanceComparison.ByDistance(members, published) descending, members[0].Tier
            ?? int.MaxValue, DistanceComparison.ScoreOf(members).Order()
        select (members, run);

    /// <summary>A fixed seed and fixed stops make the same points each time, which the database then already holds.</summary>
    private RequiredSnr? Required(TurboCode code)
    {
        var settings = new SimulationSettings { Threads = call.Threads };
        var store = new BlerStore(database);
        BlerPoint Simulate(double ebN0Db, StopRule stop)
        {
            ErrorCounts earlier = store
                .Streams(code, ebN0Db, settings)
                .Find(stream => stream.Settings.Seed == settings.Seed)
                ?.Counts
                ?? default;
            BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, earlier, call.Cancellation);
            store.Save(code, point);
            return point;
        }

        RequiredSnr? required = SnrSearch.Find(
            Simulate,
            code.K,
            code.Rate,
            DistanceComparison.Bler,
            Math.Clamp(250_000 / code.K, 60, 4000),
            call.Cancellation
        );
        call.Cancellation.ThrowIfCancellationRequested();
        return required;
    }
}
