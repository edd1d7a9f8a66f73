using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// Sends, decodes and moves particles at one SNR, with every iteration. One instance serves one thread.
/// </summary>
internal sealed class ParticleDecoder : IDisposable
{
    private const int Count = Particles.Count;

    // The share of fresh noise in a move is drawn log-uniformly: small moves suit deep failures, large ones shallow.
    // A deep fade is a small ball of the normal law, which only the smallest moves stay in.
    private const double SmallestMove = 0.15;
    private const double SmallestMoveInFading = 0.05;
    private const double LargestMove = 0.8;

    private readonly TurboCode code;
    private readonly Transmitter transmitter;
    private readonly VectorDecoder decoder;
    private readonly AlignedBuffer<short> llrs;
    private readonly AlignedBuffer<float> proposal;
    private readonly double smallestMove;

    public ParticleDecoder(TurboCode code, double ebN0Db, SimulationSettings settings)
    {
        this.code = code;
        smallestMove = settings.Link.Channel == ChannelModel.Awgn ? SmallestMove : SmallestMoveInFading;
        transmitter = new Transmitter(code, ebN0Db, settings);
        decoder = VectorDecoder.Create(code, settings.Link, transmitter.Gain, settings.Width);
        llrs = new AlignedBuffer<short>(code.N * Count);
        proposal = new AlignedBuffer<float>(transmitter.NoiseRows * Count);
        Wrong = new uint[code.Mother.Length];
    }

    public long Decodes { get; private set; }

    /// <summary>By natural position: the particles of the latest group in which it was decoded wrongly.</summary>
    public uint[] Wrong { get; }

    /// <summary>The latest group's quantised LLRs, a row of 32 for each bit sent.</summary>
    public ReadOnlySpan<short> Llrs => llrs.Span;

    /// <summary>Fills a group with new frames.</summary>
    public void Draw(Particles group, ulong stream)
    {
        transmitter.DrawWords(RandomStream.Derive(stream, 0), group.Words);
        transmitter.DrawNoise(RandomStream.Derive(stream, 1), group.Noise);
    }

    /// <summary>The wrong bits of each particle.</summary>
    public int[] Decode(Particles group)
    {
        int[] wrongBits = new int[Count];
        Decode(group.Words, group.Noise, wrongBits);
        return wrongBits;
    }

    /// <summary>Decodes a group, sets its <see cref="Particles.WrongBits"/>, and returns the particles that fail.</summary>
    /// <param name="group">The group.</param>
    /// <param name="wrongAtFirst">If given, it gets what <see cref="Wrong"/> is for the first encoder's decoder.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Failure[] Failures(Particles group, uint[]? wrongAtFirst = null)
    {
        Decode(group.Words, group.Noise, group.WrongBits, wrongAtFirst);
        int[][] positions = [.. group.WrongBits.Select(count => count == 0 ? [] : new int[count])];
        Span<int> filled = stackalloc int[Count];
        for (int position = 0; position < Wrong.Length; position++)
        {
            for (uint rest = Wrong[position]; rest != 0; rest &= rest - 1)
            {
                int lane = BitOperations.TrailingZeroCount(rest);
                positions[lane][filled[lane]++] = position;
            }
        }

        return
        [
            .. positions
                .Select((wrong, lane) => new Failure(group, lane, wrong, Wrong))
                .Where(failure => failure.Wrong.Length > 0),
        ];
    }

    /// <summary>
    /// One Metropolis step for each particle. The proposal z′ = √(1 − β²)·z + β·w, with fresh normal w, keeps the
    /// normal law in any dimension (preconditioned Crank-Nicolson), so only the ratio of the boosts decides its
    /// acceptance.
    /// </summary>
    public void Move(Particles group, FailureBalance balance, RandomStream random)
    {
        Span<float> kept = stackalloc float[Count];
        Span<float> fresh = stackalloc float[Count];
        for (int lane = 0; lane < Count; lane++)
        {
            fresh[lane] = (float)(smallestMove * Math.Pow(LargestMove / smallestMove, random.NextDouble()));
            kept[lane] = MathF.Sqrt(1 - (fresh[lane] * fresh[lane]));
        }

        transmitter.DrawNoise(random.NextBits(), proposal.Span);
        Mix(proposal.Span, fresh, group.Noise, kept);
        Span<int> wrongBits = stackalloc int[Count];
        Decode(group.Words, proposal.Span, wrongBits);
        for (int lane = 0; lane < Count; lane++)
        {
            bool accepted = random.NextDouble() * balance.Boost(group.WrongBits[lane]) < balance.Boost(wrongBits[lane]);
            (kept[lane], fresh[lane]) = accepted ? (0, 1) : (1, 0);
            if (accepted)
                group.WrongBits[lane] = wrongBits[lane];
        }

        Mix(group.Noise, kept, proposal.Span, fresh);
    }

    public void Dispose()
    {
        decoder.Dispose();
        llrs.Dispose();
        proposal.Dispose();
    }

    /// <summary>
    /// x ← a·x + b·y for each row, with factors by lane. Each product is rounded, so every machine agrees.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(Span<float> x, ReadOnlySpan<float> a, ReadOnlySpan<float> y, ReadOnlySpan<float> b)
    {
        Span<Vector<float>> target = MemoryMarshal.Cast<float, Vector<float>>(x);
        ReadOnlySpan<Vector<float>> other = MemoryMarshal.Cast<float, Vector<float>>(y);
        ReadOnlySpan<Vector<float>> targetFactors = MemoryMarshal.Cast<float, Vector<float>>(a);
        ReadOnlySpan<Vector<float>> otherFactors = MemoryMarshal.Cast<float, Vector<float>>(b);
        for (int i = 0; i < target.Length; i++)
        {
            int slice = i & ((Count / Vector<float>.Count) - 1);
            target[i] = (targetFactors[slice] * target[i]) + (otherFactors[slice] * other[i]);
        }
    }

    /// <summary>Sets the lanes from <paramref name="first"/> on to whether the decisions differ from the words sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(ReadOnlySpan<uint> decided, uint[] words, int first, uint[] wrong)
    {
        uint lanes = decoder.AllLanes << first;
        for (int position = 0; position < decided.Length; position++)
            wrong[position] = (wrong[position] & ~lanes) | (((decided[position] << first) ^ words[position]) & lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(uint[] words, ReadOnlySpan<float> noise, Span<int> wrongBits, uint[]? wrongAtFirst = null)
    {
        transmitter.Send(words, noise, llrs.Span);

        Decodes += Count;
        for (int first = 0; first < Count; first += decoder.Lanes)
        {
            decoder.Load(llrs.Span, first, decoder.AllLanes);
            Compare(decoder.DecodeFully(wrongAtFirst is null ? 1 : decoder.Encoders), words, first, Wrong);
            if (wrongAtFirst is not null)
                Compare(decoder.Decisions(0), words, first, wrongAtFirst);
        }

        wrongBits.Clear();
        foreach (uint word in Wrong)
        {
            for (uint rest = word; rest != 0; rest &= rest - 1)
                wrongBits[BitOperations.TrailingZeroCount(rest)]++;
        }
    }
}
