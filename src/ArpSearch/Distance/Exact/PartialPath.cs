using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// One encoder's part of a codeword under construction: the events decided, and the ones that no event covers yet.
/// </summary>
internal sealed class PartialPath
{
    /// <summary>
    /// The most ones in a word. A search that would need more gives up rather than overflow the stack.
    /// </summary>
    public const int Capacity = 400;

    /// <summary>
    /// When counting the ones still needed, two that are further apart are taken to lie in different events.
    /// </summary>
    public const int Neighbourhood = 64;

    private readonly int[] uncovered = new int[Capacity + 1];
    private readonly (int Start, int Length)[] events = new (int, int)[Capacity + 1];

    // By 16·gap + state: the state after that many zeros and a 1.
    private readonly byte[] afterGap = new byte[16 * Neighbourhood];
    private readonly int length;
    private int eventCount;

    public PartialPath(EncoderSide side)
    {
        Side = side;
        length = side.Length;
        ConstituentCode code = side.Constituent;
        for (int gap = 0; gap < Neighbourhood; gap++)
        {
            for (int state = 0; state < code.States; state++)
                afterGap[(16 * gap) + state] = (byte)code.Next(code.Coast(state, gap), 1);
        }
    }

    public EncoderSide Side { get; }

    public int Count { get; private set; }

    /// <summary>The uncovered ones, ascending.</summary>
    public ReadOnlySpan<int> Uncovered => uncovered.AsSpan(0, Count);

    /// <summary>The shared bound on covering them.</summary>
    public int Cover { get; set; }

    public bool HasEvents => eventCount > 0;

    public void Reset(ReadOnlySpan<int> ones, int cover)
    {
        ones.CopyTo(uncovered);
        Count = ones.Length;
        Cover = cover;
    }

    /// <summary>
    /// Leaves uncovered the ones at the given offsets from a pivot, in direction <paramref name="step"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int pivot, int step, ReadOnlySpan<int> offsets)
    {
        Count = 0;
        foreach (int offset in offsets)
        {
            int position = GapTables.Wrap(pivot + (step * offset), length);
            int index = Count++;
            for (; index > 0 && uncovered[index - 1] > position; index--)
                uncovered[index] = uncovered[index - 1];
            uncovered[index] = position;
        }

        Cover = Side.Shared.Of(Uncovered);
    }

    /// <summary>
    /// Adds an uncovered 1 if the bound then stays within <paramref name="allowance"/>, and returns its index;
    /// otherwise −1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TryAdd(int position, int allowance)
    {
        int[] ones = uncovered;
        int count = Count;
        int index = 0;
        int nearest = length;
        for (int i = 0; i < count; i++)
        {
            int distance = Math.Abs(ones[i] - position);
            nearest = Math.Min(nearest, Math.Min(distance, length - distance));
            index += ones[i] < position ? 1 : 0;
        }

        // The bound of a 1 that is far from all others just adds, so most are refused without a pass over the rest.
        bool alone = nearest > Side.Shared.Forward.Far;
        int cover = Cover + Side.Shared.Alone(position);
        if ((alone && cover > allowance) || IsDecided(position))
            return -1;
        for (int i = count; i > index; i--)
            ones[i] = ones[i - 1];
        ones[index] = position;
        Count++;
        if (!alone)
        {
            cover = Side.Shared.Of(Uncovered);
            if (cover > allowance)
            {
                Remove(index, Cover);
                return -1;
            }
        }

        Cover = cover;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index, int cover)
    {
        Count--;
        for (int i = index; i < Count; i++)
            uncovered[i] = uncovered[i + 1];
        Cover = cover;
    }

    /// <summary>
    /// The index of the 1 to branch on, and the gap before it. It follows a far gap if any does, so that cutting the
    /// circle there loses nothing; of those, the cheapest to cover gave the smallest trees.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ChoosePivot(out int cut)
    {
        ReadOnlySpan<int> ones = Uncovered;
        int best = Side.Shared.AfterWidestGap(ones, out cut);
        for (int i = 0; i < ones.Length; i++)
        {
            int gap = GapTables.Wrap(ones[i] - ones[i == 0 ? ^1 : i - 1] - 1, length);
            if (gap >= Side.Shared.Forward.Far && Side.Shared.Alone(ones[i]) < Side.Shared.Alone(ones[best]))
                (best, cut) = (i, gap);
        }

        return best;
    }

    public void PushEvent(int start, int steps) => events[eventCount++] = (start, steps);

    public void PopEvent() => eventCount--;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDecided(int position)
    {
        bool inside = false;
        foreach ((int start, int steps) in events.AsSpan(0, eventCount))
            inside |= GapTables.Wrap(position - start, length) < steps;
        return inside;
    }

    /// <summary>The undecided steps on each side of an undecided position.</summary>
    public (int Before, int After) Room(int position)
    {
        int before = length - 1;
        int after = length - 1;
        foreach ((int start, int steps) in events.AsSpan(0, eventCount))
        {
            after = Math.Min(after, GapTables.Wrap(start - position - 1, length));
            before = Math.Min(before, GapTables.Wrap(position - start, length) - steps);
        }

        return (before, after);
    }

    /// <summary>
    /// An estimate of the fewest new ones that covering needs: one for each neighbourhood that does not end in state 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int OnesNeeded()
    {
        if (Count < 2)
            return Count;
        ReadOnlySpan<int> ones = Uncovered;
        int index = 0;
        int cut = ones[0] + length - ones[^1] - 1;
        if (cut < Neighbourhood)
            index = Side.Shared.AfterWidestGap(ones, out cut);
        int needed = 0;
        int state = afterGap[0];
        for (int left = ones.Length - 1; left > 0; left--)
        {
            int from = ones[index];
            index = index + 1 == ones.Length ? 0 : index + 1;
            int gap = GapTables.Wrap(ones[index] - from - 1, length);
            needed += gap >= Neighbourhood && state != 0 ? 1 : 0;
            state = afterGap[gap >= Neighbourhood ? 0 : (16 * gap) + state];
        }

        return needed + (state != 0 && cut >= Neighbourhood ? 1 : 0);
    }
}
