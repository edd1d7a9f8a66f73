using System.Diagnostics;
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

    // A pass that costs more than this share of the last one is not worth the lower bound that it gives.
    private const double WorthwhileShare = 0.03;

    // A pass that skipped others is given up at this many times its forecast, and the next skips none.
    private const double LongestOverrun = 10;

    private readonly Lazy<ProofPlan> plan = new(() => new ProofPlan(code, tally));
    private readonly PassCosts costs = new();
    private readonly Stopwatch clock = new();
    private int[]? pieces;

    // The weight up to which this instance has itself met every word.
    private int met = -1;

    /// <summary>
    /// Whether to use <see cref="PrefixSearch"/> rather than <see cref="EventSearch"/>. By default, whichever is
    /// faster.
    /// </summary>
    public bool ShortBlock { get; init; } = PrefersShortBlock(code);

    /// <summary>
    /// With a limit on input ones, the long-block search is a screen and <see cref="Complete"/> proves nothing.
    /// </summary>
    public int? MaxOnes { get; init; }

    /// <summary>Called after each pass with the weight that it completed.</summary>
    public Action<int>? Progress { get; init; }

    /// <summary>
    /// The time that it may count on. If the last pass fits into that and into the nodes, those just below it are left
    /// out.
    /// </summary>
    public TimeSpan Patience { get; init; }

    public ProofSharing Sharing { get; init; } = new(ProofPieces.None);

    /// <summary>Every word up to this weight is in the tally.</summary>
    public int Complete { get; private set; } = -1;

    public long Nodes { get; private set; }

    /// <summary>An estimate for the pass that would make the tally's lightest line exact.</summary>
    public (double Nodes, double Seconds) CostToFinish =>
        (costs.Predict(tally.Lightest), costs.Predict(tally.Lightest) * SecondsOfANode);

    private double SecondsOfANode => clock.Elapsed.TotalSeconds / (Nodes + 1000);

    public static bool PrefersShortBlock(TurboCode code) =>
        code.Mother.Length <= ShortBlockIsFasterUpTo && !code.Constituent.IsDuoBinary;

    /// <summary>
    /// Deepens until the tally's lines are all exact or <paramref name="maxWeight"/> is done, unless it is stopped
    /// first.
    /// </summary>
    public void Deepen(int maxWeight, long nodeLimit, CancellationToken cancellation) =>
        Deepen(() => Math.Min(maxWeight, tally.Limit), nodeLimit, cancellation);

    /// <summary>
    /// Deepens until the distance is proven. The words at it are counted only if <paramref name="countNodes"/> suffice.
    /// </summary>
    public void ProveDistance(long countNodes, CancellationToken cancellation)
    {
        Deepen(() => tally.Lightest - 1, long.MaxValue, cancellation);
        if (CostToFinish.Nodes <= countNodes)
            Deepen(code.N, Nodes + countNodes, cancellation);
    }

    /// <summary>Enumerates every word up to one weight, and returns the nodes that it took.</summary>
    public long Pass(int weight, long nodeLimit, CancellationToken cancellation)
    {
        long before = Nodes;
        if (Search(weight, null, nodeLimit, cancellation))
        {
            met = weight;
            costs.Add(weight, Nodes - before);
            Finish(weight);
        }
        else
        {
            costs.AddUnfinished(weight, Nodes - before);
        }

        return Nodes - before;
    }

    /// <summary>The weight wanted falls as lighter words are met.</summary>
    private void Deepen(Func<int> wanted, long nodeLimit, CancellationToken cancellation)
    {
        int Goal() => Math.Min(wanted(), code.N);
        bool overran = false;
        for (int step = 1; Complete < Goal(); )
        {
            // The pass just below the lightest known word settles the distance, and the next may take far longer.
            int weight = Math.Min(Complete + step, Goal());
            if (step <= 2 && Complete < tally.Lightest - 1)
                weight = Math.Min(weight, tally.Lightest - 1);

            // A shard cannot complete a weight alone, so its one pass goes to the last line that is known.
            int known = Sharing.Shard.Count > 1 ? tally.Heaviest : tally.Lightest;
            int last = Math.Min(Goal(), Math.Max(weight, known));
            bool skips = last > weight && !overran && GoesStraightTo(last, weight, nodeLimit);
            bool mayOverrun = skips && Sharing.Shard.Count == 1;
            weight = skips ? last : weight;
            long limit = mayOverrun
                ? (long)Math.Min(nodeLimit, Nodes + (LongestOverrun * costs.Predict(last)))
                : nodeLimit;
            int before = Complete;
            if (!ShortBlock && costs.Predict(weight) > Sharing.NodesOfAGroup)
                PassInPieces(weight, limit, cancellation);
            else
                Pass(weight, limit - Nodes, cancellation);
            overran = Complete == before;
            if (overran && (!mayOverrun || Nodes >= nodeLimit))
                return;

            // Aim for passes that each take about three times the one before.
            step = (int)Math.Clamp(Math.Log(3) / costs.Growth, 1, Math.Min(2 * step, 1 + (weight / 8)));
        }
    }

    private bool GoesStraightTo(int last, int next, long nodeLimit)
    {
        (double whole, double step) = (costs.Predict(last), costs.Predict(next));
        if (Sharing.Shard.Count > 1)
            return step > Sharing.NodesOfAGroup;
        bool fits =
            3 * whole < nodeLimit - Nodes && 3 * whole * SecondsOfANode < (Patience - clock.Elapsed).TotalSeconds;

        // A prediction from the first, tiny passes means nothing.
        return fits && Nodes > NodesPerSecond / 100 && step > WorthwhileShare * whole;
    }

    /// <summary>Searches this shard's open pieces in groups, with a checkpoint after each.</summary>
    private void PassInPieces(int weight, long nodeLimit, CancellationToken cancellation)
    {
        pieces ??= [.. Sharing.Known.Weights];
        int[] own =
        [
            .. Enumerable
                .Range(0, ProofPieces.Count)
                .Where(piece => piece % Sharing.Shard.Count == Sharing.Shard.Index),
        ];
        (long nodesBefore, TimeSpan timeBefore) = (Nodes, clock.Elapsed);
        int searched = 0;
        int[] Open() => [.. own.Where(piece => pieces[piece] < Math.Min(weight, tally.Limit))];
        while (Open() is [_, ..] open)
        {
            // Every group repeats the top of the tree, so small pieces go together.
            double ofAPiece =
                searched == 0 ? costs.Predict(weight) / ProofPieces.Count : (Nodes - nodesBefore + 1.0) / searched;
            int count = (int)Math.Clamp(Sharing.NodesOfAGroup / ofAPiece, 1, open.Length);
            bool[] group = new bool[ProofPieces.Count];
            Array.ForEach(open[..count], piece => group[piece] = true);
            if (!Search(Math.Min(weight, tally.Limit), group, nodeLimit - Nodes, cancellation))
            {
                costs.AddUnfinished(weight, (Nodes - nodesBefore) * (double)ProofPieces.Count / (searched + count));
                return;
            }

            // The tally drops what is above its limit.
            weight = Math.Min(weight, tally.Limit);
            Array.ForEach(open[..count], piece => pieces[piece] = Math.Max(pieces[piece], weight));
            searched += count;
            int left = Open().Length;
            var progress = new PassProgress(
                weight,
                own.Length - left,
                own.Length,
                (clock.Elapsed - timeBefore) * left / searched
            );
            Sharing.Checkpoint?.Invoke(
                new ProofPieces([.. pieces.Select(done => Math.Min(done, tally.Limit))], [.. tally.Words()]),
                progress
            );
        }

        if (searched == ProofPieces.Count)
        {
            met = weight;
            costs.Add(weight, Nodes - nodesBefore);
        }

        if (pieces.Min() >= weight)
            Finish(weight);
    }

    private void Finish(int weight)
    {
        Complete = weight;
        Progress?.Invoke(weight);
    }

    /// <summary>Returns whether it came to its end.</summary>
    private bool Search(int weight, bool[]? group, long nodeLimit, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
            return false;
        long limit = Nodes + Math.Min(nodeLimit, long.MaxValue - Nodes);
        bool Share(Action<SearchControl> search)
        {
            var control = new SearchControl(limit - Nodes, cancellation) { Pieces = group };
            clock.Start();
            Workers.Run(threads, () => search(control));
            clock.Stop();
            Nodes += control.Nodes;
            return !control.Stopped;
        }

        if (ShortBlock)
            return Share(control => new PrefixSearch(code).Run(weight, tally, control));
        int lightest = MaxOnes is null ? LightestPart() : weight + 1;
        return plan
            .Value.Batches()
            .All(batch =>
                Share(control =>
                {
                    var search = new EventSearch(batch.Pair) { MaxOnes = MaxOnes, LightestWord = lightest };
                    search.Run(batch.Roots, weight, batch.Sink, control);
                })
            );
    }

    /// <summary>No word of any code that is searched is lighter.</summary>
    private int LightestPart() =>
        Math.Min(tally.Lightest, plan.Value.IsRelaxed ? Math.Min(met + 1, plan.Value.LightestRelaxed) : Complete + 1);
}
