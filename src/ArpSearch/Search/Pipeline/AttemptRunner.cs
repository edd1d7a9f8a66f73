using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>The two working stages of the pipeline: building a candidate, and measuring its distance in full.</summary>
internal sealed class AttemptRunner(SearchSpace space, IReadOnlyList<Configuration> configurations)
{
    /// <summary>Up to this length, measuring a candidate includes a short try at a proof.</summary>
    public const int ProvenUpTo = 128;

    /// <summary>The decoder iterations of one attempt, each on 32 trials.</summary>
    private const long Work = 3000;

    private const int ParallelismTries = 50;
    private const int DescentStarts = 4;

    /// <summary>About how long an attempt takes on one core.</summary>
    public static double NominalSeconds(SearchSpace space) =>
        Work * ImpulseScreen.Probes(space.Rates.Count) * ((space.Bits * 20e-9) + (space.Rates.Count * 8e-6));

    /// <summary>About how long one decoder iteration on 32 impulse trials takes.</summary>
    public static double NominalSecondsOfAnIteration(SearchSpace space) =>
        (space.Bits * 60e-9 * space.Constituent.States / 8) + (space.Rates.Count * 5e-6);

    public AttemptResult Build(Attempt attempt, CancellationToken cancellation)
    {
        ulong shardStream = RandomStream.Derive((ulong)space.Options.Seed, space.Options.Shard);
        var random = new RandomStream(RandomStream.Derive(shardStream, attempt.Number));
        var result = new AttemptResult(attempt, new StageCounts());
        if (space.Options.Strategy == SearchStrategy.Plain)
            return Filter(result, random, cancellation);
        if (attempt.Walker is null)
            result = Construct(result, random, cancellation);
        else
            result = result with { Walker = attempt.Walker };
        if (result.Walker is not Walker start)
            return result;

        Configuration configuration = configurations[attempt.Configuration];
        var repair = new LayerRepair(space, configuration, start, result.StageCounts, random)
        {
            Convergence = Convergence(configuration),
        };
        long work = Work * ImpulseScreen.Probes(space.Rates.Count);
        (Walker walker, int[] shifts, int[][] words, DistanceScore score) = repair.Run(
            attempt.WeightLimits,
            work,
            cancellation
        );
        if (!score.Beats(walker.Best))
            return result with { Walker = walker };
        if (!score.Beats(attempt.ScoreToBeat))
            return result with { Walker = walker with { Best = score } };
        var candidate = new Candidate(attempt.Configuration, walker.P, shifts, words);
        return result with { Walker = walker, Candidate = candidate };
    }

    /// <summary>Measures the candidate, and tells its walker of the words that the screen missed.</summary>
    public AttemptResult Measure(AttemptResult result, CancellationToken cancellation)
    {
        if (result.Candidate is not Candidate candidate)
            return result;
        candidate = Measure(candidate, FullAnalysis(candidate.S.Length), cancellation);
        bool passed = candidate.Score.Shortfall == 0 && candidate.Score.Beats(result.Attempt.ScoreToBeat);
        result.StageCounts.Test(Stage.FullDistance, passed);
        Walker? walker = result.Walker;
        if (walker is not null)
        {
            DistanceScore best = candidate.Score.Beats(walker.Best) ? candidate.Score : walker.Best;
            walker = walker with { Words = [.. walker.Words, .. candidate.Words], Best = best };
        }

        return result with
        {
            Candidate = candidate,
            Walker = walker,
        };
    }

    /// <summary>
    /// Measures every rate on one thread. Each starts from the words known so far, the other rates' included.
    /// </summary>
    public Candidate Measure(Candidate candidate, DistanceAnalysis analysis, CancellationToken cancellation)
    {
        TurboCode[] codes = Codes(candidate);
        List<int[]> words = [];
        var distances = new DistanceEstimate[codes.Length];
        for (int rate = 0; rate < codes.Length; rate++)
        {
            DistanceAnalysis informed = analysis with { Threads = 1, KnownWords = [.. candidate.Words, .. words] };
            distances[rate] = informed.Run(codes[rate], out List<int[]> found, cancellation);
            words.AddRange(found.Take(200));
        }

        return candidate with
        {
            Distances = distances,
            Words = [.. words],
            Score = DistanceScore.Of(distances, space.MinDistance),
            Key = Symmetry.Key(codes),
        };
    }

    public TurboCode[] Codes(Candidate candidate) =>
        space.Codes(
            configurations[candidate.Configuration].Masks,
            new ArpInterleaver(space.Length, candidate.P, candidate.S)
        );

    /// <summary>None where distance is the aim, or a least distance must be reached.</summary>
    private (Coupling, double)? Convergence(Configuration configuration) =>
        space.DesignsForBler && space.MinDistance.Max() == 0
            ? new FailurePredictor(space).Convergence(configuration.Masks[0], byEvents: true)
            : null;

    private DistanceAnalysis FullAnalysis(int q)
    {
        bool screensByEvents =
            space.Options.Termination == Termination.TailBiting
            && space.Length > ExactEnumeration.ShortBlockIsFasterUpTo;

        // Early on nearly every attempt gives a candidate, so a short search for BLER would do little but measure.
        double seconds = space.DesignsForBler ? Math.Min(0.5, new SearchBudget(space).Total / 1000) : 0.5;
        long effort = (long)(seconds * ImpulseSearch.EffortPerSecond) / space.Rates.Count;
        return new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Effort = Math.Max(effort, 256L * space.Bits * q),
            ProofNodes = space.Bits <= ProvenUpTo ? ExactEnumeration.NodesPerSecond / 100 : 0,
            ScreenNodes = screensByEvents ? ExactEnumeration.NodesPerSecond / 40 : 0,
        };
    }

    private AttemptResult Construct(AttemptResult result, RandomStream random, CancellationToken cancellation)
    {
        Configuration configuration = configurations[result.Attempt.Configuration];
        SpanAndGirth targets = SpanAndGirth.For(space.Length).AtLeast(space.Floor);
        var construction = new LayeredConstruction(
            space.Length,
            configuration.Q,
            configuration.Rule,
            result.StageCounts,
            random
        )
        {
            OtherStep = space.OtherStep,
        };
        for (int tries = 1; ; tries++)
        {
            (ArpInterleaver interleaver, SpanAndGirth kept) = Draw();
            if (ViolationOf(interleaver, result) is not Violation violation)
            {
                var walker = new Walker(interleaver.P, [.. interleaver.S], kept.AtLeast(space.Floor));
                return result with { Walker = walker };
            }

            bool mayRetry = violation.Stage == Stage.Parallelism && tries < ParallelismTries;
            if (!mayRetry || cancellation.IsCancellationRequested)
                return result with { Violation = violation };
        }

        (ArpInterleaver, SpanAndGirth) Draw()
        {
            if (space.Options.Start is ArpInterleaver start)
                return FromStart(start, configuration.Q, targets);
            (ArpDraft draft, SpanAndGirth reached) = Convergence(configuration) is var (coupling, _)
                ? construction.BuildUncoupled(coupling, DescentStarts, targets, space.Floor, cancellation)
                : construction.BuildOrRelax(targets, space.Floor, cancellation);
            return (draft.ToInterleaver(), reached);
        }
    }

    /// <summary>The starting design written with Q layers, and the targets as far as it meets them.</summary>
    public static (ArpInterleaver, SpanAndGirth) FromStart(ArpInterleaver start, int q, SpanAndGirth targets)
    {
        int[] shifts = [.. Enumerable.Range(0, q).Select(layer => start.S[layer % start.Q])];
        int span = Math.Min(targets.Span, start.Span());
        int girth = Math.Min(targets.Girth, start.CorrelationGirth());
        return (new ArpInterleaver(start.Length, start.P, shifts), new SpanAndGirth(span, girth));
    }

    private Violation? ViolationOf(ArpInterleaver interleaver, AttemptResult result)
    {
        Violation At(Stage stage, double shortfall) =>
            new(stage, result.Attempt.Configuration, interleaver.P, [.. interleaver.S], shortfall);
        (int span, int girth) = space.Floor;
        if (span > 0 && interleaver.Span() < span)
            return At(Stage.Span, span - interleaver.Span());
        if (girth > 0 && interleaver.CorrelationGirth() < girth)
            return At(Stage.Girth, girth - interleaver.CorrelationGirth());
        bool parallel =
            space.Options.Objective.Parallelism.Count == 0
            || result.StageCounts.Test(Stage.Parallelism, space.IsParallel(interleaver));
        return parallel
            ? null
            : At(
                Stage.Parallelism,
                space.Options.Objective.Parallelism.Count(degree => !Contention.IsFree(interleaver, degree))
            );
    }

    /// <summary>
    /// The plain strategy: whole interleavers, each impulse-decoded until it shows a word lighter than the best
    /// distance so far.
    /// </summary>
    private AttemptResult Filter(AttemptResult result, RandomStream random, CancellationToken cancellation)
    {
        for (long work = 0; work < Work && !cancellation.IsCancellationRequested; work++)
        {
            AttemptResult built = Construct(result, random, cancellation);
            if (built.Walker is not Walker walker)
                return built;
            var candidate = new Candidate(result.Attempt.Configuration, walker.P, walker.S, []);
            TurboCode code = Codes(candidate)[0];
            var weigher = new SparseWeigher(code);
            int limit = result.Attempt.WeightLimits[0] - (result.Attempt.WeightLimits[0] / 26) - 1;
            using var decoder = new ImpulseDecoder(code);
            bool passed = code
                .MessagePositions.Take(walker.S.Length)
                .SelectMany(root => ImpulseSearch.Pairs(code, root))
                .Chunk(32)
                .All(batch =>
                {
                    work += ImpulseSearch.Iterations;
                    return !cancellation.IsCancellationRequested
                        && decoder.Run(batch, ImpulseSearch.Iterations, ones => weigher.Weigh(ones, limit) > limit);
                });
            if (result.StageCounts.Test(Stage.QuickDistance, passed))
                return result with { Candidate = candidate };
        }

        return result;
    }
}
