using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// A simpler code that the event search runs on in place of the real one. Every word of the real code has a counterpart
/// there that is no heavier, so a pass to some weight misses none.
/// </summary>
internal abstract class Relaxation(TurboCode searched) : ICodewordSink
{
    private readonly Lock gate = new();

    /// <summary>The code whose first two encoders are searched.</summary>
    public TurboCode Code => searched;

    /// <summary>The lightest word met, by its weight in the simpler code.</summary>
    public int Lightest { get; private set; } = int.MaxValue;

    /// <summary>Null if the code is best searched as it is.</summary>
    public static Relaxation? Of(TurboCode code, SpectrumTally tally)
    {
        if (code.ThirdInterleaver is not null)
            return new TwoEncoders(code, tally);

        // With many fillers most words would be found in vain.
        bool keepsWeights =
            code is { IsTailBiting: true, Filling.Method: FillingMethod.KeepParity, Selection: PuncturingPattern };
        return keepsWeights && code.InteriorPeriod < code.Mother.Length && 4 * code.Fillers <= code.Mother.Length
            ? new Unfilled(code, tally)
            : null;
    }

    public bool Accept(ReadOnlySpan<int> ones, int weight)
    {
        lock (gate)
            Lightest = Math.Min(Lightest, weight);
        Report(ones, weight);
        return true;
    }

    protected abstract void Report(ReadOnlySpan<int> ones, int weight);

    /// <summary>
    /// A tail-biting code whose fillers only leave out known zeros is a subcode of the same code without them, which
    /// keeps its symmetry. Of each word found there, the shifts that stay clear of the fillers count.
    /// </summary>
    private sealed class Unfilled(TurboCode filled, SpectrumTally tally)
        : Relaxation(new TurboCode(filled.Interleaver, filled.Selection, filled.Constituent))
    {
        protected override void Report(ReadOnlySpan<int> ones, int weight)
        {
            if (weight > tally.Limit)
                return;
            foreach (int[] shifted in CyclicShifts.ClearOfFillers(ones.ToArray(), Code.SymmetryPeriod, filled))
                tally.Accept(shifted, weight);
        }
    }

    /// <summary>A third encoder only adds weight, so each word of the first two is weighed again.</summary>
    private sealed class TwoEncoders(TurboCode code, SpectrumTally tally) : Relaxation(code)
    {
        private readonly SparseWeigher weigher = new(code);

        protected override void Report(ReadOnlySpan<int> ones, int weight)
        {
            int[] ascending = [.. ones];
            Array.Sort(ascending);
            int limit = tally.Limit;
            int whole = weigher.Weigh(ascending, limit);
            if (whole <= limit)
                tally.Accept(ascending, whole);
        }
    }
}
