using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Codes;

namespace ArpSearch.Decoding;

/// <summary>The vector decoder at one width: its memory, and the order in which it runs the recursions.</summary>
internal sealed unsafe class VectorDecoder<TLanes, TVector> : VectorDecoder
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    private const int Lookahead = TrellisKernels<TLanes, TVector>.Lookahead;
    private const short Impossible = -12_000,
        KnownZero = 2047;

    // Backward metrics of a whole block are stored while they fit the second-level cache. Beyond that, a first pass
    // keeps one checkpoint a window and each window's metrics are recomputed, which gives the same numbers.
    private const int WholeBlockBytes = 512 << 10,
        ShortWindow = 32;

    private readonly TurboCode code;
    private readonly TrellisKernels<TLanes, TVector> kernels;
    private readonly AlignedBuffer<TVector> memory;
    private readonly AlignedBuffer<int> orders;
    private readonly AlignedBuffer<uint> decisions;
    private readonly int length,
        steps,
        states,
        parities,
        window;

    // Positions are the natural ones, then the tail of encoder 1, then that of encoder 2.
    private readonly int positions;
    private readonly TVector* input,
        systematic,
        parity,
        betas,
        checkpoints,
        edges,
        scratch,
        control;

    // For each bit sent, its vector in memory; complemented if the bit was sent before.
    private readonly int[] destinations;
    private uint freshLanes;

    public VectorDecoder(TurboCode code)
    {
        this.code = code;
        kernels = TrellisKernels<TLanes, TVector>.For(code.Constituent);
        (length, parities, int tail) = code.Mother;
        steps = length + tail;
        positions = steps + tail;
        states = code.Constituent.States;
        window = length * states * sizeof(TVector) <= WholeBlockBytes ? length : ShortWindow;
        int windows = ((length - 1) / window) + 1;
        memory = new AlignedBuffer<TVector>(
            (2 * positions) + (2 * steps * parities) + ((window + windows + 5) * states) + 3
        );
        input = memory.Pointer;
        systematic = input + positions;
        parity = systematic + positions;
        betas = parity + (2 * steps * parities);
        checkpoints = betas + (window * states);
        edges = checkpoints + (windows * states);
        scratch = edges + (4 * states);
        control = scratch + states;
        control[1] = TLanes.Broadcast(ExtrinsicLimit);
        decisions = new AlignedBuffer<uint>(2 * length);
        orders = new AlignedBuffer<int>((2 * steps) + (2 * Lookahead));
        for (int time = 0; time < steps; time++)
        {
            Order(0)[time] = time;
            Order(1)[time] = time < length ? code.Interleaver[time] : time + tail;
        }

        destinations = Destinations();
        new Span<TVector>(systematic, code.Fillers).Fill(TLanes.Broadcast(KnownZero));
    }

    public override int Lanes => sizeof(TVector) / sizeof(short);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<short> group, int first, uint lanes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(group.Length, destinations.Length * GroupSize);
        TVector sources = default;
        int source = first % Lanes;
        for (uint rest = lanes; rest != 0; rest &= rest - 1)
            ((short*)&sources)[BitOperations.TrailingZeroCount(rest)] = (short)source++;
        TVector from = sources,
            mask = ToMask(lanes),
            upper = TLanes.Broadcast(ChannelLimit),
            lower = TLanes.Broadcast(-ChannelLimit);
        TVector* vectors = memory.Pointer;
        fixed (short* start = group)
        {
            short* row = start + (first / Lanes * Lanes);
            foreach (int destination in destinations)
            {
                TVector llr = TLanes.Shuffle(Unsafe.ReadUnaligned<TVector>(row), from);
                row += GroupSize;
                if (destination >= 0)
                {
                    vectors[destination] = TLanes.Select(mask, llr, vectors[destination]);
                }
                else
                {
                    vectors[~destination] = TLanes.Select(
                        mask,
                        TLanes.Max(TLanes.Min(TLanes.Add(llr, vectors[~destination]), upper), lower),
                        vectors[~destination]
                    );
                }
            }
        }

        freshLanes |= lanes;
    }

    public override void LoadZeroWord(short llr)
    {
        TVector received = TLanes.Broadcast(llr);
        new Span<TVector>(systematic + code.Fillers, length - code.Fillers).Clear();
        TVector* vectors = memory.Pointer;
        foreach (int destination in destinations)
        {
            if (destination >= 0)
            {
                vectors[destination] = received;
            }
            else
            {
                vectors[~destination] = TLanes.Min(
                    TLanes.Add(vectors[~destination], received),
                    TLanes.Broadcast(ChannelLimit)
                );
            }
        }

        freshLanes = AllLanes;
    }

    public override void Override(int lane, int position, short llr) =>
        MemoryMarshal.Cast<TVector, short>(new Span<TVector>(systematic, length))[(position * Lanes) + lane] = llr;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(int encoder, ReadOnlySpan<short> scales)
    {
        control[0] = MemoryMarshal.Read<TVector>(MemoryMarshal.AsBytes(scales));
        control[2] = TLanes.Broadcast(short.MaxValue);
        TVector* alpha = edges + (2 * encoder * states),
            beta = alpha + states;
        if (freshLanes != 0 && encoder == 0)
            Blend(ToMask(freshLanes), systematic, input, positions);
        if (code.IsTailBiting)
            TrainFreshLanes(encoder, alpha, beta);
        else
            Terminate(encoder, alpha, beta);

        for (int index = (length - 1) / window; index > 0; index--)
        {
            int start = index * window,
                count = Math.Min(window, length - start);
            Copy(beta, checkpoints + (index * states));
            Run(kernels.Backward, encoder, start + count - 1, count, beta);
        }

        for (int index = 0, start = 0; start < length; index++, start += window)
        {
            int count = Math.Min(window, length - start);
            Run(
                kernels.BackwardStoring,
                encoder,
                start + count - 1,
                count,
                index == 0 ? beta : checkpoints + (index * states),
                count - 1
            );
            Run(kernels.ForwardDeciding, encoder, start, count, alpha);
        }

        if (encoder == 1)
            freshLanes = 0;
    }

    public override void Reorder(ReadOnlySpan<int> permutation) => permutation.CopyTo(new Span<int>(Order(1), length));

    public override ReadOnlySpan<uint> Decisions(int encoder) => decisions.Span.Slice(encoder * length, length);

    public override ReadOnlySpan<short> NextInput() => new(input, length * Lanes);

    public override uint ReliableLanes(short magnitude) =>
        AllLanes & ~TLanes.Negative(TLanes.Subtract(control[2], TLanes.Broadcast(magnitude)));

    public override void Dispose()
    {
        memory.Dispose();
        orders.Dispose();
        decisions.Dispose();
    }

    private static TVector ToMask(uint lanes)
    {
        TVector mask = default;
        for (; lanes != 0; lanes &= lanes - 1)
            ((short*)&mask)[BitOperations.TrailingZeroCount(lanes)] = -1;
        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blend(TVector mask, TVector* from, TVector* to, int count)
    {
        for (int i = 0; i < count; i++)
            to[i] = TLanes.Select(mask, from[i], to[i]);
    }

    /// <summary>
    /// A new frame has no edge metrics from an earlier iteration, so a short run from equal metrics finds them.
    /// </summary>
    private void TrainFreshLanes(int encoder, TVector* alpha, TVector* beta)
    {
        if (freshLanes == 0)
            return;
        int count = Math.Min(DecoderSettings.TrainingSteps, length);
        TVector mask = ToMask(freshLanes);
        new Span<TVector>(scratch, states).Clear();
        Run(kernels.Forward, encoder, length - count, count, scratch);
        Blend(mask, scratch, alpha, states);
        new Span<TVector>(scratch, states).Clear();
        Run(kernels.Backward, encoder, count - 1, count, scratch);
        Blend(mask, scratch, beta, states);
    }

    private void Terminate(int encoder, TVector* alpha, TVector* beta)
    {
        new Span<TVector>(alpha, 2 * states).Fill(TLanes.Broadcast(Impossible));
        alpha[0] = beta[0] = default;
        Run(kernels.Backward, encoder, steps - 1, steps - length, beta);
    }

    private void Run(Recursion recursion, int encoder, int firstStep, int count, TVector* metrics, int firstBeta = 0) =>
        recursion(
            (nint)input,
            (nint)systematic,
            (nint)(decisions.Pointer + (encoder * length)),
            (nint)(Order(encoder) + firstStep),
            (nint)(parity + (((encoder * steps) + firstStep) * parities)),
            (nint)(betas + (firstBeta * states)),
            (nint)metrics,
            (nint)control,
            count
        );

    private int* Order(int encoder) => orders.Pointer + Lookahead + (encoder * steps);

    private void Copy(TVector* from, TVector* to) =>
        new Span<TVector>(from, states).CopyTo(new Span<TVector>(to, states));

    private int[] Destinations()
    {
        MotherCode mother = code.Mother;
        int[] vectorOf = new int[mother.Size];
        for (int encoder = 0; encoder < 2; encoder++)
        {
            for (int time = 0; time < steps; time++)
            {
                int position = Order(encoder)[time];
                vectorOf[time < length ? position : mother.Tail(encoder, time - length, 0)] = positions + position;
                for (int j = 0; j < parities; j++)
                {
                    vectorOf[mother.Parity(encoder, j, time)] =
                        (2 * positions) + (((encoder * steps) + time) * parities) + j;
                }
            }
        }

        int[] result = new int[code.N];
        for (int i = 0; i < result.Length; i++)
        {
            ref int vector = ref vectorOf[code.SentBits[i]];
            result[i] = vector;
            vector = vector >= 0 ? ~vector : vector;
        }

        return result;
    }
}
