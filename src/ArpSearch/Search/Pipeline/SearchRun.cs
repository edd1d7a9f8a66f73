using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>One search from masks to ranking, new or resumed.</summary>
internal sealed class SearchRun(SearchSpace space, SearchState? checkpoint, ISearchObserver? observer)
{
    // An interrupted search takes up to this long to give its leader a distance.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private static readonly long[] FirstAttempts = [2, 8];

    private readonly SearchBudget budget = new(space);
    private readonly SearchOptions options = space.Options;
    private readonly int threads = Limits.Threads(space.Options.Threads);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double earlierSeconds = checkpoint?.Seconds ?? 0;

    // When an exhaustive search should end, by its pace so far.
    private double? exhaustiveSeconds;

    public SearchState State { get; } = checkpoint ?? new SearchState();

    /// <summary>The wall time still to come, by the budget.</summary>
    public TimeSpan Remaining
    {
        get
        {
            double total = exhaustiveSeconds ?? space.Time?.TotalSeconds ?? (budget.Total / threads);
            return TimeSpan.FromSeconds(Math.Clamp(total - Seconds, 0, TimeSpan.MaxValue.TotalSeconds / 2));
        }
    }

    private double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    private AttemptRunner Runner => new(space, State.Configurations);

    public SearchResult Run(CancellationToken cancellation)
    {
        if (options.Strategy == SearchStrategy.Exhaustive)
            return Exhaust(cancellation);
        Explore(long.MaxValue, cancellation);
        return Finish(cancellation);
    }

    /// <summary>Works only until there is a first design, or a few attempts have given none.</summary>
    public void Begin(CancellationToken cancellation)
    {
        if (options.Strategy == SearchStrategy.Exhaustive)
            return;
        if (space.DesignsForBler && !State.HasDesign && !cancellation.IsCancellationRequested)
            Evolve(untilFirst: true, cancellation);
        foreach (long attempts in FirstAttempts)
        {
            if (!State.HasDesign && !cancellation.IsCancellationRequested)
                Explore(attempts, cancellation);
        }
    }

    /// <summary>Runs attempts until the budget is spent or <paramref name="pauseAt"/> of them are done.</summary>
    public void Explore(long pauseAt, CancellationToken cancellation)
    {
        if (space.DesignsForBler)
        {
            Evolve(untilFirst: false, cancellation);
            HandOnMasks(cancellation);
            if (cancellation.IsCancellationRequested)
                return;
        }

        if (!ChooseConfigurations(cancellation))
            return;
        var scheduler = new AttemptScheduler(space, State);
        if (State.Pending.Count == 0)
            scheduler.Start(options.Walkers ?? (space.Time is null ? 8 : Math.Max(4, 2 * threads)));
        if (
            State.Attempts == 0
            && State.Finalists.Count == 0
            && options.Start is ArpInterleaver start
            && space.Admits(start)
        )
        {
            var candidate = new Candidate(0, start.P, [.. start.S], []);
            var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse);
            Announce(Runner.Measure(candidate, analysis, cancellation), scheduler.Admit);
        }

        double deadline = space.Time?.TotalSeconds - (budget.Ending / threads) ?? double.MaxValue;
        bool hopeless = space.Floor.Span > InterleaverSpan.UpperBound(space.Length);
        new AttemptPipeline(State, Runner, threads).Run(
            Math.Min(hopeless ? 8 : pauseAt, options.Budget.Attempts ?? long.MaxValue),
            result => Announce(scheduler.TakeIn(result), _ => true),
            () => Report(SearchPhase.Interleavers) < deadline || (State.Attempts == 0 && !State.HasDesign),
            cancellation
        );
        Report(SearchPhase.Interleavers);
    }

    /// <summary>
    /// Measures the finalists again with a stronger method, and races those that meet the constraints.
    /// </summary>
    public SearchResult Finish(CancellationToken cancellation)
    {
        observer?.Progress(SearchPhase.Finalists, State);
        if (options.Strategy == SearchStrategy.Exhaustive)
            return RankExhausted(cancellation);
        if (space.DesignsForBler)
            return FinishByBler(cancellation);
        return Rank(Checked(State.Finalists, Runner, cancellation), cancellation);
    }

    private Candidate[] Checked(
        IReadOnlyList<Candidate> finalists,
        AttemptRunner runner,
        CancellationToken cancellation
    )
    {
        Candidate[] measured = new FinalistCheck(space, runner, budget.Finalists).Run(finalists, cancellation);
        Array.ForEach(measured, finalist => observer?.Remeasured(Members(finalist, runner)));
        return measured;
    }

    /// <summary>Evolves designs until that budget is spent, or only until there is a first.</summary>
    private void Evolve(bool untilFirst, CancellationToken cancellation)
    {
        var evolution = new Evolution(space, State, budget.Evolution);
        EvolutionState own = State.Evolution!;
        using CancellationTokenSource deadline = Allowing(1.1 * (budget.Evolution - own.Spent), cancellation);
        string? announced = null;
        while (!evolution.IsOver && !(own.Generations > 0 && (untilFirst || deadline.IsCancellationRequested)))
        {
            Report(SearchPhase.Evolution);
            int? epoch = own.Epoch?.Number;
            evolution.Step(own.Generations == 0 ? CancellationToken.None : deadline.Token);
            if (own.Generations == 1 || own.Epoch?.Number != epoch)
                announced = AnnounceLeader(announced, cancellation);
        }

        if (announced is not null || own.Generations > 1)
            AnnounceLeader(announced, cancellation);
    }

    /// <summary>Gives the evolved masks to the long repair. That can take simulation, so it is not repeated.</summary>
    private void HandOnMasks(CancellationToken cancellation)
    {
        EvolutionState own = State.Evolution!;
        if (own.HandedOnAt == own.Generations || cancellation.IsCancellationRequested)
            return;
        Configuration[] extended = ConfigurationChoice.Extend(
            State.Configurations,
            space,
            own.Population,
            budget.Masks,
            cancellation
        );
        if (cancellation.IsCancellationRequested)
            return;
        State.Configurations = extended;
        own.HandedOnAt = own.Generations;
    }

    private string? AnnounceLeader(string? announced, CancellationToken cancellation)
    {
        if (State.Evolution?.Population is not [Individual leader, ..] || leader.Key() == announced)
            return announced;

        using var grace = new CancellationTokenSource();
        using CancellationTokenRegistration interruption = cancellation.Register(() => grace.CancelAfter(Grace));
        var ending = new BlerEnding(space, State);
        State.Seconds = Seconds;
        observer?.Found(Members(ending.Leader(grace.Token), ending.Runner), State, isRecord: true);
        return leader.Key();
    }

    private SearchResult FinishByBler(CancellationToken cancellation)
    {
        // A search that is resumed or merged after its time still gets the whole ending.
        double end = Math.Max(space.Time?.TotalSeconds ?? 0, Seconds + (0.8 * budget.Ending / threads));
        var ending = new BlerEnding(space, State);
        Candidate[] entrants;
        using (var grace = new CancellationTokenSource())
        using (cancellation.Register(() => grace.CancelAfter(Grace)))
            entrants = ending.Finalists(grace.Token);
        List<string> order = [.. entrants.Select(finalist => finalist.Key)];
        Candidate[] finalists = Checked(entrants, ending.Runner, cancellation);
        Candidate[] admitted =
        [
            .. finalists
                .Where(finalist => finalist.Score.Shortfall == 0)
                .OrderBy(finalist => order.IndexOf(finalist.Key)),
        ];
        SearchResult result = Counts();
        if (admitted.Length == 0)
        {
            return cancellation.IsCancellationRequested
                ? result
                : Failure(result, finalists.FirstOrDefault(), ending.Runner);
        }

        List<CancellationTokenSource> deadlines = [];
        (double, CancellationToken) Begin(SearchPhase phase)
        {
            observer?.Progress(phase, State);
            double later = phase == SearchPhase.Race ? budget.Measurement : 0;
            double planned = phase == SearchPhase.Race ? budget.Race : budget.Measurement;
            double effort = space.Time is null
                ? planned
                : Math.Clamp(((end - Seconds) * threads) - later, planned / 2, 2 * planned);
            deadlines.Add(Allowing(effort + (0.04 * budget.Total) + threads * Grace.TotalSeconds / 2, cancellation));
            return (effort, deadlines[^1].Token);
        }

        Design[][] ranked = ending.Rank(admitted, finalist => Members(finalist, ending.Runner), Begin, cancellation);
        deadlines.ForEach(deadline => deadline.Dispose());
        result.StageCounts.Count(Stage.Ranking, admitted.Length, ranked.Length);
        ending.Missed.ForEach(miss => observer?.Remeasured([miss with { Tier = null, Family = null }]));
        if (ranked.Length == 0)
            return result with { FailedStage = Names.Of(Stage.FullDistance), NearestMiss = ending.Missed[0] };
        return result with { Designs = [.. ranked.SelectMany(members => members)], RacedAt = ending.RacedAt };
    }

    /// <summary>Under a time budget, a token that is also cancelled after so many core-seconds.</summary>
    private CancellationTokenSource Allowing(double coreSeconds, CancellationToken cancellation)
    {
        TimeSpan? time = space.Time is null ? null : TimeSpan.FromSeconds(Math.Max(coreSeconds / threads, 0.05));
        return Deadline.After(time, cancellation);
    }

    private SearchResult Counts()
    {
        var stages = new StageCounts();
        stages.Add(State.StageCounts);
        return new SearchResult { StageCounts = stages, Attempts = State.Attempts };
    }

    private SearchResult Exhaust(CancellationToken cancellation)
    {
        ExhaustiveSearch.CheckSize(space);
        TimeSpan? left = options.Budget.Time - TimeSpan.FromSeconds(earlierSeconds);
        using CancellationTokenSource deadline = Deadline.After(left, cancellation);
        if (!ChooseConfigurations(cancellation))
            return new SearchResult();
        Report(SearchPhase.Interleavers);
        new ExhaustiveSearch(space, State).Run(ReportPieces, deadline.Token);
        return Finish(cancellation);
    }

    private void ReportPieces()
    {
        int left = ExhaustiveSearch.PiecesLeft(space, State).Length;
        double byPace = Seconds * (State.Attempts + left) / Math.Max(1, State.Attempts);
        exhaustiveSeconds = Math.Min(byPace, options.Budget.Time?.TotalSeconds ?? double.MaxValue);
        Report(SearchPhase.Interleavers);
    }

    private SearchResult RankExhausted(CancellationToken cancellation)
    {
        Candidate[] best = [.. new ExhaustiveSearch(space, State).Finalists()];
        bool isCutShort = ExhaustiveSearch.PiecesLeft(space, State).Length > 0;
        if (isCutShort && !Array.Exists(best, candidate => candidate.Score.Shortfall == 0))
            return Counts() with { RanOutOfTime = !cancellation.IsCancellationRequested };
        SearchResult result = Rank(best, cancellation);
        bool isComplete = State.Pieces?.Count == ExhaustiveSearch.Pieces;
        return result with { IsProvenOptimal = isComplete && result.Designs.Count > 0 };
    }

    private SearchResult Rank(Candidate[] finalists, CancellationToken cancellation)
    {
        SearchResult result = Counts();
        Design[][] designs =
        [
            .. finalists.Where(finalist => finalist.Score.Shortfall == 0).Select(finalist => Members(finalist, Runner)),
        ];
        if (designs.Length == 0)
            return cancellation.IsCancellationRequested ? result : Failure(result, finalists.FirstOrDefault(), Runner);
        observer?.Progress(SearchPhase.Race, State);
        var ranking = new BlerRanking(options.Objective.TargetBler, space.Settings, budget.Race)
        {
            Time = space.Time is null ? null : TimeSpan.FromSeconds(budget.Race / threads),
        };
        Design[][] ranked = ranking.Run(designs, options.Top, cancellation);
        result.StageCounts.Count(Stage.Ranking, designs.Length, ranked.Length);
        return result with { Designs = [.. ranked.SelectMany(members => members)] };
    }

    private SearchResult Failure(SearchResult result, Candidate? nearest, AttemptRunner runner)
    {
        if (nearest is not null)
        {
            Design miss = Members(nearest, runner)
                .Where((member, rate) => member.Distance!.Upper < space.MinDistance[rate])
                .First();
            return result with { FailedStage = Names.Of(Stage.FullDistance), NearestMiss = miss };
        }

        // An exhaustive search never builds what breaks a constraint, so a few ordinary attempts find the nearest miss.
        Violation? violation = State.NearestMiss
            ?? Enumerable.Range(0, 8).Select(ViolationOfAttempt).MinBy(other => other?.Shortfall);
        if (violation is null)
            return result with { FailedStage = Names.Of(Stage.QuickDistance) };
        TurboCode code = Runner.Codes(new Candidate(violation.Configuration, violation.P, violation.S, []))[0];
        return result with { FailedStage = Names.Of(violation.Stage), NearestMiss = new Design(code) };
    }

    private Violation? ViolationOfAttempt(int number)
    {
        var attempt = new Attempt(number, 0, null, new int[space.Rates.Count], DistanceScore.Worst);
        return Runner.Build(attempt, CancellationToken.None).Violation;
    }

    private bool ChooseConfigurations(CancellationToken cancellation)
    {
        if (State.Configurations.Length > 0)
            return true;
        observer?.Progress(SearchPhase.Masks, State);
        var stages = new StageCounts();
        double effort = budget.Masks;
        Configuration[] configurations = ConfigurationChoice.For(space, effort, stages, cancellation);
        if (!cancellation.IsCancellationRequested)
        {
            State.Configurations = configurations;
            State.StageCounts.Add(stages);
        }

        return State.Configurations.Length > 0;
    }

    private void Announce(Candidate? candidate, Func<Candidate, bool> admit)
    {
        State.Seconds = Seconds;
        if (candidate is not null && admit(candidate))
        {
            observer?.Found(
                Members(candidate, Runner),
                State,
                !space.DesignsForBler && ReferenceEquals(candidate, State.Finalists[0])
            );
        }
    }

    private double Report(SearchPhase phase)
    {
        State.Seconds = Seconds;
        observer?.Progress(phase, State);
        return State.Seconds;
    }

    private static Design[] Members(Candidate candidate, AttemptRunner runner)
    {
        TurboCode[] codes = runner.Codes(candidate);
        string? family = codes.Length > 1 ? codes[0].Id : null;
        return
        [
            .. codes.Select((code, rate) => new Design(code) { Distance = candidate.Distances[rate], Family = family }),
        ];
    }
}
