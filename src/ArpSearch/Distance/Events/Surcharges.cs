using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// The part of the bound that knows the interleaver. A step of a <see cref="Window"/> is <i>lonely</i> if the other
/// encoder sees it out of reach of all that its own bound counts. A 1 there needs an event of its own in that encoder,
/// so its price in this one rises by the bound on that event.
/// </summary>
internal sealed class Surcharges(EncoderSide side)
{
    /// <summary>The rows that one side of a window needs.</summary>
    public const int Rows = Window.LongestSide + 2;

    // A reserve costs a pass of its own for each new 1, and gains little from the outer steps.
    private const int ReserveSteps = 20;

    // By direction, phase, loneliness and symbol: the costs of a step toward the middle.
    private Vector128<byte>[] costs = [];
    private Window? window;

    /// <summary>The steps on each side of a window; 0 without surcharges.</summary>
    public int Steps { get; private set; }

    public void Clear() => Steps = 0;

    /// <summary>Both sides must be priced, and every step linked.</summary>
    public void Build(EncoderSide other)
    {
        Steps = Math.Min(Window.LongestSide, side.Shared.Forward.Horizon);
        if (window?.Steps != Steps || window.Reach != other.Reach)
            window = new Window(side, Steps, other.Reach);
        costs = new Vector128<byte>[2 * side.Period * 2 * Mark.Stride];
        foreach (GapTables inward in (GapTables[])[side.Shared.Forward, side.Shared.Backward])
        {
            for (int kind = 0; kind < side.Across.Length; kind++)
            {
                int symbol = Mark.Symbol(kind);
                bool isOne = symbol > 0 && symbol < side.Constituent.Symbols;
                int surcharge = isOne
                    ? (other.Share * side.TimesSent[kind]) + other.Shared.Alone(side.Across[kind])
                    : 0;
                int plain = FirstCost(inward) + Mark.Of(2 * Mark.Position(kind), symbol);
                costs[plain] = inward.Priced[kind];
                costs[plain + Mark.Stride] = Vector128.AddSaturate(
                    costs[plain],
                    Vector128.Create(StateCosts.Clip(surcharge))
                );
            }
        }
    }

    /// <summary>
    /// Bounds the path on one side of a pivot, up to a horizon beyond the window. Row n is for the step at offset n.
    /// The rows stay true while ones of the window are added to the other encoder.
    /// </summary>
    public void Survey(GapTables along, int pivot, Crowding crowded, Span<Row> rows)
    {
        var clearance = new Clearance(window!.ApartFromAll(side.PhaseOf[pivot], along.Step), crowded, default);
        Sweep(along, pivot, (Steps, along.Horizon), clearance, rows);
    }

    /// <summary>What surcharges add to the bound on covering a 1 that is alone, within its horizon.</summary>
    /// <param name="mark">The 1.</param>
    /// <param name="crowded">The surroundings of the other encoder's uncovered ones.</param>
    /// <param name="zone">Those of the event that is growing there.</param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reserve(int mark, Crowding crowded, Arc zone)
    {
        CoverBound bound = side.Shared;
        int middle = Mark.Position(mark);
        int kind = bound.Kind(mark);
        int steps = Math.Min(ReserveSteps, Steps);
        (int, int) extent = (steps, bound.Forward.Horizon - steps);
        Span<Row> rows = stackalloc Row[Rows];
        var clearance = new Clearance(window!.MutuallyApart(Mark.Position(kind), -1), crowded, zone);
        Sweep(bound.Backward, middle, extent, clearance, rows);
        Vector128<byte> entered = bound.Forward.TakeOne(rows[1].ToGo, kind);
        clearance = clearance with { Offsets = window.MutuallyApart(Mark.Position(kind), 1) };
        Sweep(bound.Forward, middle, extent, clearance, rows);
        return StateCosts.Join(entered, rows[1].ToGo) - bound.Alone(kind);
    }

    private int FirstCost(GapTables inward) => inward.Step > 0 ? 0 : costs.Length / 2;

    /// <summary>A Viterbi pass over so many steps toward the middle, from a plain run of so many beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(GapTables along, int middle, (int Steps, int Beyond) extent, Clearance clearance, Span<Row> rows)
    {
        GapTables inward = along.Step > 0 ? side.Shared.Backward : side.Shared.Forward;
        (int[] links, int[] phases, int direction) = (side.Link, side.PhaseOf, inward.Step);
        ReadOnlySpan<Vector128<byte>> from = inward.From;
        (Vector128<byte> fromZero, Vector128<byte> fromOne) = (from[0], from[1]);
        ref Vector128<byte> first = ref costs[FirstCost(inward)];
        int symbols = side.Constituent.Symbols;
        int position = GapTables.Wrap(middle + (along.Step * (extent.Steps + 1)), links.Length);
        Vector128<byte> toGo = along.Run(phases[position], extent.Beyond);
        rows[extent.Steps + 1] = new Row(toGo, default);
        for (int offset = extent.Steps; offset > 0; offset--)
        {
            position += direction;
            if ((uint)position >= (uint)links.Length)
                position = GapTables.Wrap(position, links.Length);
            int lonely = clearance.IsLonely(offset, links[position], links.Length);
            ref Vector128<byte> step = ref Unsafe.Add(ref first, Mark.Of((2 * phases[position]) + lonely, 0));
            Vector128<byte> withOne = StateCosts.Take(toGo, fromOne, Unsafe.Add(ref step, 1));
            for (int symbol = 2; symbol < symbols; symbol++)
                withOne = Vector128.Min(withOne, StateCosts.Take(toGo, from[symbol], Unsafe.Add(ref step, symbol)));
            toGo = Vector128.Min(StateCosts.Take(toGo, fromZero, step), withOne);
            rows[offset] = new Row(toGo, withOne);
        }
    }

    /// <summary>By the state before a step: the bound from there on, and the same if the step is a 1.</summary>
    public readonly record struct Row(Vector128<byte> ToGo, Vector128<byte> WithOne);

    /// <summary>So many positions of a circle, from a first one on.</summary>
    public readonly record struct Arc(int Start, int Length);

    /// <summary>The offsets that may be lonely, and where in the other encoder no step is.</summary>
    private readonly record struct Clearance(uint Offsets, Crowding Crowded, Arc Zone)
    {
        /// <summary>1 or 0, without a branch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int IsLonely(int offset, int link, int length)
        {
            int intoZone = link - Zone.Start;
            intoZone += (intoZone >> 31) & length;
            bool isClear = !Crowded.At(link) & (intoZone >= Zone.Length);
            return (int)(Offsets >> offset) & Unsafe.BitCast<bool, byte>(isClear);
        }
    }
}
