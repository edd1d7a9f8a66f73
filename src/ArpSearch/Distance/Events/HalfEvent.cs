using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// One half of an event that is being grown from a pivot: the forward half, then the backward one. It bounds what its
/// encoder has still to pay. Offsets count steps from the pivot in the direction of travel.
/// </summary>
/// <remarks>
/// A ref struct of plain fields, since one is made at every node of the search and its spans lie on the stack.
/// </remarks>
internal ref struct HalfEvent
{
    public PartialPath Own;
    public PartialPath Other;
    public GapTables Along;
    public Coasting.Step[] Coasting;
    public int Pivot;

    /// <summary>The state just before the pivot.</summary>
    public int PivotState;

    /// <summary>The last offset before a decided event.</summary>
    public int Room;

    /// <summary>The same in the other direction.</summary>
    public int RoomBehind;

    /// <summary>
    /// The last offset that this half's bound may count. The steps beyond belong to <see cref="Pending"/>, or are
    /// decided.
    /// </summary>
    public int LastCounted;

    /// <summary>The bound on the backward half, while the forward half grows.</summary>
    public int Pending;

    /// <summary>The steps of the forward half, while the backward half grows.</summary>
    public int StepsAhead;

    /// <summary>The encoder's other uncovered ones, as marks of their offsets, nearest first.</summary>
    public Span<int> Offsets;

    /// <summary>
    /// For each of them, by the state in which it is met: the bound from there on is its total plus its cost.
    /// </summary>
    public Span<int> Totals;
    public Span<Vector128<byte>> Costs;

    /// <summary>For each of them: the bound from a horizon before it on.</summary>
    public Span<int> FromHorizon;

    /// <summary>Whether <see cref="ComputeBounds"/> has run, which no event within its window needs.</summary>
    public bool HasBounds;

    /// <summary>By offset: the bounds with surcharges, as far as the pivot's window goes.</summary>
    public Span<Surcharges.Row> Rows;

    /// <summary>Those of the backward half, while the forward half grows.</summary>
    public Span<Surcharges.Row> RowsBehind;

    /// <summary>The last offset that has a row; 0 if none has.</summary>
    public int LastRow;

    /// <summary>What adds to a row: the bounds on the encoder's other ones, and on a pending half.</summary>
    public int BesideRows;

    public Reserves Reserves;

    /// <summary>The highest reserve of this event's ones, since the last that was not alone or had none.</summary>
    public int Reserve;

    /// <summary>Memory for the backward half.</summary>
    public Span<int> SpareInts;
    public Span<Vector128<byte>> SpareVectors;

    /// <summary>Gives the forward half rows. No other uncovered 1 may be within reach of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Survey(Span<Surcharges.Row> memory)
    {
        EncoderSide side = Own.Side;
        Rows = memory[..Surcharges.Rows];
        RowsBehind = memory[Surcharges.Rows..];
        LastRow = Math.Min(side.Surcharges.Steps, Room) + 1;
        side.Surcharges.Survey(side.Shared.Forward, Pivot, Other.Crowding, Rows);
        side.Surcharges.Survey(side.Shared.Backward, Pivot, Other.Crowding, RowsBehind);
    }

    /// <summary>The bound with surcharges on the rest of this encoder's path, from just before a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ToGoByRow(int offset, int state) => BesideRows + Rows[offset].ToGo.GetElement(state);

    /// <summary>Bounds the way from each uncovered 1 on, from the far end back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ComputeBounds()
    {
        HasBounds = true;
        GapTables against = Along.Step > 0 ? Own.Side.Shared.Backward : Own.Side.Shared.Forward;
        int total = 0;
        int laterPhase = 0;
        for (int i = Offsets.Length - 1; i >= 0; i--)
        {
            int phase = Own.Side.PhaseOf[PositionAt(Offset(i))];
            int kind = Mark.Of(phase, Mark.Symbol(Offsets[i]));
            Costs[i] =
                i == Offsets.Length - 1
                    ? CoverBound.Enter(against, Along, kind, LastCounted - Offset(i))
                    : CoverBound.Hop(
                        against,
                        Along,
                        Costs[i + 1],
                        laterPhase,
                        Offset(i + 1) - Offset(i) - 1,
                        kind,
                        ref total
                    );
            Totals[i] = total;
            FromHorizon[i] = total + StateCosts.Join(Costs[i], against.Run(against.After(phase), against.Horizon));
            laterPhase = phase;
        }
    }

    /// <summary>A lower bound on the rest of this encoder's path, from just before a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ToGo(int offset, int phase, int state, int next)
    {
        if (next == Offsets.Length)
        {
            return offset > LastCounted + 1
                ? 0
                : Pending + Along.Run(phase, LastCounted + 1 - offset).GetElement(state);
        }

        // Across a near gap the bound is the min-plus product of the bridge with the costs from the next 1 on. The two
        // ends of a far gap are bounded apart.
        int gap = Offset(next) - offset;
        return Pending
            + (
                gap < Along.Far
                    ? Totals[next] + StateCosts.Join(Along.Bridge(phase, gap, state), Costs[next])
                    : FromHorizon[next] + Along.Run(phase, gap).GetElement(state)
            );
    }

    /// <summary>
    /// The offset before which <see cref="ToGo"/>, at a step and just after it, is a run over the whole horizon plus a
    /// constant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int End, int Constant) OpenStretch(int next) =>
        next == Offsets.Length
            ? (Math.Min(Room, LastCounted - Along.Horizon), Pending)
            : (Math.Min(Room, Offset(next) - Along.Far), Pending + FromHorizon[next]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Offset(int index) => Mark.Position(Offsets[index]);

    /// <summary>An estimate of the fewest new ones that this encoder still needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int OnesNeeded(int offset, int state, int next)
    {
        bool alone = next == Offsets.Length;
        int length = Own.Side.Length;
        bool openAhead =
            state != 0 && (alone ? length - StepsAhead : Offset(next)) - offset >= PartialPath.Neighbourhood;
        bool openBehind =
            Along.Step > 0
            && PivotState != 0
            && length - (alone ? offset : Offset(Offsets.Length - 1)) >= PartialPath.Neighbourhood;
        return (openAhead ? 1 : 0) + (openBehind ? 1 : 0);
    }

    /// <summary>
    /// The backward half, given that the forward half reached state 0 just before <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly HalfEvent TurnBack(int end, int next)
    {
        int length = Own.Side.Length;
        int count = Offsets.Length - next;
        var back = new HalfEvent
        {
            Own = Own,
            Other = Other,
            Along = Own.Side.Shared.Backward,
            Coasting = Own.Side.Behind.Steps,
            Pivot = Pivot,
            Reserves = Reserves,
            Reserve = Reserve,
            Room = Math.Min(RoomBehind, length - end),
            LastCounted = length - end,
            StepsAhead = end - 1,
            Offsets = SpareInts[..count],
            Totals = SpareInts[count..],
            FromHorizon = SpareInts[(2 * count)..],
            Costs = SpareVectors,
        };
        for (int i = 0; i < count; i++)
            back.Offsets[i] = Mark.Of(length - Mark.Position(Offsets[^(i + 1)]), Mark.Symbol(Offsets[^(i + 1)]));

        // A 1 beyond the window may have come near the lonely steps behind.
        if (end <= LastRow)
        {
            back.Rows = RowsBehind;
            back.LastRow = Math.Min(Own.Side.Surcharges.Steps, back.Room) + 1;
            back.BesideRows = Own.Cover.Shared;
        }

        return back;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PositionAt(int offset) => GapTables.Wrap(Pivot + (Along.Step * offset), Own.Side.Length);
}
