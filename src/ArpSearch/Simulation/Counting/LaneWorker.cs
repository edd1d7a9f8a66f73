using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// One thread of a simulation on the vector decoder. After each iteration the finished lanes are counted, and they are
/// refilled while the slower frames go on.
/// </summary>
internal sealed class LaneWorker : IDisposable
{
    private const int GroupSize = VectorDecoder.GroupSize;

    private readonly FrameCounter counter;
    private readonly Transmitter transmitter;
    private readonly VectorDecoder decoder;
    private readonly AlignedBuffer<short> staged;
    private readonly short[] scales = new short[GroupSize];
    private readonly EarlyStop? earlyStop;
    private readonly uint[] messages;

    // By lane: half iterations done, and the run that the frame belongs to.
    private readonly int[] progress = new int[GroupSize],
        runOf = new int[GroupSize];

    // Each open run has a frame in a lane, or is the one being loaded.
    private readonly (long First, long End, ErrorCounts Counts)[] runs = new (long, long, ErrorCounts)[GroupSize + 1];
    private int loadingRun;
    private long nextFrame,
        stagedGroup = -1;

    public LaneWorker(TurboCode code, double ebN0Db, SimulationSettings settings, FrameCounter counter)
    {
        this.counter = counter;
        transmitter = new Transmitter(code, ebN0Db, settings);
        earlyStop = settings.Link.EarlyStop ? new EarlyStop(code, settings.Link, transmitter.QuantisedRms) : null;
        messages = new uint[code.Mother.Length];
        decoder = VectorDecoder.Create(code, settings.Link, transmitter.Gain, settings.Width);
        staged = new AlignedBuffer<short>(code.N * GroupSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        ReadOnlySpan<short> schedule = decoder.Schedule;
        uint busy = 0;
        while (!counter.IsFinished)
        {
            // Loading costs a pass over the block, which a lane or two would not repay.
            if (4 * BitOperations.PopCount(busy) <= 3 * decoder.Lanes)
                busy |= Refill(decoder.AllLanes & ~busy);
            if (busy == 0)
                return;
            uint finished = 0;
            for (int encoder = 0; encoder < decoder.Encoders; encoder++)
            {
                for (uint rest = busy; rest != 0; rest &= rest - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(rest);
                    scales[lane] = schedule[progress[lane]++];
                    finished |= progress[lane] == schedule.Length ? 1u << lane : 0;
                }

                decoder.Decode(encoder, scales, decide: earlyStop is not null || finished != 0);
            }

            finished |= earlyStop?.Decoded(decoder, messages, busy & ~finished) ?? 0;
            if (finished != 0)
                Count(finished);
            busy &= ~finished;
        }
    }

    public void Dispose()
    {
        decoder.Dispose();
        staged.Dispose();
    }

    private static uint Lowest(uint lanes, int count)
    {
        uint rest = lanes;
        for (; count > 0; count--)
            rest &= rest - 1;
        return lanes & ~rest;
    }

    /// <summary>
    /// Copies the staged messages, from frame <paramref name="first"/> on, into the lanes: one pass for each run of
    /// neighbouring lanes. A bit deposit would do it in one, but takes a hundred cycles a word before Zen 3.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepMessages(int first, uint lanes)
    {
        ReadOnlySpan<uint> sent = transmitter.Messages;
        ReadOnlySpan<Vector<uint>> sentVectors = MemoryMarshal.Cast<uint, Vector<uint>>(sent);
        Span<Vector<uint>> keptVectors = MemoryMarshal.Cast<uint, Vector<uint>>(messages.AsSpan());
        while (lanes != 0)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            uint run = lanes & ~(lanes + (1u << lane));
            var mask = new Vector<uint>(run);
            for (int i = 0; i < keptVectors.Length; i++)
                keptVectors[i] = Vector.ConditionalSelect(mask, sentVectors[i] >> first << lane, keptVectors[i]);
            for (int i = keptVectors.Length * Vector<uint>.Count; i < messages.Length; i++)
                messages[i] = (messages[i] & ~run) | ((sent[i] >> first << lane) & run);
            first += BitOperations.PopCount(run);
            lanes &= ~run;
        }
    }

    /// <summary>
    /// Loads new frames into as many of the free lanes as there are frames left for, and returns those lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Refill(uint free)
    {
        uint filled = 0;
        while (free != filled && (nextFrame < runs[loadingRun].End || ClaimRun()))
        {
            if (stagedGroup != nextFrame / GroupSize)
                transmitter.Send(stagedGroup = nextFrame / GroupSize, staged.Span);
            int first = (int)(nextFrame % GroupSize);
            int available = (int)Math.Min(decoder.Lanes - (first % decoder.Lanes), runs[loadingRun].End - nextFrame);
            uint lanes = Lowest(free & ~filled, available);
            decoder.Load(staged.Span, first, lanes);
            KeepMessages(first, lanes);
            for (uint rest = lanes; rest != 0; rest &= rest - 1, nextFrame++)
            {
                int lane = BitOperations.TrailingZeroCount(rest);
                (progress[lane], runOf[lane]) = (0, loadingRun);
            }

            filled |= lanes;
        }

        return filled;
    }

    private bool ClaimRun()
    {
        loadingRun = Array.FindIndex(runs, static run => run.Counts.Frames == run.End - run.First);
        (nextFrame, long end) = counter.Claim();
        runs[loadingRun] = (nextFrame, end, default);
        return nextFrame < end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(uint finished)
    {
        ReadOnlySpan<uint> decided = decoder.Decisions(decoder.Encoders - 1);
        ReadOnlySpan<uint> sent = messages;
        uint failed = WrongBits.Differing(decided, sent);
        for (; finished != 0; finished &= finished - 1)
        {
            int lane = BitOperations.TrailingZeroCount(finished);
            ref (long First, long End, ErrorCounts Counts) run = ref runs[runOf[lane]];
            int wrongBits = ((failed >> lane) & 1) == 0 ? 0 : WrongBits.Count(decided, sent, lane);
            run.Counts += ErrorCounts.OfFrame(wrongBits);
            if (run.Counts.Frames == run.End - run.First)
                counter.Report(run.First, run.Counts);
        }
    }
}
