using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// The event searches that together meet every word of a code. Some run on a simpler code, in which every real word has
/// a counterpart that is no heavier; what they find is weighed again in the real one.
/// </summary>
internal sealed class ProofPlan
{
    private const int MostRootsWithOwnTables = 64;

    private readonly Lock gate = new();
    private readonly TurboCode code;
    private readonly SpectrumTally tally;
    private readonly (EncoderPair Pair, ICodewordSink Sink)[] stages;

    public ProofPlan(TurboCode code, SpectrumTally tally)
    {
        (this.code, this.tally) = (code, tally);
        if (RingPeriod(code) is int period)
        {
            stages = [(EncoderPair.Ring(code, period), new Reweighing(this, period))];
            if (!code.IsTailBiting)
                stages = [.. stages, (EncoderPair.Tails(code), tally)];
        }
        else
        {
            stages =
            [
                (
                    EncoderPair.Of(code),
                    code.ThirdInterleaver is null ? tally : new Reweighing(this, code.Mother.Length)
                ),
            ];
        }
    }

    /// <summary>Whether a simpler code is searched.</summary>
    public bool IsRelaxed => stages[0].Sink != tally;

    /// <summary>The lightest word met in the simpler code, by its weight there.</summary>
    public int LightestRelaxed { get; private set; } = int.MaxValue;

    /// <summary>
    /// The period of the code without its tails and fillers, if only those break its symmetry. With many fillers most
    /// words of that ring would be found in vain.
    /// </summary>
    public static int? RingPeriod(TurboCode code)
    {
        int length = code.Mother.Length;
        if (
            (code.IsTailBiting && code.Filling is null)
            || code.ThirdInterleaver is not null
            || 4 * code.Fillers > length
        )
        {
            return null;
        }
        int period = code.RingPeriod();
        return period < length ? period : null;
    }

    /// <summary>
    /// The roots in runs that share their tables, each prepared as it is reached. A short period affords tighter tables
    /// for each root.
    /// </summary>
    public IEnumerable<(EncoderPair Pair, Root[] Roots, ICodewordSink Sink)> Batches()
    {
        foreach ((EncoderPair pair, ICodewordSink sink) in stages)
        {
            int size = pair.First.Period <= MostRootsWithOwnTables ? 1 : pair.Roots.Count;
            foreach ((int batch, Root[] roots) in pair.Roots.Chunk(size).Index())
            {
                pair.Prepare(batch * size);
                yield return (pair, roots, sink);
            }
        }
    }

    /// <summary>Weighs a word in the real code, at each shift by the period that stays clear of the fillers.</summary>
    private sealed class Reweighing(ProofPlan plan, int period) : ICodewordSink
    {
        private readonly SparseWeigher weigher = new(plan.code);

        public bool Accept(ReadOnlySpan<int> ones, int weight)
        {
            lock (plan.gate)
                plan.LightestRelaxed = Math.Min(plan.LightestRelaxed, weight);
            if (weight > plan.tally.Limit)
                return true;
            foreach (int[] shifted in CyclicShifts.ClearOfFillers(ones.ToArray(), period, plan.code))
            {
                int limit = plan.tally.Limit;
                int whole = weigher.Weigh(shifted, limit);
                if (whole <= limit)
                    plan.tally.Accept(shifted, whole);
            }

            return true;
        }
    }
}
