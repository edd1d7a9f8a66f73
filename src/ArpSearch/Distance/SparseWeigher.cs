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

    // By position: the circulation state of the message with a single 1 there. The map is linear.
    private readonly byte[] circulation;

    /// <summary>
    /// Weighs in <paramref name="code"/>. An inverse permutation, which the caller may change between calls, replaces
    /// that of the last encoder.
    /// </summary>
    public SparseWeigher(TurboCode code, int[]? inverse = null)
    {
        inverses = [.. code.Steps[..^1], inverse ?? code.Steps[^1]];
        this.code = code;
        ConstituentCode constituent = code.Constituent;
        trellises = [.. inverses.Select((_, encoder) => WeightedTrellis.Of(code, encoder))];
        next = new TrellisSteps(constituent, forward: true).Next;
        int length = code.Mother.Length;
        circulation = new byte[length];
        for (int position = 0; code.IsTailBiting && position < length; position++)
        {
            if (position < constituent.CyclePeriod)
            {
                int finalState = constituent.Coast(constituent.Next(0, 1), length - 1 - position);
                circulation[position] = (byte)constituent.CirculationState(length, finalState);
            }
            else
            {
                circulation[position] = circulation[position - constituent.CyclePeriod];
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
                interleaved[i] = inverse[ones[i]];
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
                time = ones[index];
                phase = time % trellis.Period;
            }

            bool isOne = index < ones.Length && ones[index] == time;
            index += isOne ? 1 : 0;
            int input =
                time >= circulation.Length ? trellis.Constituent.TailInput(state)
                : isOne ? 1
                : 0;
            weight += trellis.Weight(phase, state, input);
            state = next[(16 * input) + state];
        }

        return weight;
    }
}
