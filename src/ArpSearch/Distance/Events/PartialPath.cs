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

    // By 16·gap + state: the state after that many zeros.
    private readonly byte[] afterGap = new byte[16 * Neighbourhood];
    private readonly Crowding crowding;
    private readonly int length;
    private int eventCount;

    public PartialPath(EncoderSide side)
    {
        Side = side;
        length = side.Length;
        crowding = new Crowding(length);
        ConstituentCode code = side.Constituent;
        for (int gap = 0; gap < Neighbourhood; gap++)
        {
            for (int state = 0; state < code.States; state++)
                afterGap[(16 * gap) + state] = (byte)code.Coast(state, gap);
        }
    }

    public EncoderSide Side { get; }

    public int Count { get; private set; }

    /// <summary>The marks of the uncovered ones, ascending.</summary>
    public ReadOnlySpan<int> Uncovered => uncovered.AsSpan(0, Count);

    /// <summary>The two bounds on covering them.</summary>
    public (int Shared, int Whole) Cover { get; private set; }

    public bool HasEvents => eventCount > 0;

    public Crowding Crowding => crowding;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<int> ones, (int Shared, int Whole) cover)
    {
        Crowd(-1);
        ones.CopyTo(uncovered);
        (Count, Cover) = (ones.Length, cover);
        Crowd(1);
    }

    /// <summary>
    /// Leaves uncovered the ones at the given offsets from a pivot, in direction <paramref name="step"/>. Returns
    /// whether both bounds are within their allowances.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryReset(int pivot, int step, ReadOnlySpan<int> offsets, (int Shared, int Whole) allowance)
    {
        Crowd(-1);
        Count = 0;
        foreach (int offset in offsets)
            Insert(Mark.Of(GapTables.Wrap(pivot + (step * Mark.Position(offset)), length), Mark.Symbol(offset)));
        Crowd(1);
        return TryBound(allowance);
    }

    /// <summary>
    /// Adds an uncovered 1 if both bounds then stay within their allowances, and returns its index; otherwise −1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TryAdd(int mark, int kind, (int Shared, int Whole) allowance)
    {
        // The bounds of a 1 that is far from all others just add.
        int position = Mark.Position(mark);
        bool alone = !crowding.At(position);
        (int Shared, int Whole) sum = (Cover.Shared + Side.Shared.Alone(kind), Cover.Whole + Side.Whole.Alone(kind));
        if ((alone && (sum.Shared > allowance.Shared || sum.Whole > allowance.Whole)) || IsDecided(position))
            return -1;
        int index = Insert(mark);
        if (alone)
        {
            Cover = sum;
        }
        else if (!TryBound(allowance))
        {
            Delete(index);
            return -1;
        }

        crowding.Change(position, Side.Reach, 1);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index, (int Shared, int Whole) cover)
    {
        crowding.Change(Mark.Position(uncovered[index]), Side.Reach, -1);
        Delete(index);
        Cover = cover;
    }

    /// <summary>Removes a 1 and bounds the rest, which is a subtraction if it was out of their reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Withdraw(int index, bool isAlone)
    {
        int kind = Side.Shared.Kind(uncovered[index]);
        Remove(index, (Cover.Shared - Side.Shared.Alone(kind), Cover.Whole - Side.Whole.Alone(kind)));
        if (!isAlone)
            Cover = (Side.Shared.Of(Uncovered), Side.Whole.Of(Uncovered));
    }

    /// <summary>Undoes <see cref="Withdraw"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restore(int mark, (int Shared, int Whole) cover)
    {
        Insert(mark);
        crowding.Change(Mark.Position(mark), Side.Reach, 1);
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
        CoverBound bound = Side.Shared;
        int best = bound.AfterWidestGap(ones, out cut);
        for (int i = 0; i < ones.Length; i++)
        {
            int gap = bound.Gap(ones[i == 0 ? ^1 : i - 1], ones[i]);
            if (gap >= bound.Forward.Far && bound.Alone(bound.Kind(ones[i])) < bound.Alone(bound.Kind(ones[best])))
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
        int cut = Side.Shared.Gap(ones[^1], ones[0]);
        if (cut < Neighbourhood)
            index = Side.Shared.AfterWidestGap(ones, out cut);
        int needed = 0;
        byte[] next = Side.Shared.Forward.Next;
        int state = next[16 * Mark.Symbol(ones[index])];
        for (int left = ones.Length - 1; left > 0; left--)
        {
            int from = ones[index];
            index = index + 1 == ones.Length ? 0 : index + 1;
            int gap = Side.Shared.Gap(from, ones[index]);
            needed += gap >= Neighbourhood && state != 0 ? 1 : 0;
            state = next[(16 * Mark.Symbol(ones[index])) + (gap >= Neighbourhood ? 0 : afterGap[(16 * gap) + state])];
        }

        return needed + (state != 0 && cut >= Neighbourhood ? 1 : 0);
    }

    /// <summary>Computes both bounds, and takes them if they are within their allowances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryBound((int Shared, int Whole) allowance)
    {
        int shared = Side.Shared.Of(Uncovered);
        if (shared > allowance.Shared)
            return false;
        int whole = Side.Whole.Of(Uncovered);
        if (whole > allowance.Whole)
            return false;
        Cover = (shared, whole);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Insert(int mark)
    {
        int[] ones = uncovered;
        int index = Count++;
        for (; index > 0 && ones[index - 1] > mark; index--)
            ones[index] = ones[index - 1];
        ones[index] = mark;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Delete(int index)
    {
        int[] ones = uncovered;
        Count--;
        for (int i = index; i < Count; i++)
            ones[i] = ones[i + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Crowd(int change)
    {
        foreach (int mark in Uncovered)
            crowding.Change(Mark.Position(mark), Side.Reach, change);
    }
}
