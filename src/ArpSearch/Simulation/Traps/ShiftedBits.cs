using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>Applies a <see cref="TrapNoise"/> to the bits sent, at a cyclic shift of the message.</summary>
internal sealed class ShiftedBits
{
    private const int Count = Particles.Count;

    private readonly TurboCode code;

    // By bit of the mother code: the first bit of its stream, and its encoder + 1, or 0 for a systematic bit.
    private readonly (int First, int Ring)[] streams;

    // The bits sent, as a list for each bit of the mother code.
    private readonly int[] firstCopy,
        nextCopy;

    public ShiftedBits(TurboCode code)
    {
        this.code = code;
        MotherCode mother = code.Mother;
        streams = new (int, int)[mother.Size];
        for (int bit = mother.Length; bit < mother.Size; bit++)
        {
            // Only a noise that has no shifts reaches into a tail.
            (int stream, int step) = Math.DivRem(bit - mother.Length, mother.Steps);
            streams[bit] = bit < mother.SizeWithoutTail ? (bit - step, 1 + (stream / mother.Parities)) : (bit, 0);
        }

        (firstCopy, nextCopy) = (new int[mother.Size], new int[code.N]);
        Array.Fill(firstCopy, -1);
        foreach ((int copy, int bit) in code.SentBits.Index())
            (nextCopy[copy], firstCopy[bit]) = (firstCopy[bit], copy);
    }

    /// <summary>Adds the noise μ to a particle's.</summary>
    public void Push(TrapNoise noise, int shift, Particles group, int lane)
    {
        Span<int> turns = Turns(shift, stackalloc int[1 + code.Mother.Encoders]);
        for (int i = 0; i < noise.Bits.Length; i++)
        {
            for (int copy = FirstCopy(noise.Bits[i], turns); copy >= 0; copy = nextCopy[copy])
                group.Noise[(copy * Count) + lane] -= noise.Pushes[i];
        }
    }

    /// <summary>μ·z − |μ|²/2: ln of how much likelier a particle's noise z is with that push than without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float LogRatio(TrapNoise noise, int shift, Failure failure)
    {
        Span<int> turns = Turns(shift, stackalloc int[1 + code.Mother.Encoders]);
        float sum = 0;
        for (int i = 0; i < noise.Bits.Length; i++)
        {
            float push = noise.Pushes[i];
            for (int copy = FirstCopy(noise.Bits[i], turns); copy >= 0; copy = nextCopy[copy])
                sum -= push * (failure.Group.Noise[(copy * Count) + failure.Lane] + (push / 2));
        }

        return sum;
    }

    /// <summary>How far a shift turns the systematic bits, and each encoder's steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Turns(int shift, Span<int> turns)
    {
        turns[0] = shift;
        for (int encoder = 0; encoder < code.Steps.Length; encoder++)
        {
            int bits = code.Steps[encoder][shift] - code.Steps[encoder][0];
            turns[1 + encoder] = (bits < 0 ? bits + code.Mother.Length : bits) >> (code.Mother.Inputs - 1);
        }

        return turns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstCopy(int bit, ReadOnlySpan<int> turns)
    {
        (int first, int ring) = streams[bit];
        int size = code.Mother.Length >> (ring == 0 ? 0 : code.Mother.Inputs - 1);
        return firstCopy[bit + turns[ring] - (bit - first + turns[ring] >= size ? size : 0)];
    }
}
