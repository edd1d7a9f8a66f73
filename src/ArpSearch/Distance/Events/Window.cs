using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArpSearch.Distance;

/// <summary>
/// The steps on both sides of a 1, and which of them the other encoder sees out of reach of one another. That depends
/// only on the phase of the 1, since the links repeat with the period. Bit n of a set stands for the step at offset n.
/// </summary>
internal sealed class Window
{
    public const int LongestSide = 26;

    // By phase, then ahead or behind.
    private readonly uint[] apartFromAll;
    private readonly uint[] mutuallyApart;

    public Window(EncoderSide side, int steps, int reach)
    {
        (Steps, Reach) = (steps, reach);
        apartFromAll = new uint[2 * side.Period];
        mutuallyApart = new uint[2 * side.Period];
        int[] offsets = [.. Enumerable.Range(1, steps).SelectMany(offset => (int[])[offset, -offset])];
        for (int phase = 0; phase < side.Period; phase++)
        {
            int[] links = [.. offsets.Select(offset => side.Link[GapTables.Wrap(phase + offset, side.Length)])];
            List<int> chosen = [];
            foreach ((int offset, int link) in offsets.Zip(links))
            {
                uint bit = 1u << Math.Abs(offset);
                if (WithinReach(link, links, side.Length) == 1)
                    apartFromAll[Slot(phase, offset)] |= bit;
                if (WithinReach(link, CollectionsMarshal.AsSpan(chosen), side.Length) > 0)
                    continue;
                mutuallyApart[Slot(phase, offset)] |= bit;
                chosen.Add(link);
            }
        }
    }

    /// <summary>On each side.</summary>
    public int Steps { get; }

    public int Reach { get; }

    /// <summary>The steps in one direction that are out of reach of every other step of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint ApartFromAll(int phase, int direction) => apartFromAll[Slot(phase, direction)];

    /// <summary>A larger set, chosen from the middle outward, of steps out of reach of one another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint MutuallyApart(int phase, int direction) => mutuallyApart[Slot(phase, direction)];

    private static int Slot(int phase, int direction) => (2 * phase) + (direction > 0 ? 0 : 1);

    private int WithinReach(int link, ReadOnlySpan<int> others, int length)
    {
        int count = 0;
        foreach (int other in others)
        {
            int distance = Math.Abs(link - other);
            count += Math.Min(distance, length - distance) <= Reach ? 1 : 0;
        }

        return count;
    }
}
