using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// Finds every codeword up to a weight by growing error events; its cost does not depend on K. It takes a 1 that no
/// event of one encoder covers yet and branches over the events through it, first forward and then backward until state
/// 0. Each new 1 is then uncovered in the other encoder, and a word is found when nothing is uncovered. docs/methods.md
/// gives the argument that nothing is missed. Costs are in half bits. One instance serves one thread.
/// </summary>
internal sealed class EventSearch(EncoderSide[] sides)
{
    // Threads divide the subtrees in which a word gets this many ones.
    private const int SharedDepth = 4;

    private readonly PartialPath first = new(sides[0]);
    private readonly PartialPath second = new(sides[1]);
    private readonly int[] ones = new int[PartialPath.Capacity + 1];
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
    public void Run(ReadOnlySpan<int> roots, int maxWeight, ICodewordSink words, SearchControl control)
    {
        (sink, budget, share) = (words, 2 * maxWeight, new SearchControl.Share(control));
        foreach (int root in roots)
        {
            rootRank = first.Side.Rank[first.Side.PhaseOf[root]];
            Seed(root, 0, 0);
        }

        share.Flush();
    }

    /// <summary>
    /// Starts a connected part of a word at a natural position. A later part is tried at each free position in turn.
    /// </summary>
    private void Seed(int position, int cost, int freeFrom)
    {
        cost += 2 * first.Side.TimesSent[first.Side.PhaseOf[position]];
        if (first.TryAdd(position, budget - cost) < 0)
            return;
        if (second.TryAdd(first.Side.Link[position], budget - cost - first.Cover) >= 0)
        {
            (int earlier, partStart) = (partStart, freeFrom);
            if (Push(position))
                Expand(cost);
            oneCount--;
            partStart = earlier;
            second.Reset([], 0);
        }

        first.Reset([], 0);
    }

    private bool Push(int natural)
    {
        ones[oneCount++] = natural;
        if (oneCount == PartialPath.Capacity)
            share.Stop();
        return share.Visit() && (oneCount != SharedDepth || share.Claim());
    }

    private void Report(int cost)
    {
        if (!sink!.Accept(ones.AsSpan(0, oneCount), cost / 2))
            share.Stop();

        // Each later part of a sum is seeded at its first 1, and the parts in ascending order, so a sum is met once.
        for (
            int position = partStart;
            cost + (2 * LightestWord) <= budget && position < first.Side.Length && !share.Stopped;
            position++
        )
        {
            if (
                first.Side.Link[position] != EncoderSide.Unlinked
                && first.Side.Rank[first.Side.PhaseOf[position]] >= rootRank
            )
            {
                Seed(position, cost, position + 1);
            }
        }
    }

    /// <summary>
    /// Every event so far is closed: report the word, or branch over the events through one uncovered 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int cost)
    {
        if (first.Count + second.Count == 0)
        {
            Report(cost);
            return;
        }

        // Either encoder alone, charged every unknown systematic bit in full, bounds the weight.
        if (
            cost + first.Side.Whole.Of(first.Uncovered) > budget
            || cost + second.Side.Whole.Of(second.Uncovered) > budget
        )
        {
            return;
        }

        bool useFirst = first.Count >= second.Count;
        PartialPath own = useFirst ? first : second;
        EncoderSide side = own.Side;
        int count = own.Count;
        int cover = own.Cover;

        // The search allocates nothing: this frame holds seven rows of ints, which are the uncovered ones to restore
        // and then the offsets, totals and horizon bounds of each half, and a row of costs for each half.
        Span<int> scratch = stackalloc int[7 * count];
        Span<Vector128<byte>> vectors = stackalloc Vector128<byte>[2 * count];
        own.Uncovered.CopyTo(scratch);
        int index = own.ChoosePivot(out int cut);
        int pivot = scratch[index];
        int phase = side.PhaseOf[pivot];
        GapTables forward = side.Shared.Forward;
        GapTables backward = side.Shared.Backward;
        (int roomBefore, int roomAfter) = own.Room(pivot);
        var ahead = new HalfEvent
        {
            Own = own,
            Other = useFirst ? second : first,
            Along = forward,
            Pivot = pivot,
            Room = roomAfter,
            RoomBehind = roomBefore,
            LastCounted = side.Length - 1 - Math.Min(cut / 2, forward.Horizon),
            Offsets = scratch.Slice(count, count - 1),
            Totals = scratch.Slice(2 * count, count - 1),
            Costs = vectors[..count],
            FromHorizon = scratch.Slice(3 * count, count - 1),
            SpareInts = scratch[(4 * count)..],
            SpareVectors = vectors[count..],
        };
        for (int i = 1; i < count; i++)
            ahead.Offsets[i - 1] = GapTables.Wrap(scratch[GapTables.Wrap(index + i, count)] - pivot, side.Length);
        ahead.ComputeBounds(backward);
        Vector128<byte> behind = backward.Run(backward.After(phase), cut / 2);
        for (int state = 0; state < side.Constituent.States; state++)
        {
            (ahead.PivotState, ahead.Pending) = (state, behind[state]);
            Walk(ref ahead, 1, forward.Steps.Next[16 + state], 0, cost + forward.Costs[(32 * phase) + 16 + state]);
        }

        own.Reset(scratch[..count], cover);
    }

    /// <summary>
    /// Follows zeros from <paramref name="offset"/> steps past the pivot, and branches on a new 1 at each step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(ref HalfEvent half, int offset, int state, int next, int cost)
    {
        GapTables along = half.Along;
        PartialPath other = half.Other;
        EncoderSide side = half.Own.Side;
        int position = GapTables.Wrap(half.Pivot + (along.Step * offset), side.Length);
        int phase = side.PhaseOf[position];
        int allowance = budget - other.Cover;
        bool mayAdd = MaxOnes is not int limit || oneCount < limit;

        // The cut: cost so far + this encoder's bound to go + the other's bound on its uncovered ones > budget.
        while (cost + half.ToGo(offset, phase, state, next) <= allowance)
        {
            if (state == 0 || offset > half.Room)
            {
                EndHalf(ref half, offset, state, next, cost);
                return;
            }

            // A branch is 16·input + state, as in the tables.
            int branch = state;
            int following = along.After(phase);
            if (next < half.Offsets.Length && half.Offsets[next] == offset)
            {
                branch += 16;
                next++;
            }
            else if (mayAdd && side.Rank[phase] >= rootRank)
            {
                int reached = along.Steps.Next[16 + state];
                int withOne = cost + along.Costs[(32 * phase) + 16 + state] + (2 * side.TimesSent[phase]);
                int bound = withOne + half.ToGo(offset + 1, following, reached, next);

                // The other encoder's bound may hold its half of this systematic bit already.
                if (bound - side.TimesSent[phase] <= allowance)
                    AddOne(ref half, position, offset + 1, reached, next, withOne, bound);
            }

            cost += along.Costs[(32 * phase) + branch];
            state = along.Steps.Next[branch];
            position = GapTables.Wrap(position + along.Step, side.Length);
            phase = following;
            offset++;
        }
    }

    /// <summary>
    /// Takes a new 1, which is then uncovered in the other encoder, and walks on if the bounds allow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOne(ref HalfEvent half, int position, int offset, int state, int next, int cost, int bound)
    {
        PartialPath other = half.Other;
        int link = half.Own.Side.Link[position];
        int cover = other.Cover;
        if (link == EncoderSide.Unlinked)
        {
            Walk(ref half, offset, state, next, cost);
            return;
        }

        int natural = other == first ? link : position;
        int index = natural < partStart ? -1 : other.TryAdd(link, budget - bound);
        if (index < 0)
            return;
        bool viable = MaxOnes is int limit
            ? oneCount + 1 + OnesNeeded(half.OnesNeeded(offset, state, next), other) <= limit
            : cost + other.Side.Whole.Of(other.Uncovered) <= budget;
        if (viable)
        {
            if (Push(natural))
                Walk(ref half, offset, state, next, cost);
            oneCount--;
        }

        other.Remove(index, cover);
    }

    /// <summary>
    /// The same new ones may serve both encoders, except those of the first event, which the span scatters in the
    /// other.
    /// </summary>
    private static int OnesNeeded(int own, PartialPath other) =>
        other.HasEvents ? Math.Max(own, other.OnesNeeded()) : (2 * own) + other.OnesNeeded();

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
        own.Reset(half.Pivot, half.Along.Step, half.Offsets[next..]);
        if (
            cost + own.Cover + half.Other.Cover > budget
            || (MaxOnes is int limit && oneCount + own.OnesNeeded() > limit)
        )
        {
            return;
        }

        own.PushEvent(start, steps);
        Expand(cost);
        own.PopEvent();
    }
}
