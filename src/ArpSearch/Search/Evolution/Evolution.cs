using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Evolves whole designs by their simulated BLER. Each generation changes the best designs a little, races the children
/// against the population, and keeps those with the best cautious bound. Kinds of change that succeed are tried more
/// often. A generation depends only on the state and the seed, never on the threads.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="state">Where it goes on from.</param>
/// <param name="budget">Core-seconds for the whole evolution.</param>
internal sealed class Evolution(SearchSpace space, SearchState state, double budget)
{
    private const int Children = 16;
    private const int Kept = 16;
    private const int KeptWithTheSameMasks = 4;
    private const int KeptWithTheSameShare = 11;
    private const double ForecastShare = 0.15;
    private const int Tries = 8;
    private const double Caution = 1;
    private const double LeastExposure = 10;
    private const double Memory = 0.93;

    // Early epochs try many designs where errors are cheap; later ones try few, nearer to the target.
    private static readonly (double End, int Generations, double LevelOverTarget)[] Epochs =
    [
        (0.12, 14, 20),
        (0.42, 26, 6),
        (0.74, 10, 2),
        (1, 4, 1),
    ];

    private readonly EvolutionState own = state.Evolution ??= new EvolutionState();
    private readonly FailurePredictor predictor = new(space);
    private readonly int threads = Limits.Threads(space.Options.Threads);

    public bool IsOver => own.Generations > 0 && (own.Spent >= budget || own.Population.Count == 0);

    /// <summary>Runs one generation; the first only builds designs. One that is cancelled changes nothing.</summary>
    public void Step(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        SimulationSettings settings = space.Settings.Derive(-10 - own.Generations);
        Epoch? epoch = own.Generations == 0 ? null : EpochNow(settings.Derive(-1), cancellation);
        if (cancellation.IsCancellationRequested && own.Generations > 0)
            return;
        if (epoch is null && own.Generations > 0)
        {
            own.Spent = budget;
            return;
        }

        (Individual? Child, StageCounts Stages)[] born = Workers.Map(
            [.. Enumerable.Range(0, Children)],
            threads,
            index =>
                Child(
                    epoch?.RepairWork ?? 0,
                    new RandomStream(RandomStream.Derive((ulong)settings.Seed, -2 - index)),
                    cancellation
                )
        );
        List<Individual> field =
        [
            .. own
                .Population.Concat(born.Select(entry => entry.Child).OfType<Individual>())
                .DistinctBy(individual => individual.Key()),
        ];
        if (epoch is not null)
            field = Race(field, epoch, settings, cancellation);
        if (cancellation.IsCancellationRequested && own.Generations > 0)
            return;

        Array.ForEach(born, entry => state.StageCounts.Add(entry.Stages));
        bool isNew = !ReferenceEquals(epoch, own.Epoch);
        own.Population = field;
        own.Epoch = epoch;
        own.Generations++;
        double seconds = space.Time is null ? epoch?.NominalSeconds ?? 0 : clock.Elapsed.TotalSeconds * threads;
        own.Spent += seconds;
        if (epoch is not null && !isNew)
            own.Slowness = double.Lerp(own.Slowness, seconds / epoch.NominalSeconds, 0.3);
    }

    private (Individual?, StageCounts) Child(long repairWork, RandomStream random, CancellationToken cancellation)
    {
        var stages = new StageCounts();
        int tries = own.Generations == 0 ? 4 * Tries : Tries;
        for (
            int attempt = 0;
            attempt < tries && !(cancellation.IsCancellationRequested && own.Generations > 0);
            attempt++
        )
        {
            int size = own.Population.Count;
            Individual? parent = size == 0 ? null : own.Population[(int)(size * Math.Pow(random.NextDouble(), 2.5))];
            Change change = parent is null ? Change.Fresh : PickChange(random);
            if (
                new Variation(space, predictor, repairWork, stages, random).Make(change, parent, cancellation) is
                { } child
            )
            {
                return (child, stages);
            }
        }

        return (null, stages);
    }

    /// <summary>
    /// By recent success. The first epoch draws half of its designs afresh, since small changes stay in a basin.
    /// </summary>
    private Change PickChange(RandomStream random)
    {
        if (own.Epoch is null or { Number: 0 } && random.Next(2) == 0)
            return Change.Fresh;
        double[] weights = [.. own.Succeeded.Zip(own.Tried, (succeeded, tried) => (succeeded + 0.3) / (tried + 3))];
        double pick = random.NextDouble() * weights.Sum();
        int change = 0;
        for (double sum = weights[0]; sum < pick && change < weights.Length - 1; sum += weights[change])
            change++;
        return (Change)change;
    }

    private List<Individual> Race(
        List<Individual> field,
        Epoch epoch,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        Yardstick yardstick = epoch.Yardstick;
        int parents = own.Population.Count;
        bool isNew = !ReferenceEquals(epoch, own.Epoch);
        if (isNew && epoch.RepairWork > 0)
            field = [.. Workers.Map(field, threads, individual => WithWords(individual, cancellation))];
        TurboCode[][] codes = Workers.Map(field, threads, individual => individual.Codes(space));
        Evidence[] evidence = Workers.Map([.. field.Index()], threads, entry =>
            entry.Index < parents && !isNew
                ? entry.Item.Evidence
                : yardstick.Prior(codes[entry.Index], epoch.RepairWork > 0 ? entry.Item.Walker.Words : [], space)
        );
        int entrants = Math.Max(Children, evidence.Count(known => known.Exposure == 0));
        SuccessiveHalving.Run(
            yardstick,
            codes,
            evidence,
            (entrants, 2),
            entrants * epoch.Exposure,
            settings,
            cancellation
        );
        if (cancellation.IsCancellationRequested)
            return field;

        int[] order = [.. Enumerable.Range(0, field.Count).OrderBy(i => yardstick.Bound(evidence[i], Caution))];
        int[] kept = Diverse(order, field);
        Credit(field.Skip(parents), kept.Take(Kept / 2).Where(i => i >= parents).Select(i => field[i]));
        state.StageCounts.Count(Stage.Ranking, field.Count - parents, 0);
        return [.. kept.Select(i => field[i] with { Evidence = evidence[i] })];
    }

    /// <summary>The design with its light words, which give its floor.</summary>
    private Individual WithWords(Individual individual, CancellationToken cancellation) =>
        individual.Walker.WeightLimits.Length > 0 ? individual : Repaired(individual, work: 0, cancellation);

    private Individual Repaired(Individual individual, long work, CancellationToken cancellation)
    {
        var repair = new LayerRepair(
            space,
            individual.Configuration,
            individual.Walker,
            new StageCounts(),
            new RandomStream(0)
        );
        return individual with { Walker = repair.Lower(predictor, work, cancellation) };
    }

    /// <summary>
    /// The leader after a short repair, if floors matter and the epoch can pay for it; a deep target needs it at any
    /// price. An earlier leader will not do: it may not converge at this epoch's SNR, and every floor that is scaled
    /// from its reliability would then vanish.
    /// </summary>
    private Individual? RepairedLeader(Yardstick yardstick, double epochSeconds, CancellationToken cancellation)
    {
        if (!Yardstick.NeedsFloors(space, yardstick.Level) || !space.Settings.Link.IsVector)
            return null;
        Individual leader = own.Population[0];
        long firstLook = FirstLook(leader.Configuration.Q);
        double seconds = 2 * firstLook * AttemptRunner.NominalSecondsOfAnIteration(space);
        bool isWorthIt = space.HasDeepTarget || seconds < ForecastShare * epochSeconds;
        return isWorthIt ? Repaired(leader, firstLook, cancellation) : null;
    }

    private long FirstLook(int q) =>
        ImpulseScreen.FirstLook(space.Bits, q * space.Constituent.Inputs, space.Rates.Count);

    /// <summary>
    /// The best, with few of the same masks, share of data sent or searched polynomials, unless there are no others.
    /// </summary>
    private int[] Diverse(int[] order, List<Individual> field)
    {
        HashSet<int> surplus = [];
        void Limit<T>(Func<Configuration, T> trait, int most)
        {
            int[] others = [.. order.Where(i => !surplus.Contains(i))];
            surplus.UnionWith(others.GroupBy(i => trait(field[i].Configuration)).SelectMany(same => same.Skip(most)));
        }

        Limit(configuration => configuration.MaskKey(), KeptWithTheSameMasks);
        Limit(configuration => configuration.DataShare(), KeptWithTheSameShare);
        if (space.Options.SearchedStates is not null)
        {
            Limit(configuration => configuration.Masks[0].Constituent.ToString(), KeptWithTheSameMasks);
            Limit(configuration => configuration.Masks[0].Constituent.Feedback, Kept / 2);
        }

        HashSet<int> kept = [.. order.OrderBy(surplus.Contains).Take(Kept)];
        return [.. order.Where(kept.Contains)];
    }

    private void Credit(IEnumerable<Individual> children, IEnumerable<Individual> successes)
    {
        for (int change = 0; change < own.Tried.Length; change++)
        {
            own.Tried[change] = (Memory * own.Tried[change]) + children.Count(child => (int)child.Origin == change);
            own.Succeeded[change] =
                (Memory * own.Succeeded[change]) + successes.Count(child => (int)child.Origin == change);
        }
    }

    /// <summary>
    /// Repair gets half of a child's time, where that buys more than a first look at its words. On short blocks light
    /// words count at every BLER, so there it may take most of the time.
    /// </summary>
    private (long Work, double Seconds) RepairShare(double seconds)
    {
        double iteration = AttemptRunner.NominalSecondsOfAnIteration(space);
        long firstLook = FirstLook(Math.Min(own.Population[0].Configuration.Q, 16));
        long work = Math.Min((long)(seconds / 2 / iteration) - firstLook, 24 * firstLook);
        if (space.Length <= SearchBudget.ShortBlock && 2 * firstLook * iteration < 0.8 * seconds)
            work = Math.Max(work, firstLook);
        return 2 * work < firstLook ? (0, 0) : (work, (firstLook + work) * iteration);
    }

    /// <summary>The epoch that the budget has come to. Null if no design reaches its BLER.</summary>
    private Epoch? EpochNow(SimulationSettings settings, CancellationToken cancellation)
    {
        int number = Math.Min(Epochs.Count(epoch => epoch.End * budget <= own.Spent), Epochs.Length - 1);
        if (own.Epoch?.Number == number)
            return own.Epoch;
        (double end, int generations, double levelOverTarget) = Epochs[number];
        double seconds =
            (end - (number == 0 ? 0 : Epochs[number - 1].End)) * budget / own.Slowness / generations / Children;
        TurboCode[] leader = own.Population[0].Codes(space);

        (long repairWork, double repair) = RepairShare(seconds);
        double frameSeconds = Yardstick.FrameSeconds(leader, settings.Link);
        double frames = (seconds - repair) / frameSeconds;
        int rounds = SuccessiveHalving.Rounds(Children, 2);
        (double Level, BlerEstimator Estimator) reach = Yardstick.Reach(
            space,
            frames,
            rounds * LeastExposure,
            space.Options.Objective.TargetBler * levelOverTarget
        );
        Yardstick? yardstick = own
            .Population.Take(3)
            .Select(individual => Yardstick.Calibrate(individual.Codes(space), reach, settings, cancellation))
            .FirstOrDefault(calibrated => calibrated is not null);
        if (yardstick is null)
            return null;
        double epochSeconds = seconds * generations * Children;
        if (repairWork == 0 && RepairedLeader(yardstick, epochSeconds, cancellation) is { } repaired)
            yardstick = yardstick.WithForecasts(repaired.Codes(space), repaired.Walker.Words, space);

        // Frames to spare go half to finer measurement and half to more generations.
        double affordable = frames / yardstick.FramesForAnError(space.Bits) / rounds;
        double exposure =
            affordable < LeastExposure
                ? Math.Max(affordable, LeastExposure / 3)
                : Math.Sqrt(affordable * LeastExposure);
        double simulation = rounds * exposure * yardstick.FramesForAnError(space.Bits) * frameSeconds;
        return new Epoch(number, yardstick, exposure, repairWork, Children * (simulation + repair + 1e-3));
    }
}
