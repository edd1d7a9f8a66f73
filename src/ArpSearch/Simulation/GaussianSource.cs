using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Standard normal numbers, one independent stream in each lane: Box-Muller over xoshiro128++ (Blackman and Vigna).
/// The radius takes 39 random bits, so the tails hold out to 7.4 σ, beyond which lies 1e-13 of the mass.
/// </summary>
internal struct GaussianSource<T>
    where T : unmanaged, IWords<T>
{
    private const uint SignBit = 0x8000_0000;

    private T s0, s1, s2, s3;

    /// <summary>Gives each lane the stream of its own frame, counting from <paramref name="firstFrame"/>.</summary>
    public unsafe void Seed(ulong stream, long firstFrame)
    {
        int lanes = sizeof(T) / sizeof(uint);
        T* state = stackalloc T[4];
        for (int word = 0; word < 4; word += 2)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                ulong bits = RandomStream.At(stream, (2 * (firstFrame + lane)) + (word / 2));
                ((uint*)(state + word))[lane] = (uint)bits;
                ((uint*)(state + word + 1))[lane] = (uint)(bits >> 32);
            }
        }

        (s0, s1, s2, s3) = (state[0], state[1], state[2], state[3]);
    }

    /// <summary>Fills an even number of vectors that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<T> samples, int stride)
    {
        // Drawing the bits first leaves the long dependency chains of the transform free to overlap.
        T a = s0, b = s1, c = s2, d = s3;
        for (int i = 0; i < samples.Length; i += stride)
        {
            T shifted = b << 9;
            samples[i] = T.AddBits(T.RotateLeft(T.AddBits(a, d), 7), a);
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = T.RotateLeft(d, 11);
        }

        (s0, s1, s2, s3) = (a, b, c, d);
        Transform(samples, stride);
    }

    /// <summary>Turns pairs of uniform words into pairs of normal numbers, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(Span<T> samples, int stride)
    {
        for (int i = 0; i < samples.Length; i += 2 * stride)
        {
            // u in (0, 1]: 31 bits of the first word, refined by the low 8 of the second.
            T first = samples[i], second = samples[i + stride];
            T fraction = T.MultiplyAdd(T.ToFloat(second & T.OfBits(0xFF)), T.Of(1f / (1L << 39)), T.Of(1f / (1L << 40)));
            T u = T.MultiplyAdd(T.ToFloat(first >>> 1), T.Of(1f / (1L << 31)), fraction);

            // u = m·2^e with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)) by its series.
            T offset = T.AddBits(u, T.OfBits(0x3F80_0000 - 0x3F35_04F3));
            T m = T.AddBits(offset & T.OfBits(0x007F_FFFF), T.OfBits(0x3F35_04F3));
            T z = (m - T.Of(1)) / (m + T.Of(1)), z2 = z * z;
            T minusLnM = z * Cubic(z2, -2, -2f / 3, -2f / 5, -2f / 7);
            samples[i] = T.Sqrt(T.MultiplyAdd(T.Of(127) - T.ToFloat(offset >>> 23), T.Of(0.69314718f), minusLnM)) ^ (first << 31);
        }

        for (int i = 0; i < samples.Length; i += 2 * stride)
        {
            // With φ uniform in ±π/4, (cos φ ± sin φ)/√2 sweeps a quadrant; two random signs complete the circle.
            T radius = samples[i], second = samples[i + stride];
            T phi = T.MultiplyAdd(T.ToFloat(second & T.OfBits(0x7FFF_FF00)), T.Of(MathF.PI / (1L << 32)), T.Of(-MathF.PI / 4)), phi2 = phi * phi;
            T sin = phi * Cubic(phi2, 1, -1f / 6, 1f / 120, -1f / 5040);
            T cos = T.MultiplyAdd(phi2, Cubic(phi2, -0.5f, 1f / 24, -1f / 720, 1f / 40320), T.Of(1));
            samples[i] = radius * (cos + sin);
            samples[i + stride] = (radius * (cos - sin)) ^ (second & T.OfBits(SignBit));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic(T x, float c0, float c1, float c2, float c3) =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.Of(c3), x, T.Of(c2)), x, T.Of(c1)), x, T.Of(c0));
}
