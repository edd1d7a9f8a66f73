using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// The summed weight of all traps whose core is a cycle of two or four error events, without listing them. With the
/// <see cref="Ties"/> A and B of the two decoders, both in the natural order, it is tr(AB)/2 + tr((AB)²)/4 over one
/// period. One instance serves one thread.
/// </summary>
internal sealed class ShortCycles
{
    // A path this much weaker than the strongest adds nothing.
    private const float Faintest = 1e-7f;

    private readonly Ties natural,
        interleaved;
    private readonly Mask? swap;
    private readonly int ones,
        size;
    private readonly double ofTwo,
        ofFour;
    private readonly float[] first,
        second;

    public ShortCycles(SearchSpace space, MaskSet masks, double esN0)
    {
        EventSums Events(int encoder) => new(masks, encoder, esN0, space.Tuning.DanglingPrice);
        EventSums events = Events(0);
        natural = new Ties(events, space.Length, withData: true);
        interleaved = new Ties(
            masks.Pattern.EncodersDiffer ? Events(space.Options.Constituents - 1) : events,
            space.Length,
            withData: false
        );
        (swap, ones, size) = (masks.Swap, events.Ones, events.Ones * space.Length);
        ofTwo = natural.Scale * interleaved.Scale;
        ofFour = space.Tuning.FourCycles * ofTwo * ofTwo;
        (first, second) = (new float[2 * size], new float[2 * size]);
    }

    /// <summary>The sum of a complete draft, shared out among the natural classes that its cycles pass through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ByClass(ArpDraft draft)
    {
        (int[] forward, int[] inverse) = Maps(draft);
        double[] sums = new double[draft.Q];
        for (int one = 0; one < ones * draft.Q; one++)
        {
            Paths(natural, one, inverse, interleaved, first);
            Paths(interleaved, inverse[one], forward, natural, second);
            double two = first[inverse[one]];
            first[inverse[one]] = 0;
            double four = 0;
            for (int place = 0; place < size; place++)
                four += first[place] * second[forward[place]];
            sums[one / ones] += (ofTwo * two / 2) + (ofFour * four / 4) + 1e-300;
        }

        return sums;
    }

    /// <summary>
    /// What a lifted layer would add to the sum at each anchor of a natural class, by the cycles that pass through it
    /// once. Element s is for the anchor s·Q + residue.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Costs(ArpDraft draft, int layer, int residue)
    {
        (int[] forward, int[] inverse) = Maps(draft);
        double[] costs = new double[draft.K / draft.Q];
        for (int symbol = 0; symbol < ones; symbol++)
        {
            Paths(interleaved, (ones * layer) + symbol, forward, natural, first);
            interleaved.Clear(second);
            for (int one = 0; one < size; one++)
            {
                if (inverse[one] >= 0 && first[one] > Faintest)
                    interleaved.AddTo(second, inverse[one], first[one]);
            }

            interleaved.Wrap(second);
            for (int slot = 0; slot < costs.Length; slot++)
            {
                int own = (ones * ((slot * draft.Q) + residue)) + Swapped(layer, symbol);
                (float[] row, int one) = natural.Of(own);
                double four = 0;
                for (int i = 0; i < row.Length; i++, one = one + 1 == size ? 0 : one + 1)
                    four += inverse[one] < 0 ? 0 : row[i] * second[inverse[one]];
                costs[slot] += (ofTwo * first[own]) + (ofFour * four);
            }
        }

        return costs;
    }

    /// <summary>The paths from a one through an event of one encoder and then of the other, by where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paths(Ties from, int start, int[] across, Ties to, float[] sums)
    {
        to.Clear(sums);
        (float[] row, int one) = from.Of(start);
        for (int i = 0; i < row.Length; i++, one = one + 1 == size ? 0 : one + 1)
        {
            if (row[i] > 0 && across[one] >= 0)
                to.AddTo(sums, across[one], row[i]);
        }

        to.Wrap(sums);
    }

    private int Swapped(int step, int symbol) => swap?[step] == true ? Couples.Swapped(symbol + 1) - 1 : symbol;

    /// <summary>The draft as a permutation of the ones, with −1 where it is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Forward, int[] Inverse) Maps(ArpDraft draft)
    {
        if (ones == 1)
            return (draft.Forward, draft.Inverse);
        (int[] forward, int[] inverse) = (new int[size], new int[size]);
        Array.Fill(inverse, -1);
        for (int place = 0; place < size; place++)
        {
            (int step, int symbol) = Math.DivRem(place, ones);
            forward[place] = draft.Forward[step] < 0 ? -1 : (ones * draft.Forward[step]) + Swapped(step, symbol);
            if (forward[place] >= 0)
                inverse[forward[place]] = place;
        }

        return (forward, inverse);
    }
}
