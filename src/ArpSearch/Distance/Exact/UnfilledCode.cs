using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// A tail-biting code whose fillers only leave out known zeros is a subcode of the same code without them. That one
/// keeps its symmetry, so it is the cheaper to search; of each word found there, the shifts that stay clear of the
/// fillers go to the tally.
/// </summary>
internal sealed class UnfilledCode : ICodewordSink
{
    private readonly Lock gate = new();
    private readonly int fillers;
    private readonly SpectrumTally tally;

    private UnfilledCode(TurboCode filled, SpectrumTally tally)
    {
        Code = new TurboCode(filled.Interleaver, filled.Selection, filled.Constituent);
        fillers = filled.Fillers;
        this.tally = tally;
    }

    public TurboCode Code { get; }

    /// <summary>The lightest word met, which may be one that no shift takes clear of the fillers.</summary>
    public int Lightest { get; private set; } = int.MaxValue;

    /// <summary>
    /// Null if the weights would differ, or if the fillers are so many that most words would be found in vain.
    /// </summary>
    public static UnfilledCode? Of(TurboCode code, SpectrumTally tally) =>
        code is { IsTailBiting: true, Filling.Method: FillingMethod.KeepParity, Selection: PuncturingPattern }
        && code.InteriorPeriod < code.Mother.Length
        && 4 * code.Fillers <= code.Mother.Length
            ? new UnfilledCode(code, tally)
            : null;

    public bool Accept(ReadOnlySpan<int> ones, int weight)
    {
        lock (gate)
            Lightest = Math.Min(Lightest, weight);
        if (weight > tally.Limit)
            return true;
        int length = Code.Mother.Length;
        foreach (int[] shifted in CyclicShifts.ClearOfFillers(ones.ToArray(), Code.SymmetryPeriod, length, fillers))
            tally.Accept(shifted, weight);
        return true;
    }
}
