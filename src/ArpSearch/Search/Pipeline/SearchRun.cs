using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>One search from masks to ranking, new or resumed, and how its budget is shared among the phases.</summary>
internal sealed class SearchRun(SearchSpace space, SearchState? checkpoint, ISearchObserver? observer)
{
    // Shares of the budget, each capped in core-seconds, as more would not change the outcome.
    private const double MaskShare = 0.08;
    private const double FinalistShare = 0.12;
    private const double RaceShare = 0.12;
    private const double MostForMasks = 60;
    private const double MostForFinalists = 240;
    private const double MostForRace = 120;
    private const double ExhaustiveBudget = 30;

    private readonly SearchOptions options = space.Options;
    private readonly int threads = Limits.Threads(space.Options.Threads);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double earlierSeconds = checkpoint?.Seconds ?? 0;

    public SearchState State { get; private set; } = checkpoint ?? new SearchState();

    /// <summary>
    /// The whole budget in core-seconds. With attempts alone it is nominal, and so the same on every machine.
    /// </summary>
    private double Budget
    {
        get
        {
            double withoutTime = options.Attempts is null ? ExhaustiveBudget : double.MaxValue;
            double byTime = space.Time?.TotalSeconds * threads ?? withoutTime;
            double byAttempts = options.Attempts * 1.5 * AttemptRunner.NominalSeconds(space) ?? double.MaxValue;
            return Math.Min(byTime, byAttempts);
        }
    }

    /// <summary>The wall time still to come, by the budget.</summary>
    public TimeSpan Remaining
    {
        get
        {
            double total = space.Time?.TotalSeconds ?? (Budget / threads);
            return TimeSpan.FromSeconds(Math.Clamp(total - Seconds, 0, TimeSpan.MaxValue.TotalSeconds / 2));
        }
    }

    private double FinalistEffort => Math.Min(FinalistShare * Budget, MostForFinalists);

    private double RaceEffort => Math.Min(RaceShare * Budget, MostForRace);

    private double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    private AttemptRunner Runner => new(space, State.Configurations);

    public SearchResult Run(CancellationToken cancellation)
    {
        if (options.Strategy == SearchStrategy.Exhaustive)
            return Exhaust(cancellation);
        Explore(long.MaxValue, cancellation);
        return Finish(cancellation);
    }

    /// <summary>Runs attempts until the budget is spent or <paramref name="pauseAt"/> of them are done.</summary>
    public void Explore(long pauseAt, CancellationToken cancellation)
    {
        if (!ChooseConfigurations(cancellation))
            return;
        var scheduler = new AttemptScheduler(space, State);
        if (State.Pending.Count == 0)
            scheduler.Start(options.Walkers ?? (space.Time is null ? 8 : Math.Max(4, 2 * threads)));
        if (State.Attempts == 0 && State.Finalists.Count == 0 && options.Start is ArpInterleaver start && Meets(start))
        {
            var candidate = new Candidate(0, start.P, [.. start.S], []);
            var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse);
            Announce(Runner.Measure(candidate, analysis, cancellation), scheduler.Admit);
        }

        double deadline = space.Time?.TotalSeconds - ((FinalistEffort + RaceEffort) / threads) ?? double.MaxValue;
        bool hopeless = space.Floor.Span > InterleaverSpan.UpperBound(space.Length);
        new AttemptPipeline(State, Runner, threads).Run(
            Math.Min(hopeless ? 8 : pauseAt, options.Attempts ?? long.MaxValue),
            result => Announce(scheduler.TakeIn(result), _ => true),
            () => Report(SearchPhase.Interleavers) < deadline || State.Attempts == 0,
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
        Candidate[] finalists = new FinalistCheck(space, Runner, FinalistEffort).Run(State.Finalists, cancellation);
        Array.ForEach(finalists, finalist => observer?.Remeasured(Members(finalist)));
        return Rank(finalists, cancellation);
    }

    private SearchResult Exhaust(CancellationToken cancellation)
    {
        ExhaustiveSearch.CheckSize(space);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.Time ?? Timeout.InfiniteTimeSpan);
        if (!ChooseConfigurations(cancellation))
            return new SearchResult();
        Report(SearchPhase.Interleavers);
        var search = new ExhaustiveSearch(space, State.Configurations[0]);
        Candidate[] best = [.. search.Run(State.StageCounts, deadline.Token).Take(Math.Max(options.Top, 6))];
        bool complete = !deadline.IsCancellationRequested;
        Report(SearchPhase.Interleavers);
        if (!complete && !Array.Exists(best, candidate => candidate.Score.Shortfall == 0))
        {
            return new SearchResult
            {
                StageCounts = State.StageCounts,
                RanOutOfTime = !cancellation.IsCancellationRequested,
            };
        }

        SearchResult result = Rank(best, cancellation);
        return result with { IsProvenOptimal = complete && result.Designs.Count > 0 };
    }

    private SearchResult Rank(Candidate[] finalists, CancellationToken cancellation)
    {
        var stages = new StageCounts();
        stages.Add(State.StageCounts);
        var result = new SearchResult { StageCounts = stages, Attempts = State.Attempts };
        Design[][] designs = [.. finalists.Where(finalist => finalist.Score.Shortfall == 0).Select(Members)];
        if (designs.Length == 0)
            return cancellation.IsCancellationRequested ? result : Failure(result, finalists.FirstOrDefault());
        observer?.Progress(SearchPhase.Race, State);
        var settings = new SimulationSettings { Seed = options.Seed + ((long)options.Shard << 32), Threads = threads };
        var ranking = new BlerRanking(options.TargetBler, settings, RaceEffort)
        {
            Time = space.Time is null ? null : TimeSpan.FromSeconds(RaceEffort / threads),
        };
        Design[][] ranked = ranking.Run(designs, options.Top, cancellation);
        stages.Count(Stage.Ranking, designs.Length, ranked.Length);
        return result with { Designs = [.. ranked.SelectMany(members => members)] };
    }

    private SearchResult Failure(SearchResult result, Candidate? nearest)
    {
        if (nearest is not null)
        {
            Design miss = Members(nearest)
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
        double effort = Math.Min(MaskShare * Budget, MostForMasks);
        Configuration[] configurations = ConfigurationChoice.For(space, effort, stages, cancellation);
        if (!cancellation.IsCancellationRequested)
            State = new SearchState { Configurations = configurations, StageCounts = stages };
        return State.Configurations.Length > 0;
    }

    private bool Meets(ArpInterleaver start) =>
        start.Span() >= space.Floor.Span && start.CorrelationGirth() >= space.Floor.Girth && space.IsParallel(start);

    private void Announce(Candidate? candidate, Func<Candidate, bool> admit)
    {
        State.Seconds = Seconds;
        if (candidate is not null && admit(candidate))
            observer?.Found(Members(candidate), State, ReferenceEquals(candidate, State.Finalists[0]));
    }

    private double Report(SearchPhase phase)
    {
        State.Seconds = Seconds;
        observer?.Progress(phase, State);
        return State.Seconds;
    }

    private Design[] Members(Candidate candidate)
    {
        TurboCode[] codes = Runner.Codes(candidate);
        string? family = codes.Length > 1 ? codes[0].Id : null;
        return
        [
            .. codes.Select((code, rate) => new Design(code) { Distance = candidate.Distances[rate], Family = family }),
        ];
    }
}
