using System.Runtime.CompilerServices;

namespace ArpSearch.Distance;

/// <summary>
/// The reserves (<see cref="Surcharges.Reserve"/>) of the ones that the events through a pivot may take, each found
/// when it is first needed. The windows of two ones may meet in the pivot's encoder, so only the highest reserve of an
/// event counts.
/// </summary>
internal readonly ref struct Reserves
{
    /// <summary>The memory that it needs.</summary>
    public const int Bytes = Mark.Stride * ((2 * Windows * Window.LongestSide) + 1);

    // Reserves hold this many windows from the pivot. Each more leaves fewer steps lonely.
    private const int Windows = 2;

    // By signed offset and symbol: the reserve plus 1.
    private readonly Span<byte> known;
    private readonly Surcharges.Arc zone;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reserves(EncoderSide side, int pivot, Span<byte> memory)
    {
        LastOffset = Windows * side.Surcharges.Steps;
        if (LastOffset == 0)
            return;
        known = memory;
        known.Clear();
        int radius = LastOffset + side.Reach;
        zone = new Surcharges.Arc(GapTables.Wrap(pivot - radius, side.Length), (2 * radius) + 1);
    }

    /// <summary>A reserve holds until the growing half has taken the step at this offset.</summary>
    public int LastOffset { get; }

    /// <param name="offset">Of the new 1; negative behind the pivot.</param>
    /// <param name="link">Its mark in the other encoder, where it must be alone.</param>
    /// <param name="own">The pivot's encoder, with its other uncovered ones.</param>
    /// <param name="other">The other encoder.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int offset, int link, PartialPath own, EncoderSide other)
    {
        ref byte reserve = ref known[Mark.Of(LastOffset + offset, Mark.Symbol(link))];
        if (reserve == 0)
            reserve = StateCosts.Clip(1 + other.Surcharges.Reserve(link, own.Crowding, zone));
        return reserve - 1;
    }
}
