using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// Finds every codeword up to a weight by growing error events; its cost does not depend on K. It takes a 1 that no
/// event of one encoder covers yet and branches over the events through it, first forward and then backward until state
/// 0. Each new 1 is then uncovered in the other encoder, and a word is found when nothing is uncovered. docs/methods.md
/// gives the argument that nothing is missed. Costs are in the unit of <see cref="GapTables"/>. One instance serves one
/// thread.
/// </summary>
internal sealed partial class EventSearch(EncoderPair pair)
{
    private const int Unit = GapTables.Unit;

    // A word's first three ones decide its piece of a proof. Threads divide the subtrees in which it gets a fourth.
    private const int PieceDepth = 3;
    private const int SharedDepth = 4;

    // So many ones fit any thread's stack.
    private const int SafeDepth = 24;

    private readonly PartialPath first = new(pair.First);
    private readonly PartialPath second = new(pair.Second);

    // Marks in natural order, and the same as positions of bits.
    private readonly int[] ones = new int[PartialPath.Capacity + 1];
    private readonly int[] bits = new int[2 * (PartialPath.Capacity + 1)];
    private SearchControl.Share share;
    private ICodewordSink? sink;
    private int oneCount;
    private int budget;
    private int rootRank;
    private int partStart;

    /// <summary>
    /// Words with more input ones are skipped, and so, rarely, are lighter ones with a very long event. With a limit
    /// the search is a screen and proves nothing.
    /// </summary>
    public int? MaxOnes { get; init; }

    /// <summary>
    /// No word is known to be lighter. Sums of unconnected words are sought only where two such fit the weight.
    /// </summary>
    public int LightestWord { get; init; } = int.MaxValue / 4;

    /// <summary>
    /// Reports the words of at most the given weight that have a 1 at a root and none in a class of lower rank.
    /// </summary>
    public void Run(IEnumerable<Root> roots, int maxWeight, ICodewordSink words, SearchControl control)
    {
        (sink, budget, share) = (words, Unit * maxWeight, new SearchControl.Share(control));
        foreach (Root root in roots)
        {
            PartialPath own = root.Encoder == 0 ? first : second;
            int kind = own.Side.Shared.Kind(root.Mark);
            rootRank = own.Side.Rank[kind];
            if (own.Side.Across[kind] != EncoderSide.Unlinked)
                Seed(root.Mark, 0, 0);
            else if (own.TryAdd(root.Mark, kind, (budget, budget)) >= 0)
                Expand(0);
            own.Reset([], default);
        }

        share.Flush();
    }

    /// <summary>
    /// Starts a connected part of a word at a natural mark. A later part is tried at each free position in turn.
    /// </summary>
    private void Seed(int mark, int cost, int freeFrom)
    {
        int kind = first.Side.Shared.Kind(mark);
        cost += Unit * first.Side.TimesSent[kind];
        if (first.TryAdd(mark, kind, (budget - cost, budget - cost)) < 0)
            return;
        int across = first.Side.Across[kind];
        int link = Mark.Of(first.Side.Link[Mark.Position(mark)], Mark.Symbol(across));
        if (second.TryAdd(link, across, (budget - cost - first.Cover.Shared, budget - cost)) >= 0)
        {
            (int earlier, partStart) = (partStart, freeFrom);
            if (Push(mark))
                Expand(cost);
            oneCount--;
            partStart = earlier;
            second.Reset([], default);
        }

        first.Reset([], default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Push(int natural)
    {
        ones[oneCount++] = natural;
        bool hasStack = oneCount <= SafeDepth || RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (oneCount == PartialPath.Capacity || !hasStack)
            share.Stop();
        return share.Visit()
            && (oneCount != PieceDepth || share.Includes(ones.AsSpan(0, PieceDepth)))
            && (oneCount != SharedDepth || share.Claim());
    }

    private void Report(int cost)
    {
        EncoderSide side = first.Side;
        int inputs = side.Constituent.Inputs;
        int count = 0;
        foreach (int mark in ones.AsSpan(0, oneCount))
        {
            for (int rest = Mark.Symbol(mark); rest != 0; rest &= rest - 1)
                bits[count++] = (inputs * Mark.Position(mark)) + int.TrailingZeroCount(rest);
        }

        if (!sink!.Accept(bits.AsSpan(0, count), cost / Unit))
            share.Stop();
        if (cost + ((long)Unit * LightestWord) > budget)
            return;

        // Each later part of a sum is seeded at its first 1, and the parts in ascending order, so a sum is met once.
        for (int mark = Mark.Of(partStart, 0); mark < Mark.Of(side.Length, 0) && !share.Stopped; mark++)
        {
            int kind = side.Shared.Kind(mark);
            if (side.Across[kind] != EncoderSide.Unlinked && side.Rank[kind] >= rootRank)
                Seed(mark, cost, Mark.Position(mark) + 1);
        }
    }

    /// <summary>
    /// Every event so far is closed: report the word, or branch over the events through one uncovered 1.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int cost)
    {
        if (first.Count + second.Count == 0)
        {
            Report(cost);
            return;
        }

        // A screen's count of the ones still needed is best when both encoders wait for as many.
        bool useFirst = MaxOnes is null ? first.Count > 0 : first.Count >= second.Count;
        PartialPath own = useFirst ? first : second;
        EncoderSide side = own.Side;
        int count = own.Count;
        (int, int) cover = own.Cover;

        // The search allocates nothing: this frame holds seven rows of ints, which are the uncovered ones and then the
        // offsets, totals and horizon bounds of each half, a row of costs for each half, and the surcharges' memory.
        Span<int> scratch = stackalloc int[7 * count];
        Span<Vector128<byte>> vectors = stackalloc Vector128<byte>[2 * count];
        Span<byte> reserves = stackalloc byte[Reserves.Bytes];
        Span<Surcharges.Row> rows = stackalloc Surcharges.Row[2 * Surcharges.Rows];
        own.Uncovered.CopyTo(scratch);
        int index = own.ChoosePivot(out int cut);
        int pivot = Mark.Position(scratch[index]);
        int phase = side.PhaseOf[pivot];
        GapTables forward = side.Shared.Forward;
        GapTables backward = side.Shared.Backward;
        (int roomBefore, int roomAfter) = own.Room(pivot);
        var ahead = new HalfEvent
        {
            Own = own,
            Other = useFirst ? second : first,
            Along = forward,
            Coasting = side.Ahead.Steps,
            Pivot = pivot,
            Room = roomAfter,
            RoomBehind = roomBefore,
            LastCounted = side.Length - 1 - Math.Min(cut / 2, forward.Horizon),
            Offsets = scratch.Slice(count, count - 1),
            Totals = scratch.Slice(2 * count, count - 1),
            Costs = vectors[..count],
            FromHorizon = scratch.Slice(3 * count, count - 1),
            Reserves = new Reserves(side, pivot, reserves),
            SpareInts = scratch[(4 * count)..],
            SpareVectors = vectors[count..],
        };
        for (int i = 1; i < count; i++)
        {
            int mark = scratch[GapTables.Wrap(index + i, count)];
            ahead.Offsets[i - 1] = Mark.Of(GapTables.Wrap(Mark.Position(mark) - pivot, side.Length), Mark.Symbol(mark));
        }

        // While the event grows, the path holds the encoder's other ones.
        int gap = count > 1 ? Math.Min(cut, ahead.Offset(0) - 1) : cut;
        own.Withdraw(index, isAlone: gap >= side.Reach);
        if (side.Surcharges.Steps > 0 && gap >= side.Surcharges.Steps + side.Reach)
            ahead.Survey(rows);
        Vector128<byte> behind = backward.Run(backward.After(phase), cut / 2);
        for (int state = 0; state < side.Constituent.States; state++)
        {
            (ahead.PivotState, ahead.Pending) = (state, behind[state]);
            int branch = (16 * Mark.Symbol(scratch[index])) + state;
            int withPivot = cost + forward.Cost(phase, branch);
            if (ahead.LastRow > 0)
            {
                ahead.BesideRows = own.Cover.Shared + ahead.RowsBehind[1].ToGo.GetElement(state);
                if (withPivot + ahead.ToGoByRow(1, forward.Next[branch]) + ahead.Other.Cover.Shared > budget)
                    continue;
            }

            Walk(ref ahead, 1, forward.Next[branch], 0, withPivot);
        }

        own.Restore(scratch[index], cover);
    }

    /// <summary>The walk has reached state 0, or has run out of undecided steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndHalf(ref HalfEvent half, int offset, int state, int next, int cost)
    {
        PartialPath own = half.Own;
        int length = own.Side.Length;
        if (state != 0)
        {
            // A path that never touches state 0 is complete when it comes round to the pivot in the state it left from.
            if (half.Along.Step > 0 && !own.HasEvents && state == half.PivotState)
                Close(ref half, 0, length, next, cost);
        }
        else if (half.Along.Step < 0)
        {
            Close(ref half, GapTables.Wrap(half.Pivot - offset + 1, length), offset + half.StepsAhead, next, cost);
        }
        else if (half.PivotState == 0)
        {
            Close(ref half, half.Pivot, offset, next, cost);
        }
        else
        {
            HalfEvent back = half.TurnBack(offset, next);
            Walk(ref back, 1, half.PivotState, 0, cost);
        }
    }

    /// <summary>Fixes a finished event, and goes on with the ones that it leaves uncovered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(ref HalfEvent half, int start, int steps, int next, int cost)
    {
        PartialPath own = half.Own;
        (int Shared, int Whole) others = half.Other.Cover;
        if (cost + others.Whole > budget)
            return;
        (int Shared, int Whole) allowance = (budget - cost - others.Shared, budget - cost);
        (int Shared, int Whole) cover = own.Cover;
        if (half.Offsets.Length - next == own.Count)
        {
            if (cover.Shared <= allowance.Shared && cover.Whole <= allowance.Whole)
                ExpandAfter(own, start, steps, cost);
            return;
        }

        // The event has covered other ones too.
        Span<int> before = stackalloc int[own.Count];
        own.Uncovered.CopyTo(before);
        if (own.TryReset(half.Pivot, half.Along.Step, half.Offsets[next..], allowance))
            ExpandAfter(own, start, steps, cost);
        own.Reset(before, cover);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExpandAfter(PartialPath own, int start, int steps, int cost)
    {
        if (MaxOnes is int limit && oneCount + own.OnesNeeded() > limit)
            return;
        own.PushEvent(start, steps);
        Expand(cost);
        own.PopEvent();
    }
}
