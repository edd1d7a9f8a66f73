using System.Diagnostics;
using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>One search from masks to ranking, new or resumed.</summary>
internal sealed class SearchRun(SearchSpace space, SearchState? checkpoint, ISearchObserver? observer)
{
    // A search that has no design yet gives up after so many trials, if its budget is spent or its span cannot be had.
    private const int LeastTrials = 8;

    private readonly SearchBudget budget = new(space);
    private readonly SearchOptions options = space.Options;
    private readonly int threads = Limits.Threads(space.Options.Threads);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double earlierSeconds = checkpoint?.Seconds ?? 0;
    private readonly long earlierWork = checkpoint?.Work ?? 0;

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

    /// <summary>Real over nominal seconds so far; 1 where the clock must not matter.</summary>
    private double Slowness =>
        space.Time is null
            ? 1
            : (1 + (clock.Elapsed.TotalSeconds * threads)) / (1 + ((State.Work - earlierWork) * space.Costs.Trial));

    public SearchResult Run(CancellationToken cancellation)
    {
        if (options.Strategy == SearchStrategy.Exhaustive)
            Exhaust(cancellation);
        else
            Explore(() => false, cancellation);
        return Finish(cancellation);
    }

    /// <summary>Works only until there is a first design, or a few trials have given none.</summary>
    public void Begin(CancellationToken cancellation)
    {
        if (options.Strategy != SearchStrategy.Exhaustive && !State.HasDesign)
            Explore(() => State.HasDesign || State.Work >= LeastTrials, cancellation);
    }

    /// <summary>The loop: runs trials until the budget is spent, or it is told to pause.</summary>
    public void Explore(Func<bool> pause, CancellationToken cancellation)
    {
        if (!space.DesignsForBler && !ChooseMasks(cancellation))
            return;
        Report(SearchPhase.Interleavers);
        EnterStart(cancellation);
        var halving = new SuccessiveHalving(space, State);
        int walkers = options.Walkers ?? (space.Time is null ? SearchBudget.Walkers : Math.Max(4, 2 * threads));
        double deadline = space.Time?.TotalSeconds - (budget.Ending / threads) ?? double.MaxValue;
        long work =
            space.Floor.Span > InterleaverSpan.UpperBound(space.Length) ? LeastTrials : budget.Work ?? long.MaxValue;
        bool MustGoOn() => !State.HasDesign && State.Work < LeastTrials;

        // A trial that falls due after the attempts is planned all the same, so that a larger budget finds it pending.
        bool IsInBudget(Trial trial) => trial.Due <= 1 + ((work - 1) / walkers);
        using var pipeline = new TrialPipeline(
            new TrialRunner(space, State.Shortlist),
            Math.Min(threads, walkers),
            cancellation
        );
        pipeline.Add(State.Pending.OrderBy(trial => trial.Number).Where(IsInBudget));
        while (!pipeline.IsStopped && !pause() && (Report(SearchPhase.Interleavers) < deadline || MustGoOn()))
        {
            if (State.Pending.Count < walkers)
            {
                Trial planned = halving.Plan(mostWork: (deadline - Seconds) / Slowness / space.Costs.Trial);
                pipeline.Add(IsInBudget(planned) ? [planned] : []);
            }
            else if (!IsInBudget(State.Pending[0]) || (State.Work >= work && !MustGoOn()))
            {
                State.Attempts = Math.Max(State.Attempts, work / space.Costs.TrialsOfAnAttempt);
                return;
            }
            else if (pipeline.Take(State.Pending[0]) is TrialResult result)
            {
                TakeIn(halving, result);
            }
        }

        if (Seconds >= deadline)
            pipeline.Untaken.ToList().ForEach(result => TakeIn(halving, result));
    }

    /// <summary>Measures the finalists again, ranks those that meet the constraints, and measures the winner afresh.</summary>
    public SearchResult Finish(CancellationToken cancellation)
    {
        double slowness = State.Work > earlierWork ? Slowness : 1;
        Report(SearchPhase.Finalists);
        var stages = new StageCounts();
        stages.Add(State.StageCounts);
        var counts = new SearchResult { StageCounts = stages, Attempts = State.Attempts };
        if (options.Strategy == SearchStrategy.Exhaustive)
        {
            State.Entrants = State.Shortlist.Length == 0 ? [] : new ExhaustiveSearch(space, State).Finalists();
            bool isCutShort = ExhaustiveSearch.PiecesLeft(space, State).Length > 0;
            if (isCutShort && !State.Entrants.Exists(candidate => candidate.Score.Shortfall == 0))
                return counts with { RanOutOfTime = !cancellation.IsCancellationRequested };
        }

        // A search that is resumed or merged after its time still gets most of its ending.
        double seconds = Math.Max((space.Time?.TotalSeconds - Seconds) * threads ?? budget.Ending, 0.8 * budget.Ending);
        var ending = new Ending(space, State, observer)
        {
            Scale = Math.Min(1.25, seconds / budget.Ending),
            Slowness = slowness,
        };
        SearchResult result = ending.Run(counts, cancellation);
        return result with
        {
            IsProvenOptimal = State.Pieces?.Count == ExhaustiveSearch.Pieces && result.Designs.Count > 0,
        };
    }

    private void TakeIn(SuccessiveHalving halving, TrialResult result)
    {
        halving.TakeIn(result);
        State.Attempts = Math.Max(
            State.Attempts,
            Math.Min(State.Work, budget.Work ?? long.MaxValue) / space.Costs.TrialsOfAnAttempt
        );
        Announce();
    }

    /// <summary>Tells of a new leader.</summary>
    private void Announce()
    {
        if (State.Leader is not Candidate leader || leader.Key == State.Leads.LastOrDefault()?.Candidate.Key)
            return;
        State.Leads.Add(new Lead(State.Work, leader));
        State.Leads.RemoveRange(0, Math.Max(0, State.Leads.FindLastIndex(lead => 3 * lead.Work <= State.Work)));
        State.Seconds = Seconds;
        observer?.Found(
            FinalistCheck.WithSomeDistance(space, leader).Members(space),
            State,
            leader.Needs.Length > 0 ? leader.Needs.Average(need => need.Mean) : null
        );
    }

    /// <summary>A design to start from is a finalist as it is, if its masks are known.</summary>
    private void EnterStart(CancellationToken cancellation)
    {
        MaskSet[]? masks = State.Shortlist.FirstOrDefault() ?? space.Masks;
        if (State.HasDesign || space.Start is not ArpInterleaver start || masks is null || !space.Admits(start))
            return;

        var candidate = new Candidate(masks, start.P, [.. start.S], space.PinnedRule(masks[0])!)
        {
            Kept = space.Floor.AtLeast(new(2, 2)),
        };
        State.Entrants.Add(
            candidate.WithDistances(space, new DistanceAnalysis(DistanceMethod.DoubleImpulse), cancellation)
        );
        Announce();
    }

    private void Exhaust(CancellationToken cancellation)
    {
        ExhaustiveSearch.CheckSize(space);
        using CancellationTokenSource deadline = Deadline.After(
            options.Budget.Time - TimeSpan.FromSeconds(earlierSeconds),
            cancellation
        );
        if (!ChooseMasks(cancellation))
            return;
        Report(SearchPhase.Interleavers);
        new ExhaustiveSearch(space, State).Run(ReportPieces, deadline.Token);
    }

    private void ReportPieces()
    {
        int left = ExhaustiveSearch.PiecesLeft(space, State).Length;
        double byPace = Seconds * (State.Attempts + left) / Math.Max(1, State.Attempts);
        exhaustiveSeconds = Math.Min(byPace, options.Budget.Time?.TotalSeconds ?? double.MaxValue);
        Report(SearchPhase.Interleavers);
    }

    private bool ChooseMasks(CancellationToken cancellation)
    {
        if (State.Shortlist.Length > 0)
            return true;
        observer?.Progress(SearchPhase.Masks, State);
        var stages = new StageCounts();
        MaskSet[][] shortlist = MaskShortlist.For(space, budget.Masks, stages, cancellation);
        if (cancellation.IsCancellationRequested)
            return false;
        State.Shortlist = shortlist;
        State.StageCounts.Add(stages);
        return true;
    }

    private double Report(SearchPhase phase)
    {
        State.Seconds = Seconds;
        observer?.Progress(phase, State);
        return State.Seconds;
    }
}
