using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// A lower bound on any closed path of one trellis that has some given ones. Their systematic bits are not counted.
/// </summary>
internal sealed class CoverBound(WeightedTrellis trellis, int[] phaseOf)
{
    private readonly int length = trellis.Length;
    private readonly int[] alone = new int[Mark.Stride * trellis.Period];

    public GapTables Forward { get; } = new(trellis, forward: true);

    public GapTables Backward { get; } = new(trellis, forward: false);

    /// <summary>Sets what a 1 of each kind costs while it is not known.</summary>
    public void SetPrices(ReadOnlySpan<int> prices, int leastHorizon)
    {
        GapTables.Build(Forward, Backward, prices, leastHorizon);
        for (int kind = 0; kind < alone.Length; kind++)
            alone[kind] = Mark.Symbol(kind) < trellis.Constituent.Symbols ? Of([kind]) : 0;
    }

    /// <summary>
    /// What a 1 adds to the bound when every other is more than <see cref="GapTables.Far"/> steps away.
    /// </summary>
    public int Alone(int kind) => alone[kind];

    /// <summary>The steps between two marks, going forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Gap(int from, int to)
    {
        int gap = Mark.Position(to) - Mark.Position(from) - 1;
        return gap + ((gap >> 31) & length);
    }

    /// <summary>The index of the mark that follows the widest gap. Marks are ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AfterWidestGap(ReadOnlySpan<int> ones, out int gap)
    {
        int index = 0;
        gap = Gap(ones[^1], ones[0]);
        for (int i = 1; i < ones.Length; i++)
        {
            if (Gap(ones[i - 1], ones[i]) > gap)
                (index, gap) = (i, Gap(ones[i - 1], ones[i]));
        }

        return index;
    }

    /// <summary>The bound for ascending marks. The circle is cut in one gap, whose halves are bounded apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Of(ReadOnlySpan<int> ones)
    {
        if (ones.IsEmpty)
            return 0;
        int index = 0;
        int cut = Gap(ones[^1], ones[0]);
        int total = 0;
        if (cut < Forward.Far)
            index = AfterWidestGap(ones, out cut);
        int at = ones[index];
        int kind = Kind(at);
        Vector128<byte> costs = Enter(Forward, Backward, kind, cut / 2);
        for (int left = ones.Length - 1; left > 0; left--)
        {
            index = index + 1 == ones.Length ? 0 : index + 1;
            int to = ones[index];
            int reached = Kind(to);
            costs = Hop(Forward, Backward, costs, Mark.Position(kind), Gap(at, to), reached, ref total);
            (at, kind) = (to, reached);
        }

        return total + StateCosts.Join(costs, Forward.Run(Forward.After(Mark.Position(kind)), cut - (cut / 2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Kind(int mark) => Mark.Of(phaseOf[Mark.Position(mark)], Mark.Symbol(mark));

    /// <summary>By state: the least cost of some free steps and then a known 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Enter(GapTables along, GapTables against, int kind, int freeSteps) =>
        along.TakeOne(against.Run(against.After(Mark.Position(kind)), freeSteps), kind);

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
        int toKind,
        ref int total
    )
    {
        if (gap < along.Far)
            return along.TakeOne(along.Cross(costs, along.After(fromPhase), gap), toKind);
        total += StateCosts.Join(costs, along.Run(along.After(fromPhase), gap));
        return Enter(along, against, toKind, gap);
    }
}
