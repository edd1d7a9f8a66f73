using System.Collections.Concurrent;
using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// Tries every ARP of one Q and one choice of masks, layer by layer, and abandons a partial one only when the exhaustive event
/// search shows a word that puts it behind the best design so far. Two symmetries shrink the space: P matters only
/// modulo K/Q, and a shift of the natural order brings π(0) into the first period of the masks and connections.
/// The designs are dealt into numbered pieces, which may be done in any order and on any machine.
/// </summary>
internal sealed class ExhaustiveSearch
{
    /// <summary>Checkpoints name pieces, so neither their number nor how designs are dealt may change.</summary>
    public const int Pieces = 256;

    // No single light word bounds a family's mean, so most of its designs are completed and measured.
    private const double MostDesigns = 2e8;
    private const double MostFamilies = 2e6;
    private const int LongestBlock = 512;
    private const int FewestFinalists = 6;
    private const int TiesKept = 20_000;

    private readonly SearchSpace space;
    private readonly SearchState state;
    private readonly MaskSet[] masks;
    private readonly ConnectionRule rule;
    private readonly Lock gate = new();
    private readonly Dictionary<string, Candidate> best = [];
    private volatile Candidate? leader;

    /// <summary>Goes on from the pieces and finalists of the state, which must have its masks.</summary>
    public ExhaustiveSearch(SearchSpace space, SearchState state)
    {
        this.space = space;
        this.state = state;
        masks = state.Shortlist[0];
        rule = space.PinnedRule(masks[0])!;
        state.Entrants.ForEach(finalist => Keep(finalist));
    }

    /// <summary>The pieces that this shard has yet to do.</summary>
    public static int[] PiecesLeft(SearchSpace space, SearchState state)
    {
        (int index, int count) = space.Options.ShareOfPieces;
        return [.. Enumerable.Range(0, Pieces).Where(piece => piece % count == index).Except(state.Pieces ?? [])];
    }

    /// <summary>
    /// Refuses a space that cannot be searched, before any work, and returns the number of designs in it.
    /// </summary>
    public static double CheckSize(SearchSpace space)
    {
        if (!space.IsSymmetric || space.Options.Start is not null)
        {
            throw new InvalidInputException(
                "An exhaustive search takes tail-biting and no starting design. "
                    + "Leave out the others, or the exhaustive option."
            );
        }

        int k = space.Length;
        int q = space.Layers[0];

        // Each layer after the first takes one of the classes that are left, and one of K/Q anchors in it.
        double placements = FirstAnchors(space);
        for (int classesLeft = 1; classesLeft < q; classesLeft++)
            placements = placements * classesLeft * (k / q);
        double size = Steps(k, q).Count() * placements;
        double most = space.Rates.Count > 1 ? MostFamilies : MostDesigns;
        if (size <= most && k <= LongestBlock)
            return size;
        throw new InvalidInputException(
            FormattableString.Invariant(
                $"K = {k} with Q = {q} has about {size:0.0e0} designs; an exhaustive search takes up to {most:0e0}, "
            ) + $"and K up to {LongestBlock}. Choose a smaller Q, or leave out the exhaustive option."
        );
    }

    /// <summary>
    /// Does this shard's pieces. The state's finalists are then the designs of the highest distance, or geometric mean
    /// of distances, each with its exact multiplicities, best first. Only the calling thread changes the state, and it
    /// calls <paramref name="progress"/> each time.
    /// </summary>
    public void Run(Action progress, CancellationToken cancellation)
    {
        List<int> pieces = state.Pieces ??= [];
        (int P, int[] Anchors)[] starts = [.. Starts(pieces.Count == 0 ? state.StageCounts : new StageCounts())];
        var finished = new ConcurrentQueue<(int Piece, StageCounts Stages)>();
        int caller = Environment.CurrentManagedThreadId;
        Workers.Map(PiecesLeft(space, state), space.Options.Threads, piece =>
        {
            if (cancellation.IsCancellationRequested)
                return false;
            StageCounts stages = Search(starts.Where((_, number) => number % Pieces == piece), cancellation);
            if (!cancellation.IsCancellationRequested)
                finished.Enqueue((piece, stages));
            if (Environment.CurrentManagedThreadId == caller)
                TakeIn();
            return true;
        });
        TakeIn();

        // The finalists are read last, so that they cover every piece that is recorded.
        void TakeIn()
        {
            while (finished.TryDequeue(out (int Piece, StageCounts Stages) done))
            {
                pieces.Add(done.Piece);
                state.StageCounts.Add(done.Stages);
            }

            state.Attempts = pieces.Count;
            state.Entrants = Finalists();
            progress();
        }
    }

    /// <summary>
    /// How many values of π(0) must be tried. A shift moves the windows of a parallel decoder, which matters unless Q
    /// divides them.
    /// </summary>
    private static int FirstAnchors(SearchSpace space) =>
        space.KeepsParallelism(space.Length, space.Layers[0])
            ? Arithmetic.Lcm(space.MaskPeriod, space.Options.Residues?.Count ?? 1)
            : space.Length;

    private static IEnumerable<int> Steps(int k, int q) =>
        Enumerable.Range(1, k - 1).Where(p => Arithmetic.Gcd(p, k) == 1).DistinctBy(p => p % (k / q));

    private static int Compare(Candidate a, Candidate b) =>
        a.P != b.P ? a.P - b.P : a.S.AsSpan().SequenceCompareTo(b.S);

    private IEnumerable<Candidate> Sorted() =>
        best
            .Values.OrderBy(candidate => candidate.Score.Order())
            .ThenBy(candidate => candidate.Key, StringComparer.Ordinal);

    public List<Candidate> Finalists()
    {
        lock (gate)
            return [.. Sorted().Take(Math.Max(space.Options.Top, FewestFinalists))];
    }

    /// <summary>By rate: a distance below which a design is behind the leader, whatever its other rates have.</summary>
    private IEnumerable<int> DistancesToMatch()
    {
        if (leader is not Candidate known)
            return [];
        if (space.Rates.Count == 1)
            return [known.Distances[0].Upper];
        return space.MinDistance.Select(known.Score.LeastDistanceWithinShortfall);
    }

    /// <summary>Every P with the anchor of the first layer, and of the second where there are more than two.</summary>
    private IEnumerable<(int P, int[] Anchors)> Starts(StageCounts stages)
    {
        int k = space.Length;
        int q = space.Layers[0];
        foreach (int p in Steps(k, q))
        {
            bool keepsSpan = InterleaverSpan.OfRegular(k, p, q) >= space.Floor.Span;
            foreach (int first in Enumerable.Range(0, FirstAnchors(space)))
            {
                if (!rule.Allows(0, first) || !stages.Test(Stage.Span, keepsSpan))
                    continue;
                if (q <= 2)
                {
                    yield return (p, [first]);
                    continue;
                }

                var draft = new ArpDraft(k, q, p);
                draft.Place(0, first);
                foreach (int second in Anchors(draft, layer: 1, stages))
                    yield return (p, [first, second]);
            }
        }
    }

    /// <summary>The anchors of the next layer that keep the connections and the span.</summary>
    private IEnumerable<int> Anchors(ArpDraft draft, int layer, StageCounts stages)
    {
        for (int residue = 0; residue < draft.Q; residue++)
        {
            if (draft.Inverse[residue] >= 0 || !rule.Allows(layer, residue))
                continue;
            int[] anchors = draft.Anchors(layer, residue, space.Floor.Span);
            stages.Count(Stage.Span, draft.K / draft.Q, anchors.Length);
            foreach (int anchor in anchors)
                yield return anchor;
        }
    }

    /// <summary>Tries every design that has one of these starts.</summary>
    private StageCounts Search(IEnumerable<(int P, int[] Anchors)> starts, CancellationToken cancellation)
    {
        int k = space.Length;
        int q = space.Layers[0];
        var stages = new StageCounts();
        var screens = new Lazy<PartialScreen[]>(() => [.. masks.Select(set => new PartialScreen(set, k, q))]);
        foreach ((int p, int[] anchors) in starts)
            Place(new ArpDraft(k, q, p), anchors, layer: 0, anchors[0]);
        return stages;

        void Place(ArpDraft draft, int[] start, int layer, int anchor)
        {
            draft.Place(layer, anchor);
            if (!cancellation.IsCancellationRequested && Passes(draft, layer))
            {
                if (layer == q - 1)
                    Measure(draft, stages, cancellation);
                foreach (int next in layer + 1 < start.Length ? [start[layer + 1]] : Anchors(draft, layer + 1, stages))
                    Place(draft, start, layer + 1, next);
            }

            draft.Lift(layer);
        }

        bool Passes(ArpDraft draft, int layer)
        {
            bool Reaches(PartialScreen screen, int distance) =>
                distance < 1 || !screen.FindsWord(draft, layer, distance - 1, cancellation);
            return stages.Test(Stage.Girth, draft.KeepsGirth(layer, space.Floor.Girth))
                && stages.Test(
                    Stage.QuickDistance,
                    screens.Value.Zip(DistancesToMatch(), Reaches).All(reaches => reaches)
                );
        }
    }

    /// <summary>Negative ahead of the leader and positive behind it, by distances alone.</summary>
    private int Standing(Candidate candidate) =>
        leader is Candidate known
            ? (candidate.Score with { LogCount = known.Score.LogCount }).Order().CompareTo(known.Score.Order())
            : -1;

    private void Measure(ArpDraft draft, StageCounts stages, CancellationToken cancellation)
    {
        if (
            space.Options.Objective.Parallelism.Count > 0
            && !stages.Test(Stage.Parallelism, space.IsParallel(draft.ToInterleaver()))
        )
        {
            return;
        }

        var candidate = new Candidate(masks, draft.P, draft.Shifts, rule);

        // The proofs are spared where upper bounds alone put a family behind.
        bool isFamily = space.Rates.Count > 1;
        if (isFamily)
            candidate = candidate.WithDistances(space, new DistanceAnalysis(DistanceMethod.AllZero), cancellation);
        if (!isFamily || Standing(candidate) <= 0)
            candidate = candidate.WithDistances(space, new DistanceAnalysis(DistanceMethod.Exact), cancellation);
        if (!cancellation.IsCancellationRequested)
            stages.Test(Stage.FullDistance, Keep(candidate));
    }

    /// <summary>False for a design that is behind the leader.</summary>
    private bool Keep(Candidate candidate)
    {
        lock (gate)
        {
            int standing = Standing(candidate);
            if (standing > 0)
                return false;
            if (standing < 0)
                best.Clear();
            leader = candidate;
            if (!best.TryGetValue(candidate.Key, out Candidate? twin) || Compare(candidate, twin) < 0)
                best[candidate.Key] = candidate;
            if (best.Count > TiesKept)
                Sorted().Skip(TiesKept / 2).ToList().ForEach(worse => best.Remove(worse.Key));
            return true;
        }
    }
}
