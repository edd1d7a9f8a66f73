using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// A lower bound, in half bits, on any closed path of one trellis that has a 1 at each of some given positions. The
/// systematic bits of those positions are not counted.
/// </summary>
internal sealed class CoverBound(WeightedTrellis trellis, int[] phaseOf)
{
    private readonly int length = trellis.Length;
    private readonly int[] alone = new int[trellis.Period];

    public GapTables Forward { get; } = new(trellis, forward: true);

    public GapTables Backward { get; } = new(trellis, forward: false);

    /// <summary>Sets what a 1 that is not known yet costs in each phase.</summary>
    public void SetPrices(ReadOnlySpan<int> prices)
    {
        GapTables.Build(Forward, Backward, prices);
        for (int phase = 0; phase < alone.Length; phase++)
            alone[phase] = Of([phase]);
    }

    /// <summary>
    /// What a 1 adds to the bound when every other is at least <see cref="GapTables.Far"/> steps away.
    /// </summary>
    public int Alone(int position) => alone[phaseOf[position]];

    /// <summary>The index of the position that follows the widest gap. Positions are ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AfterWidestGap(ReadOnlySpan<int> ones, out int gap)
    {
        int index = 0;
        gap = ones[0] + length - ones[^1] - 1;
        for (int i = 1; i < ones.Length; i++)
        {
            if (ones[i] - ones[i - 1] - 1 > gap)
                (index, gap) = (i, ones[i] - ones[i - 1] - 1);
        }

        return index;
    }

    /// <summary>
    /// The bound for ascending positions. The circle is cut in one gap, whose halves are bounded apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Of(ReadOnlySpan<int> ones)
    {
        if (ones.IsEmpty)
            return 0;
        int index = 0;
        int cut = ones[0] + length - ones[^1] - 1;
        int total = 0;
        if (cut < Forward.Far)
            index = AfterWidestGap(ones, out cut);
        int at = ones[index];
        Vector128<byte> costs = Enter(Forward, Backward, phaseOf[at], cut / 2);
        for (int left = ones.Length - 1; left > 0; left--)
        {
            index = index + 1 == ones.Length ? 0 : index + 1;
            int to = ones[index];
            int gap = GapTables.Wrap(to - at - 1, length);
            costs = Hop(Forward, Backward, costs, phaseOf[at], gap, phaseOf[to], ref total);
            at = to;
        }

        return total + StateCosts.Join(costs, Forward.Run(Forward.After(phaseOf[at]), cut - (cut / 2)));
    }

    /// <summary>By state: the least cost of some free steps and then a known 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Enter(GapTables along, GapTables against, int phase, int freeSteps) =>
        along.TakeOne(against.Run(against.After(phase), freeSteps), phase);

    /// <summary>
    /// Carries the costs from just after one known 1 to just after the next. What all states share moves into the
    /// total.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Hop(
        GapTables along,
        GapTables against,
        Vector128<byte> costs,
        int fromPhase,
        int gap,
        int toPhase,
        ref int total
    )
    {
        if (gap < along.Far)
            return along.TakeOne(along.Cross(costs, along.After(fromPhase), gap), toPhase);
        total += StateCosts.Join(costs, along.Run(along.After(fromPhase), gap));
        return Enter(along, against, toPhase, gap);
    }
}
