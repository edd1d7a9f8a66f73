namespace ArpSearch.Search;

/// <summary>
/// Decides what each trial does, by asynchronous successive halving (Li and others, MLSys 2020). For every few
/// candidates that arrive on a rung, the best that waits there goes up to the next, which spends as many times more on
/// it. All other work makes new candidates from the best. So the rungs take equal shares, and more time adds rungs.
/// </summary>
/// <remarks>
/// Work is counted in trials of rung 0. Results are taken in when they would be due if all pending trials ran side by
/// side at the nominal speed, so the plan does not depend on the threads or the clock.
/// </remarks>
internal sealed class SuccessiveHalving(SearchSpace space, SearchState state)
{
    // Until so many rungs are filled, half of the candidates are fresh, since small changes stay in a basin.
    private const int FirstRungs = 4;

    // A rung keeps the best of so many kinds, however they rank.
    private const int KindsKept = 3;

    private readonly Tuning tuning = space.Tuning;

    /// <summary>The work of one trial on a rung.</summary>
    public long Work(int rung) => (long)Math.Pow(tuning.Growth, rung);

    /// <summary>Plans a trial. One of more work than the time allows is passed over.</summary>
    public Trial Plan(double mostWork)
    {
        long number = state.Planned++;
        var random = new RandomStream(RandomStream.Derive((ulong)space.Settings.Seed, -2 - number));
        int rung = state.Rungs.Count;
        while (rung > 0 && !(Work(rung) <= mostWork && IsDue(state.Rungs[rung - 1])))
            rung--;

        Candidate? candidate = rung == 0 ? Parent(random) : state.Rungs[rung - 1].Promote(tuning.MixesKinds);
        Candidate? best = state.Rungs.ElementAtOrDefault(rung)?.Waiting.FirstOrDefault() ?? candidate;
        var trial = new Trial(number, rung, candidate, state.Now + Work(rung)) { Near = best?.Needs ?? [] };
        state.Pending.Insert(state.Pending.FindLastIndex(other => other.Due <= trial.Due) + 1, trial);
        return trial;
    }

    public void TakeIn(TrialResult result)
    {
        Trial trial = result.Trial;
        state.Pending.RemoveAll(other => other.Number == trial.Number);
        state.Now = Math.Max(state.Now, trial.Due);
        state.Work += Work(trial.Rung);
        state.StageCounts.Add(result.Stages);
        if (result.Violation?.IsNearerThan(state.NearestMiss) == true)
            state.NearestMiss = result.Violation;
        if (result.Candidate is Candidate candidate)
            Admit(trial.Rung, [candidate], arrivals: 1);
    }

    /// <summary>Lets candidates wait on a rung, as far as they are among its best.</summary>
    public void Admit(int rung, IEnumerable<Candidate> candidates, long arrivals)
    {
        while (state.Rungs.Count <= rung)
            state.Rungs.Add(new Rung());
        Rung own = state.Rungs[rung];
        own.Arrived += arrivals;
        Candidate[] field = [.. candidates.Concat(own.Waiting).DistinctBy(candidate => candidate.Key)];
        List<Candidate> ranked = Standings.Order(space, field);
        int room = Math.Max(tuning.Waiting, space.Options.Top);
        IEnumerable<Candidate> others = ranked
            .DistinctBy(candidate => candidate.Kind())
            .Take(tuning.MixesKinds ? KindsKept : 0);
        own.Waiting = [.. ranked.Take(room).Union(others)];
    }

    private bool IsDue(Rung rung) => rung.Waiting.Count > 0 && rung.Arrived >= tuning.Growth * (rung.Promoted + 1);

    /// <summary>Any rung may give the parent: the low ones know their candidates soon, and the high ones well.</summary>
    private Candidate? Parent(RandomStream random)
    {
        List<Candidate>[] fields =
        [
            .. state.Rungs.Skip(1).Select(rung => rung.Waiting).Append(state.Entrants).Where(field => field.Count > 0),
        ];
        if (fields.Length == 0 || random.NextDouble() < (state.Rungs.Count < FirstRungs ? 0.5 : tuning.FreshShare))
            return null;
        List<Candidate> chosen = fields[Math.Max(random.Next(fields.Length), random.Next(fields.Length))];
        return chosen[(int)(chosen.Count * Math.Pow(random.NextDouble(), 3))];
    }
}
