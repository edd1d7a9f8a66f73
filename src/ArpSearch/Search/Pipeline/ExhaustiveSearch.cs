using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// Tries every ARP of one configuration, layer by layer, and abandons a partial one only when the exhaustive event
/// search shows a word that puts it behind the best design so far. Two symmetries shrink the space: P matters only
/// modulo K/Q, and a shift of the natural order brings π(0) into the first period of the masks and connections.
/// </summary>
internal sealed class ExhaustiveSearch
{
    // No single light word bounds a family's mean, so most of its designs are completed and measured.
    private const double MostDesigns = 2e8;
    private const double MostFamilies = 2e6;
    private const int LongestBlock = 512;
    private const int TiesKept = 20_000;

    private readonly SearchSpace space;
    private readonly Configuration configuration;
    private readonly AttemptRunner runner;
    private readonly Lock gate = new();
    private readonly Dictionary<string, Candidate> best = [];
    private volatile Candidate? leader;

    public ExhaustiveSearch(SearchSpace space, Configuration configuration)
    {
        this.space = space;
        this.configuration = configuration;
        runner = new AttemptRunner(space, [configuration]);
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
    /// The designs of the highest distance, or geometric mean of distances, each with its exact multiplicities, best
    /// first.
    /// </summary>
    public Candidate[] Run(StageCounts stages, CancellationToken cancellation)
    {
        int k = space.Length;
        int q = configuration.Q;
        (int P, int Anchor)[] roots =
        [
            .. from p in Steps(k, q) from anchor in Enumerable.Range(0, FirstAnchors(space)) select (p, anchor),
        ];
        StageCounts[] parts = Workers.Map(roots, space.Options.Threads, root =>
            SearchFrom(root.P, root.Anchor, cancellation)
        );
        Array.ForEach(parts, stages.Add);
        return [.. Sorted()];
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

    /// <summary>By rate: a distance below which a design is behind the leader, whatever its other rates have.</summary>
    private IEnumerable<int> DistancesToMatch()
    {
        if (leader is not Candidate known)
            return [];
        if (space.Rates.Count == 1)
            return [known.Distances[0].Upper];
        return space.MinDistance.Select(known.Score.LeastDistanceWithinShortfall);
    }

    /// <summary>Tries every design with this P and π(0).</summary>
    private StageCounts SearchFrom(int p, int anchor, CancellationToken cancellation)
    {
        int k = space.Length;
        int q = configuration.Q;
        var stages = new StageCounts();
        if (
            configuration.Rule.Allows(0, anchor)
            && stages.Test(Stage.Span, InterleaverSpan.OfRegular(k, p, q) >= space.Floor.Span)
        )
        {
            PartialScreen[] screens = [.. configuration.Masks.Select(masks => new PartialScreen(masks, k, q))];
            Place(new ArpDraft(k, q, p), 0, anchor, screens, stages, cancellation);
        }

        return stages;
    }

    private void Place(
        ArpDraft draft,
        int layer,
        int anchor,
        PartialScreen[] screens,
        StageCounts stages,
        CancellationToken cancellation
    )
    {
        draft.Place(layer, anchor);
        if (
            !cancellation.IsCancellationRequested
            && stages.Test(Stage.Girth, draft.KeepsGirth(layer, space.Floor.Girth))
            && stages.Test(Stage.QuickDistance, screens.Zip(DistancesToMatch(), Reaches).All(reaches => reaches))
        )
        {
            if (layer == draft.Q - 1)
                Measure(draft, stages, cancellation);
            for (int residue = 0; residue < draft.Q; residue++)
            {
                if (draft.Inverse[residue] >= 0 || !configuration.Rule.Allows(layer + 1, residue))
                    continue;
                int[] anchors = draft.Anchors(layer + 1, residue, space.Floor.Span);
                stages.Count(Stage.Span, draft.K / draft.Q, anchors.Length);
                foreach (int next in anchors)
                    Place(draft, layer + 1, next, screens, stages, cancellation);
            }
        }

        draft.Lift(layer);

        bool Reaches(PartialScreen screen, int distance) =>
            distance < 1 || !screen.FindsWord(draft, layer, distance - 1, cancellation);
    }

    /// <summary>Negative ahead of the leader and positive behind it, by distances alone.</summary>
    private int Standing(Candidate candidate) =>
        leader is Candidate known
            ? (candidate.Score with { LogCount = known.Score.LogCount }).Order().CompareTo(known.Score.Order())
            : -1;

    private void Measure(ArpDraft draft, StageCounts stages, CancellationToken cancellation)
    {
        if (
            space.Options.Parallelism.Count > 0
            && !stages.Test(Stage.Parallelism, space.IsParallel(draft.ToInterleaver()))
        )
        {
            return;
        }

        var candidate = new Candidate(0, draft.P, draft.Shifts, []);

        // The proofs are spared where upper bounds alone put a family behind.
        bool isFamily = space.Rates.Count > 1;
        if (isFamily)
            candidate = runner.Measure(candidate, new DistanceAnalysis(DistanceMethod.AllZero), cancellation);
        if (!isFamily || Standing(candidate) <= 0)
            candidate = runner.Measure(candidate, new DistanceAnalysis(DistanceMethod.Exact), cancellation);
        lock (gate)
        {
            int standing = Standing(candidate);
            if (cancellation.IsCancellationRequested || !stages.Test(Stage.FullDistance, standing <= 0))
                return;
            if (standing < 0)
                best.Clear();
            leader = candidate;
            if (!best.TryGetValue(candidate.Key, out Candidate? twin) || Compare(candidate, twin) < 0)
                best[candidate.Key] = candidate;
            if (best.Count > TiesKept)
                Sorted().Skip(TiesKept / 2).ToList().ForEach(worse => best.Remove(worse.Key));
        }
    }
}
