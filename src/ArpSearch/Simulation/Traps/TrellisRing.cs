using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// The two trellises of a code as closed rings with a period, as though it had no tails or fillers. A <i>one</i> is a
/// non-zero input, numbered symbols·step + symbol in the natural order. Its <i>place</i> is that number in an encoder's
/// own order.
/// </summary>
internal sealed class TrellisRing
{
    public TrellisRing(TurboCode code)
    {
        Code = code;
        (Symbols, Steps) = (code.Constituent.Symbols, code.Mother.Steps);
        int inputs = code.Mother.Inputs;
        Period = code.RingPeriod() / inputs;
        int[] natural = [.. Enumerable.Range(0, Size)];
        (Ones, Places) = ([natural, new int[Size]], [natural, new int[Size]]);
        Reorder(code.Interleaver.Forward);

        int[] sent = new int[Period * inputs];
        foreach (int position in code.MessagePositions)
            sent[position % sent.Length] = code.TimesSent[position];
        Weights = [.. natural.Select(one => Bits(one).Sum(bit => sent[bit % sent.Length]))];
    }

    public TurboCode Code { get; }

    public int Symbols { get; }

    public int Steps { get; }

    /// <summary>In steps.</summary>
    public int Period { get; }

    public int Size => Steps * Symbols;

    /// <summary>Ones, or places, that are equal modulo this behave alike.</summary>
    public int Classes => Period * Symbols;

    /// <summary>By encoder and place: the one there.</summary>
    public int[][] Ones { get; }

    /// <summary>By encoder and one: its place.</summary>
    public int[][] Places { get; }

    /// <summary>By one: the systematic bits that it sends.</summary>
    public int[] Weights { get; }

    /// <summary>Gives encoder 2 another permutation of the steps, of the same period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reorder(int[] permutation)
    {
        for (int step = 0, place = 0; step < Steps; step++)
        {
            for (int symbol = 0; symbol < Symbols; symbol++, place++)
            {
                Ones[1][place] =
                    (Symbols * permutation[step]) + (Code.Swap?[step] == true ? Couples.Swapped(symbol) : symbol);
                Places[1][Ones[1][place]] = place;
            }
        }
    }

    /// <summary>The natural positions of a one's bits.</summary>
    public IEnumerable<int> Bits(int one)
    {
        for (int bit = 0; bit < Code.Mother.Inputs; bit++)
        {
            if (((one % Symbols >> bit) & 1) != 0)
                yield return (one / Symbols * Code.Mother.Inputs) + bit;
        }
    }

    /// <summary>A place that lies less than one turn outside the ring.</summary>
    public int Wrap(int place) =>
        place < 0 ? place + Size
        : place >= Size ? place - Size
        : place;
}
