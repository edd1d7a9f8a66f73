using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// The end of a search for BLER: the evolved designs join the repaired ones, and all are raced and measured.
/// </summary>
internal sealed class BlerEnding
{
    private const int EvolvedFinalists = 8;

    private readonly SearchSpace space;
    private readonly SearchState state;
    private readonly Individual[] evolved;

    public BlerEnding(SearchSpace space, SearchState state)
    {
        this.space = space;
        this.state = state;
        List<Individual> population = state.Evolution?.Population ?? [];

        // Designs that were never repaired have a high floor, and only stand in while there are few others.
        bool repaired = population.Exists(individual => individual.Walker.WeightLimits.Length > 0);
        int count = repaired
            ? Math.Max(EvolvedFinalists, space.Options.Top)
            : Math.Max(2, space.Options.Top - state.Finalists.Count);
        evolved = [.. population.Take(count)];
        Runner = new AttemptRunner(
            space,
            [.. state.Configurations, .. evolved.Select(individual => individual.Configuration)]
        );
    }

    public AttemptRunner Runner { get; }

    /// <summary>The BLER of the race, once it has run.</summary>
    public double? RacedAt { get; private set; }

    /// <summary>Designs that led the race, and then showed a word under the least distance.</summary>
    public List<Design> Missed { get; } = [];

    /// <summary>The evolution's leader, with a distance that is quickly found.</summary>
    public Candidate Leader(CancellationToken cancellation) => Measured(0, cancellation);

    /// <summary>All finalists with a distance, the evolution's leader first.</summary>
    public Candidate[] Finalists(CancellationToken cancellation)
    {
        Candidate[] measured = Workers.Map([.. Enumerable.Range(0, evolved.Length)], space.Options.Threads, index =>
            Measured(index, cancellation)
        );
        return [.. measured.Concat(state.Finalists).DistinctBy(finalist => finalist.Key)];
    }

    /// <summary>
    /// The first few finalists, ranked, with fresh figures. Each phase is announced, and given its token, as it begins.
    /// </summary>
    public Design[][] Rank(
        IReadOnlyList<Candidate> finalists,
        Func<Candidate, Design[]> members,
        Func<SearchPhase, (double Effort, CancellationToken Token)> begin,
        CancellationToken interruption
    )
    {
        TurboCode[][] codes = [.. finalists.Select(Runner.Codes)];
        (double effort, CancellationToken token) = begin(SearchPhase.Race);
        var race = new FinalRace(space, effort, state.Evolution?.Slowness ?? 1);
        IEnumerable<Design[]> raced = race.Run(finalists, codes, token)
            .Select(entry =>
                members(finalists[entry.Index]).Select(member => member with { Tier = entry.Tier }).ToArray()
            );
        Design[][] ranked = [.. BlerRanking.WithoutSharedMembers(raced).Take(space.Options.Top)];
        RacedAt = race.Yardstick?.Level;

        (effort, token) = begin(SearchPhase.Measurement);
        var fresh = new FreshMeasurement(space, race.Yardstick, effort, interruption);
        ranked = fresh.WithCounts(ranked, token);

        // The count of a family's first rate, or one far above the target, says too little to overrule the race.
        bool countsDecide = space.Rates.Count == 1 && !space.HasDeepTarget;
        List<Design[]> rest = [.. countsDecide ? Ties.WithClearWinnerFirst(ranked) : ranked];
        for (; rest.Count > 0; rest.RemoveAt(0))
        {
            Design[] winner = fresh.WithDistances(rest[0]);
            Design? miss = winner
                .Where((member, rate) => member.Distance!.Upper < space.MinDistance[rate])
                .FirstOrDefault();
            if (miss is null)
                return Ties.Numbered([fresh.AtTarget(winner, token), .. rest[1..]]);
            Missed.Add(miss);
        }

        return [];
    }

    private Candidate Measured(int index, CancellationToken cancellation)
    {
        Walker walker = evolved[index].Walker;
        var candidate = new Candidate(state.Configurations.Length + index, walker.P, walker.S, walker.Words);
        long effort = ImpulseSearch.EffortPerSecond / 40 / space.Rates.Count;

        // Single impulses always finish, so that even an interrupted search has a word to show.
        candidate = Runner.Measure(
            candidate,
            new DistanceAnalysis(DistanceMethod.AllZero) { Effort = 0 },
            CancellationToken.None
        );
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse) { Effort = effort };
        return Runner.Measure(candidate, analysis, cancellation);
    }
}
