using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

// The growth of one half of an event, step by step.
internal sealed partial class EventSearch
{
    /// <summary>
    /// Follows zeros from <paramref name="offset"/> steps past the pivot, and branches on a new 1 at each step. It goes
    /// by the rows of the pivot's window as far as there are any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(ref HalfEvent half, int offset, int state, int next, int cost)
    {
        GapTables along = half.Along;
        int allowance = budget - half.Other.Cover.Shared - half.BesideRows - half.Reserve;
        for (; offset <= half.LastRow; offset++)
        {
            ref readonly Surcharges.Row row = ref half.Rows[offset];
            if (cost + row.ToGo.GetElement(state) > allowance)
                return;
            if (state == 0)
            {
                EndHalf(ref half, offset, state, next, cost);
                return;
            }

            if (offset == half.LastRow)
                break;
            int position = half.PositionAt(offset);
            if (cost + row.WithOne.GetElement(state) <= allowance)
                TryOnes(ref half, position, offset + 1, state, next, cost);
            cost += along.Cost(half.Own.Side.PhaseOf[position], state);
            state = along.Next[state];
        }

        WalkOn(ref half, offset, state, next, cost);
    }

    /// <summary>The walk where there are no rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkOn(ref HalfEvent half, int offset, int state, int next, int cost)
    {
        if (!half.HasBounds)
            half.ComputeBounds();
        GapTables along = half.Along;
        EncoderSide side = half.Own.Side;
        int position = half.PositionAt(offset);
        int allowance = budget - half.Other.Cover.Shared;
        while (true)
        {
            (int end, int constant) = half.OpenStretch(next);
            if (offset < end && state != 0)
            {
                Coasting.Step[] steps = half.Coasting;
                Crowding crowding = half.Other.Crowding;
                int[] links = side.Link;
                int index = (side.PhaseOf[position] << side.Constituent.Memory) + state;
                int slack = allowance - cost - constant;
                for (int direction = along.Step; offset < end; offset++)
                {
                    ref readonly Coasting.Step step = ref steps[index];
                    if (step.ToGo > slack)
                        return;
                    if (step.WithOneAlone <= slack || (step.WithOne <= slack & crowding.At(links[position])))
                        break;
                    slack -= step.ZeroCost;
                    index = step.Next;
                    position = GapTables.Wrap(position + direction, links.Length);
                }

                cost = allowance - constant - slack;
                state = index & (side.Constituent.States - 1);
            }

            // The cut: cost so far + this encoder's bound to go + the other's bound on its uncovered ones > budget.
            int phase = side.PhaseOf[position];
            if (cost + half.ToGo(offset, phase, state, next) > allowance)
                return;
            if (state == 0 || offset > half.Room)
            {
                EndHalf(ref half, offset, state, next, cost);
                return;
            }

            int branch = state;
            if (next < half.Offsets.Length && half.Offset(next) == offset)
                branch += 16 * Mark.Symbol(half.Offsets[next++]);
            else
                TryOnes(ref half, position, offset + 1, state, next, cost);
            cost += along.Cost(phase, branch);
            state = along.Next[branch];
            position = GapTables.Wrap(position + along.Step, side.Length);
            offset++;
        }
    }

    /// <summary>Tries each non-zero symbol at the step before an offset, as far as the bounds allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryOnes(ref HalfEvent half, int position, int offset, int state, int next, int cost)
    {
        if (oneCount >= MaxOnes)
            return;
        GapTables along = half.Along;
        PartialPath other = half.Other;
        EncoderSide side = half.Own.Side;
        int phase = side.PhaseOf[position];
        int link = side.Link[position];
        bool isAlone = link != EncoderSide.Unlinked && !other.Crowding.At(link);
        bool hasReserves = offset - 1 <= half.Reserves.LastOffset;
        int reserve = half.Reserve;
        for (int branch = 16 + state, kind = Mark.Of(phase, 1); branch < along.Next.Length; branch += 16, kind++)
        {
            int reached = along.Next[branch];
            int withOne = cost + along.Cost(phase, branch) + (Unit * side.TimesSent[kind]);
            int toGo =
                offset <= half.LastRow
                    ? half.ToGoByRow(offset, reached)
                    : half.ToGo(offset, along.After(phase), reached, next);

            // The other encoder's bound may hold its share of this systematic bit already, but only near its own ones.
            int least =
                link == EncoderSide.Unlinked ? 0
                : isAlone ? other.Side.Shared.Alone(side.Across[kind])
                : -other.Side.Share * side.TimesSent[kind];
            int slack = budget - withOne - toGo - least - other.Cover.Shared;
            if (slack < (hasReserves ? reserve : 0) || side.Rank[kind] < rootRank)
                continue;
            half.Reserve = 0;
            if (isAlone && hasReserves)
            {
                int across = Mark.Of(link, Mark.Symbol(side.Across[kind]));
                int own = half.Reserves.Of(along.Step * (offset - 1), across, half.Own, other.Side);
                half.Reserve = Math.Max(reserve, own);
            }

            if (link == EncoderSide.Unlinked)
                Walk(ref half, offset, reached, next, withOne);
            else if (slack >= half.Reserve)
                AddOne(ref half, Mark.Of(position, Mark.Symbol(kind)), offset, reached, next, withOne, withOne + toGo);
        }

        half.Reserve = reserve;
    }

    /// <summary>
    /// Takes a new 1, which is then uncovered in the other encoder, and walks on if the bounds allow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOne(ref HalfEvent half, int mark, int offset, int state, int next, int cost, int bound)
    {
        PartialPath other = half.Other;
        EncoderSide side = half.Own.Side;
        int across = side.Across[side.Shared.Kind(mark)];
        int link = Mark.Of(side.Link[Mark.Position(mark)], Mark.Symbol(across));
        int natural = other == first ? link : mark;
        (int, int) cover = other.Cover;
        int index =
            Mark.Position(natural) < partStart ? -1 : other.TryAdd(link, across, (budget - bound, budget - cost));
        if (index < 0)
            return;
        if (MaxOnes is not int limit || oneCount + 1 + OnesNeeded(half.OnesNeeded(offset, state, next), other) <= limit)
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
}
