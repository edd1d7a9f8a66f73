using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Standard normal numbers, one independent stream in each lane: Box-Muller over xoshiro128++ (Blackman and Vigna).
/// The radius takes 39 random bits, so the tails hold out to 7.4 σ, beyond which lies 1e-13 of the mass.
/// </summary>
internal struct GaussianSource<T>
    where T : unmanaged, IFloatLanes<T>
{
    private const uint SignBit = 0x8000_0000;
    private const MethodImplOptions Stage = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private T s0,
        s1,
        s2,
        s3;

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
    public void Fill(Span<T> samples, int stride)
    {
        FillWords(samples, stride);
        Transform(samples, stride);
    }

    /// <summary>As <see cref="Fill"/>, but leaves each pair as a radius and a word, for <see cref="Rotate"/>.</summary>
    public void FillPolar(Span<T> samples, int stride)
    {
        FillWords(samples, stride);
        FindUniforms(samples, stride);
        FindRadii(samples, stride);
    }

    /// <summary>
    /// Turns pairs of random words into pairs of normal numbers, in place. That is a long chain of dependent
    /// operations. Cut into short loops, several rounds of it overlap.
    /// </summary>
    public static void Transform(Span<T> samples, int stride)
    {
        FindUniforms(samples, stride);
        FindRadii(samples, stride);
        Rotate(samples, stride);
    }

    /// <summary>
    /// Turns pairs of a radius and a word into pairs of normal numbers. With φ uniform in ±π/4, (cos φ ± sin φ)/√2
    /// sweeps a quadrant; two random signs complete the circle.
    /// </summary>
    [MethodImpl(Stage)]
    public static void Rotate(Span<T> samples, int stride)
    {
        ref T radii = ref samples[0];
        ref T words = ref samples[stride];
        for (nint i = 0, end = samples.Length - stride; i < end; i += 2 * stride)
        {
            T radius = Unsafe.Add(ref radii, i);
            T word = Unsafe.Add(ref words, i);
            T turn = T.ToFloat(word & T.OfBits(0x7FFF_FF00));
            T phi = T.MultiplyAdd(turn, T.Of(MathF.PI / (1L << 32)), T.Of(-MathF.PI / 4));
            T phi2 = phi * phi;
            T sin = phi * Cubic(phi2, 1, -1f / 6, 1f / 120, -1f / 5040);
            T cos = Cubic(phi2, 0.99999997f, -0.49999857f, 0.04165502f, -0.00135859f);
            Unsafe.Add(ref radii, i) = radius * (cos + sin);
            Unsafe.Add(ref words, i) = (radius * (cos - sin)) ^ (word & T.OfBits(SignBit));
        }
    }

    /// <summary>
    /// Replaces the first word of each pair by u in (0, 1], from 31 of its bits refined by the low 8 of the second. The
    /// bit left over is its sign.
    /// </summary>
    [MethodImpl(Stage)]
    private static void FindUniforms(Span<T> samples, int stride)
    {
        ref T firsts = ref samples[0];
        ref T seconds = ref samples[stride];
        for (nint i = 0, end = samples.Length - stride; i < end; i += 2 * stride)
        {
            T first = Unsafe.Add(ref firsts, i);
            T lowBits = T.ToFloat(Unsafe.Add(ref seconds, i) & T.OfBits(0xFF));
            T fraction = T.MultiplyAdd(lowBits, T.Of(1f / (1L << 39)), T.Of(1f / (1L << 40)));
            T u = T.MultiplyAdd(T.ToFloat(first >>> 1), T.Of(1f / (1L << 31)), fraction);
            Unsafe.Add(ref firsts, i) = u ^ (first << 31);
        }
    }

    /// <summary>Replaces each u by the radius √(−ln |u|), with the same sign.</summary>
    [MethodImpl(Stage)]
    private static void FindRadii(Span<T> samples, int stride)
    {
        ref T uniforms = ref samples[0];
        for (nint i = 0; i < samples.Length; i += 2 * stride)
        {
            // |u| = m·2^e with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)) by its series.
            ref T u = ref Unsafe.Add(ref uniforms, i);
            T offset = T.AddBits(u & T.OfBits(~SignBit), T.OfBits(0x3F80_0000 - 0x3F35_04F3));
            T m = T.AddBits(offset & T.OfBits(0x007F_FFFF), T.OfBits(0x3F35_04F3));
            T z = (m - T.Of(1)) / (m + T.Of(1));
            T exponent = (T.Of(127) - T.ToFloat(offset >>> 23)) * T.Of(0.69314718f);
            T minusLog = T.MultiplyAdd(z, Cubic(z * z, -2, -2f / 3, -2f / 5, -2f / 7), exponent);
            u = T.Sqrt(minusLog) ^ (u & T.OfBits(SignBit));
        }
    }

    [MethodImpl(Stage)]
    private void FillWords(Span<T> samples, int stride)
    {
        (T a, T b, T c, T d) = (s0, s1, s2, s3);
        ref T words = ref samples[0];
        for (nint i = 0; i < samples.Length; i += stride)
            Unsafe.Add(ref words, i) = Next(ref a, ref b, ref c, ref d);
        (s0, s1, s2, s3) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Next(ref T a, ref T b, ref T c, ref T d)
    {
        T word = T.AddBits(T.RotateLeft(T.AddBits(a, d), 7), a),
            shifted = b << 9;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = T.RotateLeft(d, 11);
        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic(T x, float c0, float c1, float c2, float c3) =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.Of(c3), x, T.Of(c2)), x, T.Of(c1)), x, T.Of(c0));
}
