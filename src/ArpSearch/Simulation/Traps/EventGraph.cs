using System.Runtime.CompilerServices;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>
/// Error events of both encoders, joined by the ones that they share. A one that only one encoder's events hold is
/// <i>dangling</i>; with none of those the graph is a codeword. Events come and go as on a stack.
/// </summary>
internal sealed class EventGraph(TrellisRing ring)
{
    public const int MostEvents = 16;
    public const int MostOnes = 48;

    private readonly PlacedEvent[] events = new PlacedEvent[MostEvents];
    private readonly int[] ones = new int[MostOnes];

    // By 2·index of a one + encoder: the index of the event that holds it, or −1.
    private readonly int[] holders = new int[2 * MostOnes];

    public int EventCount { get; private set; }

    public int OneCount { get; private set; }

    public ReadOnlySpan<PlacedEvent> Events => events.AsSpan(0, EventCount);

    public ReadOnlySpan<int> Ones => ones.AsSpan(0, OneCount);

    /// <summary>The index of the encoder's event that holds the one of this index, or −1.</summary>
    public int Holder(int index, int encoder) => holders[(2 * index) + encoder];

    /// <summary>The encoder in which the one of this index has no event, or −1.</summary>
    public int OpenSide(int index) =>
        Holder(index, 0) < 0 ? 0
        : Holder(index, 1) < 0 ? 1
        : -1;

    public bool IsCodeword => Enumerable.Range(0, OneCount).All(index => OpenSide(index) < 0);

    /// <summary>The ones that both encoders hold; of a single event, all.</summary>
    public int[] Core()
    {
        int[] closed =
        [
            .. Enumerable.Range(0, OneCount).Where(index => OpenSide(index) < 0).Select(index => ones[index]),
        ];
        return closed.Length > 0 ? closed : Ones.ToArray();
    }

    public void Set(PlacedEvent[] all)
    {
        (EventCount, OneCount) = (0, 0);
        foreach (PlacedEvent placed in all)
            TryPush(placed, 0);
    }

    /// <summary>Adds an event whose start is counted from a place, unless it would overlap another or not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPush(PlacedEvent placed, int from)
    {
        ErrorEvent shape = placed.Shape;
        int start = ring.Wrap(from + placed.Start);
        if (EventCount == MostEvents || OneCount + shape.Ones.Length > MostOnes)
            return false;
        foreach (PlacedEvent other in Events)
        {
            if (
                other.Shape.Encoder == shape.Encoder
                && (
                    ring.Wrap(start - other.Start) < other.Shape.Ones[^1]
                    || ring.Wrap(other.Start - start) < shape.Ones[^1]
                )
            )
            {
                return false;
            }
        }

        foreach (int offset in shape.Ones)
        {
            int one = ring.Ones[shape.Encoder][ring.Wrap(start + offset)];
            int index = 0;
            while (index < OneCount && ones[index] != one)
                index++;
            if (index == OneCount)
            {
                ones[OneCount++] = one;
                holders[(2 * index) + 1 - shape.Encoder] = -1;
            }

            holders[(2 * index) + shape.Encoder] = EventCount;
        }

        events[EventCount++] = new PlacedEvent(shape, start);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pop()
    {
        int encoder = events[--EventCount].Shape.Encoder;
        for (int slot = encoder; slot < 2 * OneCount; slot += 2)
        {
            if (holders[slot] == EventCount)
                holders[slot] = -1;
        }

        while (OneCount > 0 && Holder(OneCount - 1, 0) < 0 && Holder(OneCount - 1, 1) < 0)
            OneCount--;
    }

    /// <summary>A hash that the cyclic shifts of the graph share.</summary>
    public ulong Key()
    {
        Span<int> sorted = stackalloc int[OneCount];
        Ones.CopyTo(sorted);
        sorted.Sort();
        ulong key = CyclicShifts.Key(sorted, ring.Classes, ring.Size);
        foreach (PlacedEvent placed in Events)
            key += RandomStream.At((ulong)((2 * placed.Shape.Start) + placed.Shape.Encoder), placed.Shape.Ones[^1]);
        return key;
    }
}
