using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// Tries every ARP of one recipe, layer by layer, and abandons a partial one only when the exhaustive event search shows
/// a word lighter than the best distance so far. Two symmetries shrink the space: P matters only modulo K/Q, and a shift of
/// the natural order brings π(0) into the first period of the masks and connections.
/// </summary>
internal sealed class ExhaustiveSearch
{
    private const double MostDesigns = 2e8;
    private const int LongestBlock = 512, TiesKept = 20_000;

    private readonly SearchSpace space;
    private readonly Recipe recipe;
    private readonly Lock gate = new();
    private readonly Dictionary<string, Candidate> best = [];
    private int bestDistance = -1;

    public ExhaustiveSearch(SearchSpace space, Recipe recipe)
    {
        this.space = space;
        this.recipe = recipe;
    }

    /// <summary>Refuses a space that cannot be searched, before any work, and returns the number of designs in it.</summary>
    public static double CheckSize(SearchSpace space)
    {
        if (space.Rates.Count > 1 || !space.IsSymmetric || space.Options.Start is not null)
            throw new InvalidInputException("An exhaustive search takes one rate, tail-biting and no starting design. Leave out the others, or the exhaustive option.");
        int k = space.Length, q = space.Layers[0];
        double size = Steps(k, q).Count() * Enumerable.Range(1, q - 1).Aggregate((double)FirstAnchors(space), (product, left) => product * left * (k / q));
        return size <= MostDesigns && k <= LongestBlock ? size : throw new InvalidInputException(
            FormattableString.Invariant($"K = {k} with Q = {q} has about {size:0.0e0} designs; an exhaustive search takes up to {MostDesigns:0e0}, ") +
            $"and K up to {LongestBlock}. Choose a smaller Q, or leave out the exhaustive option.");
    }

    /// <summary>The designs of the highest distance, each with its exact multiplicity, best first.</summary>
    public Candidate[] Run(Funnel funnel, CancellationToken cancellation)
    {
        int k = space.Length, q = recipe.Q;
        (int P, int Anchor)[] roots = [.. from p in Steps(k, q) from anchor in Enumerable.Range(0, FirstAnchors(space)) select (p, anchor)];
        Funnel[] parts = Workers.Map(roots, space.Options.Threads, root =>
        {
            var part = new Funnel();
            if (recipe.Rule.Allows(0, root.Anchor) && part.Test(Stage.Span, InterleaverSpan.OfRegular(k, root.P, q) >= space.Floor.Span))
                Place(new ArpDraft(k, q, root.P), 0, root.Anchor, new PartialScreen(recipe.Masks[0], k, q), part, cancellation);
            return part;
        });
        Array.ForEach(parts, funnel.Add);
        return [.. Sorted()];
    }

    /// <summary>How many values of π(0) must be tried. A shift moves the windows of a parallel decoder, which matters unless Q divides them.</summary>
    private static int FirstAnchors(SearchSpace space) =>
        space.KeepsParallelism(space.Length, space.Layers[0]) ? Arithmetic.Lcm(space.MaskPeriod, space.Options.Residues?.Count ?? 1) : space.Length;

    private static IEnumerable<int> Steps(int k, int q) => Enumerable.Range(1, k - 1).Where(p => Arithmetic.Gcd(p, k) == 1).DistinctBy(p => p % (k / q));

    private static int Compare(Candidate a, Candidate b) => a.P != b.P ? a.P - b.P : a.S.AsSpan().SequenceCompareTo(b.S);

    private IEnumerable<Candidate> Sorted() => best.Values.OrderBy(candidate => candidate.Quality.Order()).ThenBy(candidate => candidate.Key, StringComparer.Ordinal);

    private void Place(ArpDraft draft, int layer, int anchor, PartialScreen screen, Funnel funnel, CancellationToken cancellation)
    {
        draft.Place(layer, anchor);
        int toMatch = Volatile.Read(ref bestDistance);
        if (!cancellation.IsCancellationRequested
            && funnel.Test(Stage.Girth, draft.KeepsGirth(layer, space.Floor.Girth))
            && funnel.Test(Stage.QuickDistance, toMatch < 1 || !screen.FindsWord(draft, layer, toMatch - 1, cancellation)))
        {
            if (layer == draft.Q - 1)
                Measure(draft, funnel, cancellation);
            foreach (int residue in Enumerable.Range(0, draft.Q).Where(residue => draft.Inverse[residue] < 0 && recipe.Rule.Allows(layer + 1, residue)))
            {
                int[] anchors = draft.Anchors(layer + 1, residue, space.Floor.Span);
                funnel.Count(Stage.Span, draft.K / draft.Q, anchors.Length);
                foreach (int next in anchors)
                    Place(draft, layer + 1, next, screen, funnel, cancellation);
            }
        }

        draft.Lift(layer);
    }

    private void Measure(ArpDraft draft, Funnel funnel, CancellationToken cancellation)
    {
        if (space.Options.Parallelism.Count > 0 && !funnel.Test(Stage.Parallelism, space.IsParallel(draft.ToInterleaver())))
            return;
        Candidate candidate = new AttemptRunner(space, [recipe]).Measure(new Candidate(0, draft.P, draft.Shifts, []), new DistanceAnalysis(DistanceMethod.Exact), cancellation);
        int distance = candidate.Distances[0].Upper;
        lock (gate)
        {
            if (cancellation.IsCancellationRequested || !funnel.Test(Stage.FullDistance, distance >= bestDistance))
                return;
            if (distance > bestDistance)
                best.Clear();
            Volatile.Write(ref bestDistance, distance);
            if (!best.TryGetValue(candidate.Key, out Candidate? twin) || Compare(candidate, twin) < 0)
                best[candidate.Key] = candidate;
            if (best.Count > TiesKept)
                Sorted().Skip(TiesKept / 2).ToList().ForEach(worse => best.Remove(worse.Key));
        }
    }
}
