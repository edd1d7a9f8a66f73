using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// Enumerates all codewords up to ever higher weights, so that whenever it is stopped a lower bound stands.
/// </summary>
internal sealed class ExactEnumeration(TurboCode code, SpectrumTally tally, int threads)
{
    /// <summary>The short-block search recurses once a bit, and is hopeless long before this length.</summary>
    public const int LongestShortBlock = 1024;

    public const int ShortBlockIsFasterUpTo = 64;

    /// <summary>About what one core visits in a second.</summary>
    public const long NodesPerSecond = 3_000_000;

    private const int LongestPeriodWithOwnTables = 64;

    private readonly Relaxation? relaxation = Relaxation.Of(code, tally);
    private EncoderSide[]? sides;

    /// <summary>
    /// Whether to use <see cref="PrefixSearch"/> rather than <see cref="EventSearch"/>. By default, whichever is
    /// faster.
    /// </summary>
    public bool ShortBlock { get; init; } = code.Mother.Length <= ShortBlockIsFasterUpTo;

    /// <summary>
    /// With a limit on input ones, the long-block search is a screen and <see cref="Complete"/> proves nothing.
    /// </summary>
    public int? MaxOnes { get; init; }

    /// <summary>Called after each pass with the weight that it completed.</summary>
    public Action<int>? Progress { get; init; }

    /// <summary>Every word up to this weight is in the tally.</summary>
    public int Complete { get; private set; } = -1;

    public long Nodes { get; private set; }

    /// <summary>
    /// Deepens until the tally's lines are all exact or <paramref name="maxWeight"/> is done, unless it is stopped
    /// first.
    /// </summary>
    public void Deepen(int maxWeight, long nodeLimit, CancellationToken cancellation)
    {
        int step = 1;
        long earlier = 0;
        while (Complete < Math.Min(Math.Min(maxWeight, tally.Limit), code.N))
        {
            // The pass just below the lightest known word settles the distance, and the next may take far longer.
            int weight = Math.Min(Complete + step, Math.Min(maxWeight, tally.Limit));
            if (step <= 2 && Complete < tally.Lightest - 1)
                weight = Math.Min(weight, tally.Lightest - 1);
            long nodes = Pass(weight, nodeLimit - Nodes, cancellation);
            if (Complete != weight)
                return;

            // Aim for passes that each take about three times the one before.
            double growth = Math.Log((nodes + 1000.0) / (earlier + 1000.0)) / step;
            step = (int)Math.Clamp(Math.Log(3) / Math.Max(growth, 1e-3), 1, Math.Min(2 * step, 1 + (weight / 8)));
            earlier = nodes;
        }
    }

    /// <summary>Enumerates every word up to one weight, and returns the nodes that it took.</summary>
    public long Pass(int weight, long nodeLimit, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
            return 0;
        long before = Nodes;
        int lightest = MaxOnes is null ? Math.Min(Complete + 1, relaxation?.Lightest ?? tally.Lightest) : weight + 1;
        bool SearchPrefixes() =>
            Share(nodeLimit, control => new PrefixSearch(code).Run(weight, tally, control), cancellation);
        bool SearchEvents(int[] batch) =>
            Share(nodeLimit - (Nodes - before), control => GrowEvents(batch, weight, lightest, control), cancellation);

        bool finished = ShortBlock ? SearchPrefixes() : Batches().All(SearchEvents);
        if (finished)
        {
            Complete = weight;
            Progress?.Invoke(weight);
        }

        return Nodes - before;
    }

    /// <summary>
    /// The roots in runs that share their tables. A short period affords tighter tables for each root.
    /// </summary>
    private IEnumerable<int[]> Batches()
    {
        TurboCode searched = relaxation?.Code ?? code;
        int[] roots = searched.Roots();
        sides ??= EncoderSide.Of(searched, roots);
        int size = roots.Length <= LongestPeriodWithOwnTables ? 1 : roots.Length;
        for (int rank = 0; rank < roots.Length; rank += size)
        {
            Array.ForEach(sides, side => side.Prepare(rank));
            yield return roots[rank..(rank + size)];
        }
    }

    private void GrowEvents(int[] batch, int weight, int lightest, SearchControl control)
    {
        var search = new EventSearch(sides!) { MaxOnes = MaxOnes, LightestWord = lightest };
        search.Run(batch, weight, (ICodewordSink?)relaxation ?? tally, control);
    }

    private bool Share(long nodeLimit, Action<SearchControl> search, CancellationToken cancellation)
    {
        var control = new SearchControl(nodeLimit, cancellation);
        Workers.Run(threads, () => search(control));
        Nodes += control.Nodes;
        return !control.Stopped;
    }
}
