using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ArpSearch.Codes;
using static ArpSearch.Codes.ConvolutionalCode;

namespace ArpSearch.Decoding;

/// <summary>
/// The Viterbi decoder of a tail-biting convolutional code, one frame in each 16-bit lane. It starts from equal metrics
/// well before the block and runs on round the circle well past it, so both ends are decided as surely as the middle.
/// </summary>
internal abstract class WrapAroundViterbi
{
    /// <summary>
    /// Steps before and after the block: about ten constraint lengths, enough for punctured codes too.
    /// </summary>
    public const int Margin = 96;

    public static WrapAroundViterbi Create(ConvolutionalCode code, int width) =>
        width switch
        {
            512 => new WrapAroundViterbi<ShortLanes512, Vector512<short>>(code),
            256 => new WrapAroundViterbi<ShortLanes256, Vector256<short>>(code),
            _ => new WrapAroundViterbi<ShortLanes128, Vector128<short>>(code),
        };

    /// <summary>Decodes a row of 32 LLRs for each bit sent into a word of 32 decisions for each message bit.</summary>
    public abstract void Decode(ReadOnlySpan<short> group, Span<uint> decisions);
}

/// <summary>The decoder at one vector width.</summary>
internal sealed class WrapAroundViterbi<TLanes, TVector>(ConvolutionalCode code) : WrapAroundViterbi
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    private readonly byte[] labels =
    [
        .. Enumerable.Range(0, 2 * States).Select(register => (byte)code.Label(register)),
    ];
    private readonly TVector[] received = new TVector[4 * code.K],
        costs = new TVector[8];
    private readonly uint[] survivors = new uint[(code.K + (2 * Margin)) * States];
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
                received[code.SentBits[i]] = TLanes.Add(received[code.SentBits[i]], rows[(i * slices) + slice]);
            Array.Clear(metrics);
            for (int step = 0; step < code.K + (2 * Margin); step++)
                Advance(Arithmetic.Mod(step - Margin, code.K), survivors.AsSpan(step * States, States));
            for (int lane = 0; lane < lanes; lane++)
                TraceBack(lane, lanes, decisions, (slice * lanes) + lane);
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
                received[(code.K * (1 + int.TrailingZeroCount(label))) + time]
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
    private void TraceBack(int lane, int lanes, Span<uint> decisions, int frame)
    {
        ReadOnlySpan<short> final = MemoryMarshal.Cast<TVector, short>(metrics);
        int state = 0;
        for (int other = 1; other < States; other++)
            state = final[(other * lanes) + lane] < final[(state * lanes) + lane] ? other : state;
        for (int step = code.K + (2 * Margin) - 1; step >= Margin; step--)
        {
            if (step < code.K + Margin)
                decisions[step - Margin] |= (uint)(state >> (Memory - 1)) << frame;
            state = ((2 * state) + (int)((survivors[(step * States) + state] >> lane) & 1)) % States;
        }
    }
}
