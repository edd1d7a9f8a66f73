using System.Numerics;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// The impulse methods: which bits each of them forces. The first impulse needs only one period of positions. Effort is
/// counted in trials times block length, so that results do not depend on the clock.
/// </summary>
internal sealed class ImpulseSearch(TurboCode code, SpectrumTally tally, int threads, CancellationToken cancellation)
{
    /// <summary>Affords a full-range double impulse up to about K = 8,500 at Q = 16.</summary>
    public const long DefaultEffort = 600_000_000;

    /// <summary>About what one core gets through in a second.</summary>
    public const long EffortPerSecond = 120_000_000;

    public const int Iterations = 16;

    private const int Batch = 32;
    private const int Edge = 32;

    private readonly SparseWeigher weigher = new(code);
    private readonly int length = code.Mother.Length;

    // Where tails or fillers break the symmetry: the words whose every shift has been weighed.
    private readonly HashSet<ulong> shifted = [];

    public long Effort { get; init; } = DefaultEffort;

    /// <summary>Whether the second impulse can visit every position. Otherwise it visits the likeliest.</summary>
    public bool IsFullRange => (long)code.SymmetryPeriod * length * length / 2 <= Effort;

    /// <summary>
    /// The shift of a position by a multiple of <paramref name="period"/> that lies furthest from the ends in both
    /// orders.
    /// </summary>
    public static int Central(int position, int period, int[] inverse)
    {
        int OffCentre(int index) => Math.Abs((2 * index) - inverse.Length);
        return Enumerable
            .Range(0, inverse.Length / period)
            .Select(turn => (position % period) + (turn * period))
            .MinBy(shifted => Math.Max(OffCentre(shifted), OffCentre(inverse[shifted])));
    }

    /// <summary>Every pair of positions, up to cyclic shifts.</summary>
    public static IEnumerable<Impulse> Pairs(TurboCode code, int root) =>
        Enumerable
            .Range(root, code.Mother.Length - root)
            .Where(second => second % code.SymmetryPeriod >= root && !code.IsFiller(second))
            .Select(second => new Impulse(root, second, root));

    /// <summary>The all-zero iterative method (Garello and Vila Casado, 2004).</summary>
    public void Single() =>
        Run([.. Roots(1).Chunk(Batch)], (_, roots) => roots.Select(root => new Impulse(root, root, root)));

    /// <summary>The double impulse method (Crozier, Guinand and Hunt, 2004).</summary>
    public void Double()
    {
        if (IsFullRange)
        {
            Run(code.Roots(), (_, root) => Pairs(code, root));
            return;
        }

        int[] roots = Roots(2 * Batch);
        int trials = Trials(roots.Length);
        Run(roots, (decoder, root) =>
            decoder.LeastReliable(root, root, trials).Select(second => new Impulse(root, second, root))
        );
    }

    /// <summary>Two bits that may share an event, with each of the likeliest third bits.</summary>
    public void Triple()
    {
        int[] roots = Roots(16 * Batch);
        int longestReach = Math.Max(2, Math.Min(length / 2, 2 * code.Constituent.CyclePeriod));
        int reach = Math.Clamp(Trials(roots.Length) / 1024, 2, longestReach);
        int trials = Math.Min(Trials(4 * reach * roots.Length), 1024);
        (int Root, int Partner)[] pairs =
        [
            .. from root in roots
            from offset in Enumerable.Range(-reach, (2 * reach) + 1).Where(offset => offset != 0)
            from partner in Neighbours(root, offset)
            where !code.IsFiller(partner)
            select (root, partner),
        ];
        Run(pairs, (decoder, pair) =>
            decoder
                .LeastReliable(pair.Root, pair.Partner, trials)
                .Select(third => new Impulse(pair.Root, pair.Partner, third))
        );
    }

    /// <summary>
    /// The error impulse method (Berrou, Vaton, Jézéquel and Douillard, 2002): the smallest whole amplitude which,
    /// taken from one received value, defeats the decoder. That is the distance for a maximum-likelihood decoder only.
    /// </summary>
    public int? SmallestDefeatingAmplitude()
    {
        const int Strongest = -ImpulseDecoder.Forced / ImpulseDecoder.Unit;
        using var decoder = new ImpulseDecoder(code);
        int? best = null;
        foreach (int root in Roots(2 * Batch).TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            for (int from = 1; from < (best ?? Strongest); from += ImpulseDecoder.Narrowest)
            {
                // One step past the tie, so that an amplitude equal to the distance decides for the other word.
                short[] llrs =
                [
                    .. Enumerable
                        .Range(from, Math.Min(ImpulseDecoder.Narrowest, (best ?? Strongest) - from))
                        .Select(amplitude => (short)((ImpulseDecoder.Unit * (code.TimesSent[root] - amplitude)) - 1)),
                ];
                if (decoder.Disturb(root, llrs, Iterations, Weigh) is uint defeated and not 0)
                    best = from + BitOperations.TrailingZeroCount(defeated);
            }
        }

        return best;
    }

    /// <summary>Adds a message's codeword to the tally, if it is light enough.</summary>
    public bool Weigh(ReadOnlySpan<int> ones)
    {
        int limit = tally.Limit;
        int weight = weigher.Weigh(ones, limit);
        if (weight <= limit)
            tally.Accept(ones, weight);
        return !cancellation.IsCancellationRequested;
    }

    /// <summary>
    /// The natural positions that lie at an offset from a root, in the natural and the interleaved order.
    /// </summary>
    private int[] Neighbours(int root, int offset)
    {
        int interleaved = Arithmetic.Mod(code.Steps[1][root] + offset, length);
        return [Arithmetic.Mod(root + offset, length), code.Orders[1][interleaved]];
    }

    private int Trials(int roots) =>
        (int)Math.Clamp(Effort / length / roots / Batch * Batch, Batch, Math.Max(Batch, length));

    /// <summary>
    /// One period of first impulses, thinned until each can have the given trials. Where only tails or fillers break
    /// the symmetry, one period of the interior and the ends of both trellises stand for all.
    /// </summary>
    private int[] Roots(int leastTrials)
    {
        int period = code.InteriorPeriod;
        int affordable = (int)Math.Clamp(Effort / length / leastTrials, Limits.MaxPeriod, Limits.MaxLength);
        int stride = ((period - 1) / affordable) + 1;
        IEnumerable<int> roots = Enumerable.Range(0, period).Where(root => root % stride == 0);
        if (period < code.SymmetryPeriod)
            roots = roots.Select(root => Central(root, period, code.Steps[1]));
        IEnumerable<int> ends = code.IsTailBiting
            ? []
            : Enumerable.Range(0, length).TakeLast(Edge).SelectMany(i => code.Orders.Select(order => order[i]));
        return [.. roots.Concat(ends).Append(code.MessagePositions[0]).Where(root => !code.IsFiller(root)).Distinct()];
    }

    private void Run<T>(T[] jobs, Func<ImpulseDecoder, T, IEnumerable<Impulse>> trials)
    {
        int next = -1;
        Workers.Run(threads, () =>
        {
            using var decoder = new ImpulseDecoder(code);
            while (!cancellation.IsCancellationRequested)
            {
                int job = Interlocked.Increment(ref next);
                if (job >= jobs.Length)
                    return;
                decoder.Run([.. trials(decoder, jobs[job])], Iterations, Weigh);
            }
        });
        if (code.InteriorPeriod != code.SymmetryPeriod)
            WeighShifts();
    }

    /// <summary>Near a tail or a filler the shifts of a word differ in weight, so each is weighed.</summary>
    private void WeighShifts()
    {
        foreach (int[] word in tally.Words())
        {
            if (!shifted.Add(CyclicShifts.Key(word, code.InteriorPeriod, length)))
                continue;
            if (cancellation.IsCancellationRequested)
                return;
            foreach (int[] moved in CyclicShifts.ClearOfFillers(word, code.InteriorPeriod, code))
                Weigh(moved);
        }
    }
}
