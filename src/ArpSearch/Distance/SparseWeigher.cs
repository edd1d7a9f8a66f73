using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// Weighs the codeword of a message with few ones, skipping the stretches in state 0. <see cref="TurboCode.WeightOf"/>
/// is its plain version. Threads may share it.
/// </summary>
internal sealed class SparseWeigher
{
    private readonly TurboCode code;
    private readonly WeightedTrellis[] trellises;
    private readonly int[][] inverses;
    private readonly byte[] next;
    private readonly bool[]? swapped;

    // A bit's position, shifted right by this, is its step.
    private readonly int shift;

    // By position: the circulation state of the message with a single 1 there. The map is linear.
    private readonly byte[] circulation;

    /// <summary>
    /// Weighs in <paramref name="code"/>. An inverse permutation of the steps, which the caller may change between
    /// calls, replaces that of the last encoder.
    /// </summary>
    public SparseWeigher(TurboCode code, int[]? inverse = null)
    {
        inverses =
        [
            [],
            .. code.Interleavers.Select(interleaver => interleaver.Inverse),
        ];
        inverses[^1] = inverse ?? inverses[^1];
        shift = code.Constituent.Inputs - 1;
        swapped = code.Swap is { } swap ? [.. Enumerable.Range(0, code.Mother.Steps).Select(step => swap[step])] : null;
        this.code = code;
        ConstituentCode constituent = code.Constituent;
        trellises = [.. inverses.Select((_, encoder) => WeightedTrellis.Of(code, encoder))];
        next = new TrellisSteps(constituent, forward: true).Next;
        int steps = code.Mother.Steps;
        int cycle = constituent.CyclePeriod << shift;
        circulation = new byte[code.Mother.Length];
        for (int position = 0; code.IsTailBiting && position < circulation.Length; position++)
        {
            if (position < cycle)
            {
                int state = constituent.Next(0, 1 << (position & shift));
                int finalState = constituent.Coast(state, steps - 1 - (position >> shift));
                circulation[position] = (byte)constituent.CirculationState(steps, finalState);
            }
            else
            {
                circulation[position] = circulation[position - cycle];
            }
        }
    }

    /// <summary>
    /// The weight for ones at ascending natural positions, or some value above <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Weigh(ReadOnlySpan<int> ones, int limit)
    {
        int weight = 0;
        foreach (int position in ones)
            weight += code.TimesSent[position];
        weight = AddParity(trellises[0], ones, weight, limit);
        if (weight > limit)
            return weight;
        Span<int> interleaved = ones.Length <= 1024 ? stackalloc int[ones.Length] : new int[ones.Length];
        for (int encoder = 1; encoder < trellises.Length && weight <= limit; encoder++)
        {
            int[] inverse = inverses[encoder];
            for (int i = 0; i < ones.Length; i++)
            {
                int step = inverse[ones[i] >> shift];
                interleaved[i] = swapped is null ? step : (2 * step) + ((ones[i] & 1) ^ (swapped[step] ? 1 : 0));
            }

            interleaved.Sort();
            weight = AddParity(trellises[encoder], interleaved, weight, limit);
        }

        return weight;
    }

    /// <summary>
    /// Adds what one encoder sends. It starts in the XOR of the circulation states of the ones, and jumps to the next 1
    /// whenever it is in state 0. The phase is carried along to spare a division a step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddParity(WeightedTrellis trellis, ReadOnlySpan<int> ones, int weight, int limit)
    {
        int state = 0;
        int index = 0;
        foreach (int position in ones)
            state ^= circulation[position];
        for (
            int time = 0, phase = 0;
            time < trellis.Length && weight <= limit;
            time++, phase = phase + 1 == trellis.Period ? 0 : phase + 1
        )
        {
            if (state == 0)
            {
                if (index == ones.Length)
                    break;
                time = ones[index] >> shift;
                phase = time % trellis.Period;
            }

            int input = time >= circulation.Length ? trellis.Constituent.TailInput(state) : 0;
            for (; index < ones.Length && ones[index] >> shift == time; index++)
                input |= 1 << (ones[index] & shift);
            weight += trellis.Weight(phase, state, input);
            state = next[(16 * input) + state];
        }

        return weight;
    }
}
