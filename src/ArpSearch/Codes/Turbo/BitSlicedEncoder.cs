using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Codes;

/// <summary>
/// Encodes 32 messages at once, one in each bit of a word. <see cref="TurboEncoder"/> is its plain version.
/// </summary>
internal sealed class BitSlicedEncoder
{
    private const int MaxMemory = 4;

    private readonly TurboCode code;
    private readonly uint[] input;

    // The bit shifted into the register at each step, after MaxMemory words that hold the starting state.
    private readonly uint[] register;

    // The circulation state for a final state with only bit b set; the map is linear.
    private readonly int[] circulation;

    public BitSlicedEncoder(TurboCode code)
    {
        this.code = code;
        int length = code.Mother.Steps;
        input = new uint[code.Mother.Length];
        register = new uint[MaxMemory + length + code.Mother.TailSteps];
        circulation =
        [
            .. Enumerable
                .Range(0, code.IsTailBiting ? code.Constituent.Memory : 0)
                .Select(bit => code.Constituent.CirculationState(length, 1 << bit)),
        ];
    }

    /// <summary>
    /// Fills in every mother-code bit after the systematic ones, which <paramref name="bits"/> already holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(Span<uint> bits)
    {
        EncodeConstituent(0, bits[..input.Length], bits);
        for (int encoder = 1; encoder < code.Mother.Encoders; encoder++)
        {
            int[] order = code.Orders[encoder];
            for (int i = 0; i < order.Length; i++)
                input[i] = bits[order[i]];
            EncodeConstituent(encoder, input, bits);
        }
    }

    private void EncodeConstituent(int encoder, ReadOnlySpan<uint> data, Span<uint> bits)
    {
        MotherCode mother = code.Mother;
        register.AsSpan(0, MaxMemory).Clear();
        Run(encoder, data, bits);
        if (code.IsTailBiting)
        {
            // State bit b is the register word that was shifted in (memory − b) steps ago.
            int oldest = MaxMemory - circulation.Length;
            for (int from = 0; from < circulation.Length; from++)
            {
                for (int to = 0; to < circulation.Length; to++)
                {
                    register[oldest + to] ^=
                        register[mother.Steps + oldest + from] & (uint)-((circulation[from] >> to) & 1);
                }
            }

            Run(encoder, data, bits);
        }

        if (code.Constituent.IsDuoBinary)
            return;
        for (int j = 0; j < mother.Parities; j++)
            Convolve(j + 1, 0, bits.Slice(mother.Parity(encoder, j, 0), mother.Length));

        // In the tail the register takes zeros, so the input is the feedback sum.
        for (int step = 0; step < mother.TailSteps; step++)
        {
            for (int stream = 0; stream <= mother.Parities; stream++)
                Convolve(stream, mother.Length + step, bits.Slice(mother.Tail(encoder, step, stream), 1));
        }
    }

    private void Run(int encoder, ReadOnlySpan<uint> data, Span<uint> bits)
    {
        if (code.Constituent.IsDuoBinary)
            RecurseCouples(data, bits[code.Mother.Parity(encoder, 0, 0)..], bits[code.Mother.Parity(encoder, 1, 0)..]);
        else
            Recurse(data);
    }

    /// <summary>
    /// B enters between the registers, so the parities are no convolution of the feedback sums, and are formed here.
    /// The final state is left where <see cref="Recurse"/> leaves it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecurseCouples(ReadOnlySpan<uint> data, Span<uint> y, Span<uint> w)
    {
        Vector128<uint> ByDelay(Func<int, bool> holds) =>
            Vector128.Create([.. Enumerable.Range(0, MaxMemory).Select(i => holds(MaxMemory - i) ? uint.MaxValue : 0)]);
        Vector128<uint> Taps(int stream) =>
            ByDelay(delay => delay <= code.Constituent.Memory && code.Constituent.HasTap(stream, delay));
        static uint Sum(Vector128<uint> terms) => terms[0] ^ terms[1] ^ terms[2] ^ terms[3];

        (Vector128<uint> feedback, Vector128<uint> yTaps, Vector128<uint> wTaps) = (Taps(0), Taps(1), Taps(2));
        Vector128<uint> entries = ByDelay(code.Constituent.TakesSecondInput);
        var state = Vector128.Create<uint>(register);
        for (int time = 0; time < code.Mother.Steps; time++)
        {
            uint b = data[(2 * time) + 1];
            uint sum = data[2 * time] ^ b ^ Sum(state & feedback);
            y[time] = sum ^ Sum(state & yTaps);
            w[time] = sum ^ Sum(state & wTaps);
            Vector128<uint> shifted = Vector128.Shuffle(state, Vector128.Create(1u, 2, 3, 3)).WithElement(3, sum);
            state = shifted ^ (entries & Vector128.Create(b));
        }

        state.CopyTo(register, code.Mother.Steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recurse(ReadOnlySpan<uint> data)
    {
        uint tap1 = Tap(1);
        uint tap2 = Tap(2);
        uint tap3 = Tap(3);
        uint tap4 = Tap(4);
        uint r1 = register[3];
        uint r2 = register[2];
        uint r3 = register[1];
        uint r4 = register[0];
        Span<uint> output = register.AsSpan(MaxMemory, data.Length);
        for (int time = 0; time < data.Length; time++)
        {
            uint next = data[time] ^ (r4 & tap4) ^ (r3 & tap3) ^ (r2 & tap2) ^ (r1 & tap1);
            output[time] = next;
            r4 = r3;
            r3 = r2;
            r2 = r1;
            r1 = next;
        }
    }

    private uint Tap(int delay) =>
        delay <= code.Constituent.Memory && code.Constituent.HasTap(0, delay) ? uint.MaxValue : 0;

    private void Convolve(int stream, int start, Span<uint> output)
    {
        output.Clear();
        for (int delay = 0; delay <= code.Constituent.Memory; delay++)
        {
            if (code.Constituent.HasTap(stream, delay))
                TensorPrimitives.Xor<uint>(output, register.AsSpan(MaxMemory + start - delay, output.Length), output);
        }
    }
}
