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
    private const int Lookahead = KernelGenerator<TLanes, TVector>.Lookahead;
    private const short Impossible = 12_000;
    private const short KnownZero = 2047;
    private const int FirstLevelCacheBytes = 32 << 10;

    private readonly TurboCode code;
    private readonly TrellisKernels<TLanes, TVector>[] kernelsByEncoder;
    private readonly AlignedBuffer<TVector> memory;
    private readonly AlignedBuffer<int> orders;
    private readonly AlignedBuffer<uint> decisions;
    private readonly int length;
    private readonly int blockSteps;
    private readonly int steps;

    // A step has an entry in the order for each non-zero symbol: its bit, or A, B and both.
    private readonly int entries;
    private readonly int states;
    private readonly int parities;

    // Positions are the natural ones, then the tail of each encoder.
    private readonly int positions;
    private readonly PositionLlrs* inputs;

    // By natural couple: the input of the symbol with both bits set.
    private readonly TVector* joint;

    // The channel's systematic LLRs. With two encoders they are those of the inputs; with three they lie apart.
    private readonly TVector* channel;
    private readonly int channelStride;
    private readonly TVector* parity;
    private readonly TVector* checkpoints;

    // For each encoder: α at the start of the block, then β at its end.
    private readonly TVector* edges;
    private readonly TVector* training;
    private readonly TVector* control;

    // For each bit sent, its vector in memory; complemented if the bit was sent before.
    private readonly int[] destinations;
    private uint freshLanes;

    public VectorDecoder(TurboCode code, LogMapCorrection? correction)
        : base(code.Mother.Encoders)
    {
        this.code = code;
        (length, parities, int tail) = code.Mother;
        blockSteps = code.Mother.Steps;
        steps = blockSteps + tail;
        entries = code.Constituent.Symbols - 1;
        positions = length + (Encoders * tail);
        states = code.Constituent.States;

        // The processor prefetches what is read in order, but cannot foresee the interleaver.
        bool outgrowsCache = length * sizeof(PositionLlrs) > FirstLevelCacheBytes;
        kernelsByEncoder =
        [
            TrellisKernels<TLanes, TVector>.For(code.Constituent, correction is not null, prefetch: false),
            TrellisKernels<TLanes, TVector>.For(code.Constituent, correction is not null, prefetch: outgrowsCache),
        ];
        int segment = kernelsByEncoder[0].SegmentSteps;
        int parityVectors = Encoders * steps * parities;
        int jointVectors = code.Constituent.IsDuoBinary ? blockSteps : 0;
        int channelVectors = Encoders > 2 ? positions : 0;
        int checkpointVectors = ((blockSteps / segment) + segment) * (states - 1);
        int controlVectors = (int)ControlSlot.Scratch + (KernelGenerator<TLanes, TVector>.ScratchSets * states);
        memory = new AlignedBuffer<TVector>(
            (2 * positions)
                + jointVectors
                + parityVectors
                + checkpointVectors
                + (((2 * Encoders) + 1) * states)
                + controlVectors
                + channelVectors
        );
        inputs = (PositionLlrs*)memory.Pointer;
        joint = memory.Pointer + (2 * positions);
        parity = joint + jointVectors;
        checkpoints = parity + parityVectors;
        edges = checkpoints + checkpointVectors;
        training = edges + (2 * Encoders * states);
        control = training + states;
        channel = Encoders > 2 ? control + controlVectors : &inputs->Systematic;
        channelStride = Encoders > 2 ? 1 : 2;
        control[(int)ControlSlot.UpperLimit] = TLanes.Broadcast((short)(ExtrinsicLimit / (Encoders - 1)));
        control[(int)ControlSlot.LowerLimit] = TLanes.Broadcast((short)(-ExtrinsicLimit / (Encoders - 1)));
        control[(int)ControlSlot.CorrectionReach] = TLanes.Broadcast(correction?.Reach ?? 0);
        control[(int)ControlSlot.CorrectionSlope] = TLanes.Broadcast(correction?.Slope ?? 0);
        decisions = new AlignedBuffer<uint>(Encoders * length);
        orders = new AlignedBuffer<int>((Encoders * steps * entries) + (2 * Lookahead));
        for (int encoder = 0; encoder < Encoders; encoder++)
        {
            SetOrder(encoder, code.Orders[encoder]);
            for (int time = blockSteps; time < steps; time++)
                Order(encoder)[time] = (time + (encoder * tail)) * sizeof(PositionLlrs);
        }

        destinations = Destinations();
        ClearChannel();
    }

    public override int Lanes => sizeof(TVector) / sizeof(short);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<short> group, int first, uint lanes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(group.Length, destinations.Length * GroupSize);
        fixed (short* start = group)
        {
            short* row = start + (first / Lanes * Lanes);
            if (lanes == AllLanes)
                LoadAllLanes(row);
            else
                LoadSomeLanes(row, first % Lanes, lanes);
        }

        freshLanes |= lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LoadZeroWord(short llr)
    {
        ClearChannel();
        TVector received = TLanes.Broadcast(llr);
        LoadAllLanes((short*)&received, stride: 0);
        freshLanes = AllLanes;
    }

    public override void Override(int lane, int position, short llr)
    {
        ref TVector received = ref new Span<TVector>(channel, channelStride * length)[channelStride * position];
        MemoryMarshal.Cast<TVector, short>(new Span<TVector>(ref received))[lane] = llr;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(int encoder, ReadOnlySpan<short> scales, bool decide = true)
    {
        control[(int)ControlSlot.ExtrinsicScale] = MemoryMarshal.Read<TVector>(MemoryMarshal.AsBytes(scales));
        control[(int)ControlSlot.LeastReliable] = TLanes.Broadcast(short.MaxValue);
        TVector* alpha = edges + (2 * encoder * states);
        TVector* beta = alpha + states;
        if (freshLanes != 0 && encoder == 0)
            ForgetApriori(ToMask(freshLanes));
        if (!code.IsTailBiting)
            Terminate(encoder, alpha, beta);
        else if (freshLanes != 0)
            TrainFreshLanes(encoder, alpha, beta);

        // Each run leaves its last metrics in place, where a tail-biting trellis starts from them next time.
        RunBackward(encoder, 0, blockSteps, beta);
        RunForward(decide ? TrellisPass.Decide : TrellisPass.Exchange, encoder, 0, blockSteps, alpha);
        if (Encoders > 2)
            KeepLatestExtrinsic();
        foreach (int filler in code.FillerPositions)
            decisions.Pointer[(encoder * length) + filler] = 0;
        if (encoder == Encoders - 1)
            freshLanes = 0;
    }

    public override void Reorder(int[] permutation) => SetOrder(Encoders - 1, Couples.OfBits(permutation, code.Swap));

    public override ReadOnlySpan<uint> Decisions(int encoder) => decisions.Span.Slice(encoder * length, length);

    public override ReadOnlySpan<short> NextInput(int position) =>
        MemoryMarshal.Cast<TVector, short>(new Span<TVector>(ref At(position).Input));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadApriori(int step, int symbol, Span<short> llrs)
    {
        ref PositionLlrs at = ref At((step * code.Mother.Inputs) + (symbol / 2));
        TVector apriori =
            symbol < 3
                ? TLanes.Subtract(at.Input, at.Systematic)
                : TLanes.Subtract(joint[step], TLanes.Add(at.Systematic, At(2 * step).Systematic));
        MemoryMarshal.Write(MemoryMarshal.AsBytes(llrs), apriori);
    }

    public override uint ReliableLanes(short magnitude)
    {
        TVector excess = TLanes.Subtract(control[(int)ControlSlot.LeastReliable], TLanes.Broadcast(magnitude));
        return AllLanes & ~TLanes.Negative(excess);
    }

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

    /// <summary>The LLR of a bit that is sent again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector ClippedSum(TVector a, TVector b) =>
        TLanes.Max(TLanes.Min(TLanes.Add(a, b), TLanes.Broadcast(ChannelLimit)), TLanes.Broadcast(-ChannelLimit));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadAllLanes(short* row, int stride = GroupSize)
    {
        TVector* vectors = memory.Pointer;
        foreach (int destination in destinations)
        {
            TVector llr = Unsafe.ReadUnaligned<TVector>(row);
            row += stride;
            if (destination >= 0)
                vectors[destination] = llr;
            else
                vectors[~destination] = ClippedSum(llr, vectors[~destination]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadSomeLanes(short* row, int source, uint lanes)
    {
        TVector sources = default;
        for (uint rest = lanes; rest != 0; rest &= rest - 1)
            ((short*)&sources)[BitOperations.TrailingZeroCount(rest)] = (short)source++;
        TVector from = sources;
        TVector mask = ToMask(lanes);
        TVector* vectors = memory.Pointer;
        foreach (int destination in destinations)
        {
            TVector llr = TLanes.Shuffle(Unsafe.ReadUnaligned<TVector>(row), from);
            row += GroupSize;
            TVector* target = vectors + (destination >= 0 ? destination : ~destination);
            if (destination < 0)
                llr = ClippedSum(llr, *target);
            *target = TLanes.Select(mask, llr, *target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearChannel()
    {
        for (int position = 0; position < length; position++)
            channel[channelStride * position] = default;
        foreach (int filler in code.FillerPositions)
            channel[channelStride * filler] = TLanes.Broadcast(KnownZero);
    }

    /// <summary>
    /// A kernel hands over its extrinsic LLR plus <see cref="PositionLlrs.Systematic"/>. With three encoders that holds
    /// the extrinsic LLR before it too, so that each decoder reads those of both others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepLatestExtrinsic()
    {
        TVector* received = channel;
        for (PositionLlrs* at = inputs, end = inputs + length; at < end; at++, received++)
            at->Systematic = TLanes.Add(TLanes.Subtract(at->Input, at->Systematic), *received);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForgetApriori(TVector mask)
    {
        for (int position = 0; Encoders > 2 && position < positions; position++)
            inputs[position].Systematic = TLanes.Select(mask, channel[position], inputs[position].Systematic);
        for (PositionLlrs* at = inputs, end = inputs + positions; at < end; at++)
            at->Input = TLanes.Select(mask, at->Systematic, at->Input);
        for (int couple = 0; joint + couple < parity; couple++)
        {
            TVector both = TLanes.Add(inputs[2 * couple].Systematic, inputs[(2 * couple) + 1].Systematic);
            joint[couple] = TLanes.Select(mask, both, joint[couple]);
        }
    }

    /// <summary>
    /// A new frame has no edge metrics from an earlier iteration, so a short run from equal ones finds them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrainFreshLanes(int encoder, TVector* alpha, TVector* beta)
    {
        int count = Math.Min(DecoderSettings.TrainingSteps, blockSteps);
        TVector mask = ToMask(freshLanes);
        new Span<TVector>(training, states).Clear();
        RunForward(TrellisPass.Forward, encoder, blockSteps - count, count, training);
        for (int state = 0; state < states; state++)
            alpha[state] = TLanes.Select(mask, training[state], alpha[state]);
        new Span<TVector>(training, states).Clear();
        RunBackward(encoder, 0, count, training);
        for (int state = 0; state < states; state++)
            beta[state] = TLanes.Select(mask, training[state], beta[state]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Terminate(int encoder, TVector* alpha, TVector* beta)
    {
        for (int state = 1; state < states; state++)
            alpha[state] = beta[state] = TLanes.Broadcast(Impossible);
        RunBackward(encoder, blockSteps, steps - blockSteps, beta);
    }

    /// <summary>
    /// Runs whole segments from step <paramref name="first"/> on, then the steps left over one by one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunForward(TrellisPass pass, int encoder, int first, int count, TVector* alpha)
    {
        TrellisKernels<TLanes, TVector> kernels = kernelsByEncoder[Math.Min(encoder, 1)];
        (int segments, int rest) = Math.DivRem(count, kernels.SegmentSteps);
        if (segments > 0)
            Run(kernels.BySegment(pass), encoder, first, 0, segments, alpha);
        if (rest > 0)
            Run(kernels.ByStep(pass), encoder, first + count - rest, segments, rest, alpha);
    }

    /// <summary>Runs the segments of <see cref="RunForward"/> in reverse, and leaves their checkpoints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBackward(int encoder, int first, int count, TVector* beta)
    {
        TrellisKernels<TLanes, TVector> kernels = kernelsByEncoder[Math.Min(encoder, 1)];
        (int segments, int rest) = Math.DivRem(count, kernels.SegmentSteps);
        int lastSegment = first + count - rest - kernels.SegmentSteps;
        if (rest > 0)
            Run(kernels.ByStep(TrellisPass.Backward), encoder, first + count - 1, segments + rest - 1, rest, beta);
        if (segments > 0)
            Run(kernels.BySegment(TrellisPass.Backward), encoder, lastSegment, segments - 1, segments, beta);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(Recursion recursion, int encoder, int step, int checkpoint, int count, TVector* metrics) =>
        recursion(
            (nint)inputs,
            (nint)(decisions.Pointer + (encoder * length)),
            (nint)(Order(encoder) + (step * entries)),
            (nint)(parity + (((encoder * steps) + step) * parities)),
            (nint)(checkpoints + (checkpoint * (states - 1))),
            (nint)metrics,
            (nint)control,
            count
        );

    private int* Order(int encoder) => orders.Pointer + Lookahead + (encoder * steps * entries);

    /// <summary>Takes the natural position of each input bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetOrder(int encoder, ReadOnlySpan<int> bits)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bits.Length, length);
        int* entry = Order(encoder);
        for (int i = 0; i < bits.Length; i++)
        {
            *entry++ = bits[i] * sizeof(PositionLlrs);
            if (entries > 1 && i % 2 == 1)
                *entry++ = (int)((byte*)(joint + (bits[i] / 2)) - (byte*)inputs);
        }
    }

    private ref PositionLlrs At(int position) => ref new Span<PositionLlrs>(inputs, length)[position];

    private int[] Destinations()
    {
        MotherCode mother = code.Mother;
        int[] vectorOf = new int[mother.Size];
        int Systematic(int position) => (int)(channel - memory.Pointer) + (channelStride * position);
        for (int position = 0; position < length; position++)
            vectorOf[position] = Systematic(position);
        for (int encoder = 0; encoder < Encoders; encoder++)
        {
            for (int time = 0; time < steps; time++)
            {
                if (time >= blockSteps)
                {
                    vectorOf[mother.Tail(encoder, time - blockSteps, 0)] = Systematic(
                        time + (encoder * mother.TailSteps)
                    );
                }
                int first = (int)(parity - memory.Pointer) + (((encoder * steps) + time) * parities);
                for (int j = 0; j < parities; j++)
                    vectorOf[mother.Parity(encoder, j, time)] = first + j;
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

    /// <summary>Side by side, so that the interleaved decoder fetches both with one cache line.</summary>
    private struct PositionLlrs
    {
        /// <summary>The systematic LLR plus the a-priori LLR.</summary>
        public TVector Input;
        public TVector Systematic;
    }
}
