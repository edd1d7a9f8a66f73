namespace ArpSearch.Search;

/// <summary>
/// Decides what each attempt does. Results are taken in by number, and each plans one new attempt, so the plan does not
/// depend on which thread finished first. Walkers compete by successive halving: at ages 2, 6, 18, … only those in the
/// best third of their predecessors go on, and the others make way for new ones, often of a configuration that has done
/// well.
/// </summary>
internal sealed class AttemptScheduler(SearchSpace space, SearchState state)
{
    private const int FirstRung = 2;
    private const int FirstTried = 8;
    private const int Memory = 48;
    private const int LeastFinalists = 5;
    private const int OtherGroups = 3;

    private int FinalistCount => Math.Max(space.Options.Top, LeastFinalists);

    public void Start(int walkers)
    {
        while (state.Pending.Count < walkers)
            Plan(null, 0);
    }

    /// <summary>
    /// Takes in the result of the first pending attempt, and returns its candidate if that has become a finalist.
    /// </summary>
    public Candidate? TakeIn(AttemptResult result)
    {
        state.StageCounts.Add(result.StageCounts);
        if (result.Violation is Violation violation && IsNearer(violation, state.NearestMiss))
            state.NearestMiss = violation;

        int configuration = result.Attempt.Configuration;
        Candidate? admitted = result.Candidate is Candidate candidate && Admit(candidate) ? candidate : null;
        Walker? survivor = result.Walker is Walker walker && GoesOn(walker, configuration) ? walker : null;
        Plan(survivor, configuration);
        state.Pending.RemoveAt(0);
        state.Attempts++;
        return admitted;
    }

    /// <summary>
    /// Keeps the best designs, and the best of a few other groups of configurations, since only the race can compare
    /// their waterfalls.
    /// </summary>
    public bool Admit(Candidate candidate)
    {
        if (state.Finalists.Exists(finalist => finalist.Key == candidate.Key))
            return false;
        Candidate[] sorted = [.. state.Finalists.Append(candidate).OrderBy(finalist => finalist.Score.Order())];
        state.Finalists = [.. sorted.Where(Stays).Take(FinalistCount + OtherGroups)];
        return state.Finalists.Contains(candidate);

        bool Stays(Candidate finalist, int rank) =>
            rank < FinalistCount || ReferenceEquals(finalist, BestOf(sorted, finalist.Configuration));
    }

    /// <summary>A miss is nearer if it reached a later stage, or fell less short at the same one.</summary>
    private static bool IsNearer(Violation violation, Violation? known) =>
        known is null || (violation.Stage, -violation.Shortfall).CompareTo((known.Stage, -known.Shortfall)) > 0;

    private static void Remember<T>(List<T> list, T item)
    {
        list.Add(item);
        if (list.Count > Memory)
            list.RemoveAt(0);
    }

    private Candidate? BestOf(IEnumerable<Candidate> sorted, int configuration) =>
        sorted.FirstOrDefault(finalist =>
            state.Configurations[finalist.Configuration].Group == state.Configurations[configuration].Group
        );

    private bool GoesOn(Walker walker, int configuration)
    {
        int rung = 0;
        long age = FirstRung;
        for (; age < walker.Age; age *= 3)
            rung++;
        if (age != walker.Age)
            return true;
        if (rung == state.Rungs.Count)
            state.Rungs.Add([]);
        bool passes = 3 * state.Rungs[rung].Count(other => other.Beats(walker.Best)) <= state.Rungs[rung].Count;
        Remember(state.Rungs[rung], walker.Best);
        if (passes)
            Remember(state.Promising, configuration);
        return passes;
    }

    private void Plan(Walker? walker, int configuration)
    {
        long number = state.Attempts + state.Pending.Count;
        if (walker is null)
            configuration = ConfigurationForNewWalker(number);
        state.Pending.Add(new Attempt(number, configuration, walker, WeightLimits(), ScoreToBeat(configuration)));
    }

    private int ConfigurationForNewWalker(long attempt)
    {
        var random = new RandomStream(RandomStream.Derive((ulong)space.Options.Seed, -2 - attempt));
        bool explore =
            state.Started < Math.Min(FirstTried, state.Configurations.Length)
            || state.Promising.Count == 0
            || random.Next(3) == 0;
        return explore ? (int)(state.Started++ % state.Configurations.Length) : random.Pick(state.Promising);
    }

    /// <summary>By rate: the weight up to which words keep a design from the least distance, or the record.</summary>
    private int[] WeightLimits()
    {
        Candidate? record = state.Finalists.FirstOrDefault();
        return [.. space.MinDistance.Select((least, rate) => Math.Max(least - 1, ToBeatRecord(rate)))];

        int ToBeatRecord(int rate) => record is null ? 0 : LightWords.WeightLimitFor(record.Distances[rate].Upper);
    }

    /// <summary>The easier way to become a finalist: among the best of all, or as the best of its group.</summary>
    private DistanceScore ScoreToBeat(int configuration)
    {
        Candidate? rival = BestOf(state.Finalists, configuration)
            ?? state.Finalists.ElementAtOrDefault(FinalistCount + OtherGroups - 1);
        if (state.Finalists.Count < FinalistCount || rival is null)
            return DistanceScore.Worst;
        DistanceScore last = state.Finalists[FinalistCount - 1].Score;
        return rival.Score.Beats(last) ? last : rival.Score;
    }
}
