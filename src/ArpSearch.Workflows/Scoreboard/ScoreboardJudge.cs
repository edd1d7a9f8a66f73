using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>
/// Sets stored designs against published ones. Every measurement is stored, so a second time nothing is computed.
/// </summary>
internal sealed class ScoreboardJudge(Database database, int threads, CancellationToken cancellation)
{
    private const int MostChallengers = 3;

    private readonly DesignStore designs = new(database);
    private readonly RunStore runs = new(database);

    /// <summary>Answers with the first of the few best stored designs that is better, or else the nearest.</summary>
    public ScoreboardEntry Judge(string source, TurboCode[] codes)
    {
        Design[] published = [.. codes.Select(Audit)];
        var best = new ScoreboardEntry(source, published);
        foreach ((Design[] stored, RunRecord run) in Challengers(published).Take(MostChallengers))
        {
            if (best.Run is not null && DistanceComparison.ByDistance(stored, published) != Standing.Better)
                break;

            Design[] members = [.. stored.Select(member => Audit(member.Code))];
            Gain?[] gains =
            [
                .. DistanceComparison
                    .WaterfallRates(members.Length)
                    .Select(rate => GainOver(members[rate].Code, published[rate].Code)),
            ];
            ScoreboardVerdict verdict = VerdictOn(members, published, gains);
            if (verdict > best.Verdict)
                best = best with { Found = members, Run = run, Gains = gains, Verdict = verdict };
            if (verdict == ScoreboardVerdict.Better)
                break;
        }

        return best;
    }

    private static ScoreboardVerdict VerdictOn(Design[] members, Design[] published, Gain?[] gains)
    {
        if (!gains.All(gain => gain?.Db >= -DistanceComparison.WaterfallSlackDb))
            return ScoreboardVerdict.Worse;
        return DistanceComparison.ByDistance(members, published) switch
        {
            Standing.Better => ScoreboardVerdict.Better,
            Standing.Tie => ScoreboardVerdict.Tie,
            _ => ScoreboardVerdict.Worse,
        };
    }

    /// <summary>The strongest analysis that is affordable at every size, with the same effort for every code.</summary>
    private Design Audit(TurboCode code)
    {
        DistanceStore audits = DistanceStore.Audits(database);
        DistanceEstimate? known = DistanceStore.Tightest(database).Get(code.Id);
        DistanceEstimate? distance = audits.Get(code.Id);
        if (distance is null || known?.Upper < distance.Upper)
        {
            long pairs = 1L + ((long)code.SymmetryPeriod * code.K * code.K / 2);
            int[]? witness = known?.Witness.Select(index => code.MessagePositions[index]).ToArray();
            var analysis = new DistanceAnalysis(DistanceMethod.Combined)
            {
                Threads = threads,
                Effort = Math.Clamp(pairs, ImpulseSearch.DefaultEffort / 4, ImpulseSearch.DefaultEffort),
                ProofNodes = ExactEnumeration.NodesPerSecond * (code.K <= 1600 ? 10 : 1),
                KnownWords = witness is null ? [] : [witness],
            };
            distance = analysis.Run(code, cancellation);
            cancellation.ThrowIfCancellationRequested();
            designs.Save(new Design(code) { Distance = distance });
            audits.Tighten(code.Id, distance);
        }

        return new Design(code) { Distance = distance with { Lower = Math.Max(distance.Lower, known?.Lower ?? 0) } };
    }

    /// <summary>
    /// The stored designs of the same K and rates: those that beat the published one on distance, then those that the
    /// race put first. Searches that started from a known design do not count.
    /// </summary>
    private IEnumerable<(Design[] Members, RunRecord Run)> Challengers(Design[] published) =>
        from run in runs.All()
        where new NamedOptions(run.Options).Integer("k") == published[0].Code.K && !run.Options.ContainsKey("p")
        from members in Families(run)
        where members.Select(member => member.Code.N).SequenceEqual(published.Select(member => member.Code.N))
        let standing = DistanceComparison.ByDistance(members, published)
        let tier = members[0].Tier ?? int.MaxValue
        orderby standing descending, tier, DistanceComparison.ScoreOf(members).Order()
        select (members, run);

    /// <summary>What a run ranked, or all that it found if that missed its constraints.</summary>
    private IEnumerable<Design[]> Families(RunRecord run) =>
        runs.Findings(run.Id)
            .Where(found => found.Rank is not null || run.Status == RunStatus.Unmet)
            .Select(found => designs.Load(found.Design, run.Id))
            .GroupBy(design => design.Family ?? design.Code.Id)
            .Select(family => family.OrderBy(member => member.Code.N).ToArray());

    private Gain? GainOver(TurboCode ours, TurboCode published) =>
        Required(published) is RequiredSnr theirs ? Gain.Of(Required(ours), theirs) : null;

    /// <summary>
    /// A fixed seed and fixed stops make the same points each time, which the database then already holds.
    /// </summary>
    private RequiredSnr? Required(TurboCode code)
    {
        var settings = new SimulationSettings { Threads = threads };
        var store = new BlerStore(database);
        BlerPoint Simulate(double ebN0Db, StopRule stop)
        {
            List<BlerPoint> streams = store.Streams(code, ebN0Db, settings);
            ErrorCounts earlier = streams.Find(stream => stream.Settings.Seed == settings.Seed)?.Counts ?? default;
            BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, earlier, cancellation);
            store.Save(code, point);
            return point;
        }

        int errors = Math.Clamp(250_000 / code.K, 60, 4000);
        RequiredSnr? found = SnrSearch.Find(Simulate, code.K, code.Rate, DistanceComparison.Bler, errors, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return found;
    }
}
