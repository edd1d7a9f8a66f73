using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ArpSearch.Codes;
using static ArpSearch.Codes.ConvolutionalCode;

namespace ArpSearch.Decoding;

/// <summary>
/// The Viterbi decoder of a convolutional code, one frame in each 16-bit lane. On a tail-biting code it starts from
/// equal metrics. By default it does so well before the block and runs on well past it, so both ends are decided as
/// surely as the middle. Given a number of passes, it goes round that often with the metrics carried over.
/// </summary>
internal abstract class ViterbiDecoder
{
    /// <summary>
    /// Steps before and after the block: about ten constraint lengths, enough for punctured codes too.
    /// </summary>
    public const int Margin = 96;

    public static ViterbiDecoder Create(ConvolutionalCode code, int? passes, int width) =>
        width switch
        {
            512 => new ViterbiDecoder<ShortLanes512, Vector512<short>>(code, passes),
            256 => new ViterbiDecoder<ShortLanes256, Vector256<short>>(code, passes),
            _ => new ViterbiDecoder<ShortLanes128, Vector128<short>>(code, passes),
        };

    /// <summary>Decodes a row of 32 LLRs for each bit sent into a word of 32 decisions for each message bit.</summary>
    public abstract void Decode(ReadOnlySpan<short> group, Span<uint> decisions);
}

/// <summary>The decoder at one vector width.</summary>
internal sealed class ViterbiDecoder<TLanes, TVector>(ConvolutionalCode code, int? passes) : ViterbiDecoder
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    // Above any cost of eight steps, and far enough from overflow.
    private const short Impossible = 12_000;
    private const short Limit = VectorDecoder.ChannelLimit;

    private readonly int margin = code.IsTerminated || passes is not null ? 0 : Margin;
    private readonly byte[] labels =
    [
        .. Enumerable.Range(0, 2 * States).Select(register => (byte)code.Label(register)),
    ];
    private readonly TVector[] received = new TVector[code.Output(3, 0)],
        costs = new TVector[8];
    private readonly uint[] survivors = new uint[(code.Steps + (2 * Margin)) * States];
    private TVector[] metrics = new TVector[States],
        next = new TVector[States];

    public override void Decode(ReadOnlySpan<short> group, Span<uint> decisions)
    {
        ReadOnlySpan<TVector> rows = MemoryMarshal.Cast<short, TVector>(group);
        int slices = rows.Length / code.N,
            lanes = VectorDecoder.GroupSize / slices;
        decisions.Clear();
        for (int slice = 0; slice < slices; slice++)
        {
            Array.Clear(received);
            for (int i = 0; i < code.N; i++)
            {
                // The copies of a repeated bit could add up to more than the metrics hold.
                TVector sum = TLanes.Add(received[code.SentBits[i]], rows[(i * slices) + slice]);
                received[code.SentBits[i]] = TLanes.Max(
                    TLanes.Min(sum, TLanes.Broadcast(Limit)),
                    TLanes.Broadcast(-Limit)
                );
            }
            Array.Clear(metrics);
            if (code.IsTerminated)
                metrics.AsSpan(1).Fill(TLanes.Broadcast(Impossible));
            for (int pass = 0; pass < (code.IsTerminated ? 1 : passes ?? 1); pass++)
            {
                for (int step = 0; step < code.Steps + (2 * margin); step++)
                    Advance(Arithmetic.Mod(step - margin, code.Steps), survivors.AsSpan(step * States, States));
            }

            for (int lane = 0; lane < lanes; lane++)
            {
                // Without a margin the best path's end is unsure, but its start is not, and the block ends there too.
                int end = code.IsTerminated ? 0 : BestState(lane, lanes);
                if (!code.IsTerminated && margin == 0)
                    end = TraceBack(end, lane, [], 0);
                TraceBack(end, lane, decisions, (slice * lanes) + lane);
            }
        }
    }

    /// <summary>Metrics are costs relative to that of state 0 a step ago.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int time, Span<uint> chosen)
    {
        TVector[] from = metrics,
            to = next,
            branch = costs;
        branch[0] = TLanes.Subtract(default, from[0]);
        for (int label = 1; label < branch.Length; label++)
        {
            branch[label] = TLanes.Add(
                branch[label & (label - 1)],
                received[code.Output(int.TrailingZeroCount(label), time)]
            );
        }

        for (int state = 0; state < States; state++)
        {
            TVector even = TLanes.Add(from[2 * state % States], branch[labels[2 * state]]);
            TVector odd = TLanes.Add(from[(2 * state % States) + 1], branch[labels[(2 * state) + 1]]);
            to[state] = TLanes.Min(even, odd);
            chosen[state] = TLanes.Negative(TLanes.Subtract(odd, even));
        }

        (metrics, next) = (to, from);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestState(int lane, int lanes)
    {
        ReadOnlySpan<short> final = MemoryMarshal.Cast<TVector, short>(metrics);
        int state = 0;
        for (int other = 1; other < States; other++)
            state = final[(other * lanes) + lane] < final[(state * lanes) + lane] ? other : state;
        return state;
    }

    /// <summary>Sets the decisions that there is room for, and returns the state at the start of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TraceBack(int state, int lane, Span<uint> decisions, int frame)
    {
        for (int step = code.Steps + (2 * margin) - 1; step >= margin; step--)
        {
            if (step - margin < decisions.Length)
                decisions[step - margin] |= (uint)(state >> (Memory - 1)) << frame;
            state = ((2 * state) + (int)((survivors[(step * States) + state] >> lane) & 1)) % States;
        }

        return state;
    }
}
