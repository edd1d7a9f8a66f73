using System.Numerics;
using System.Runtime.CompilerServices;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// Sums the Bhattacharyya weights of a punctured trellis's error events, in which each bit sent weighs exp(−Es/N0). A
/// one that is not asked about dangles, and pays for the a-priori LLR that the other decoder gives it. That LLR comes
/// from like events, so its price follows their sum.
/// </summary>
internal sealed class EventSums
{
    private const int SettlingSteps = 64;
    private const double UsualPrice = 0.01;

    // With dangling ones any cheaper, the sums would grow with the length of the events.
    private const double HighestPrice = 0.1;

    private readonly int states,
        symbols,
        period;
    private readonly int[] next;

    // By phase: for each branch, numbered symbols·state + symbol, its parity bits; for each symbol, its systematic bits.
    private readonly double[][] parity,
        data;

    // By phase and state: the events' beginnings up to there, and their ends from there.
    private readonly double[][] before,
        after;
    private readonly double price = UsualPrice;

    public EventSums(MaskSet masks, int encoder, double esN0, double danglingPrice)
    {
        (ConstituentCode code, PuncturingPattern pattern) = masks;
        (states, symbols, period) = (code.States, code.Symbols, MaskSet.ShortestPeriod([masks]));
        var trellis = WeightedTrellis.Of(code, pattern.ParityOf(encoder), period, period);
        double[][] ByPhase(int count, Func<int, int, double> value) =>
            [
                .. Enumerable
                    .Range(0, period)
                    .Select(phase => Enumerable.Range(0, count).Select(i => value(phase, i)).ToArray()),
            ];
        next =
        [
            .. Enumerable.Range(0, states * symbols).Select(branch => code.Next(branch / symbols, branch % symbols)),
        ];
        parity = ByPhase(next.Length, (phase, branch) =>
            Math.Exp(-esN0 * trellis.Weight(phase, branch / symbols, branch % symbols))
        );
        data = ByPhase(symbols, (phase, symbol) =>
            pattern.Systematic[phase] ? Math.Exp(-esN0 * BitOperations.PopCount((uint)symbol)) : 1
        );
        before = ByPhase(states, (_, state) => state == 0 ? 1 : 0);
        after = ByPhase(states, (_, state) => state == 0 ? 1 : 0);
        Settle();
        double through = Enumerable
            .Range(0, period * Ones)
            .Average(one => Through(before[one / Ones], one / Ones, 1 + (one % Ones)));
        price = Math.Min(HighestPrice, danglingPrice * through / price);
        Settle();
    }

    /// <summary>The non-zero symbols of a step. A one is numbered Ones·step + symbol − 1.</summary>
    public int Ones => symbols - 1;

    /// <summary>After so many ones the sums repeat.</summary>
    public int Classes => period * Ones;

    /// <summary>The weight of a one's systematic bits, which <see cref="OfPairs"/> leaves out.</summary>
    public double Data(int one) => data[one / Ones % period][1 + (one % Ones)];

    /// <summary>Over the events with a one of this class and a later one, which is numbered from the first's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] OfPairs(int first, int reach)
    {
        (int start, int symbol) = (first / Ones, 1 + (first % Ones));
        double[] sums = new double[(reach + 1) * Ones];
        (double[] paths, double[] spare) = (new double[states], new double[states]);
        for (int state = 0; state < states; state++)
            paths[next[(symbols * state) + symbol]] += before[start][state] * parity[start][(symbols * state) + symbol];
        for (int steps = 1; steps <= reach; steps++)
        {
            int phase = (start + steps) % period;
            paths[0] = 0;
            for (int one = 0; one < Ones; one++)
                sums[(steps * Ones) + one] = Through(paths, phase, 1 + one);
            Forward(paths, phase, spare);
            (paths, spare) = (spare, paths);
        }

        return sums;
    }

    /// <summary>The events that go on from these paths with a symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Through(double[] paths, int phase, int symbol)
    {
        (double sum, double[] ends) = (0, after[(phase + 1) % period]);
        for (int state = 0, branch = symbol; state < states; state++, branch += symbols)
            sum += paths[state] * parity[phase][branch] * ends[next[branch]];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle()
    {
        double[] spare = new double[states];
        for (int step = 0; step < SettlingSteps + period; step++)
        {
            int phase = step % period;
            Forward(before[phase], phase, spare);
            spare.AsSpan(1).CopyTo(before[(phase + 1) % period].AsSpan(1));

            int back = period - 1 - phase;
            double[] ends = after[(back + 1) % period];
            Array.Clear(spare);
            for (int branch = symbols; branch < next.Length; branch++)
                spare[branch / symbols] += Branch(back, branch) * ends[next[branch]];
            spare.AsSpan(1).CopyTo(after[back].AsSpan(1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[] paths, int phase, double[] result)
    {
        Array.Clear(result);
        for (int state = 0, branch = 0; state < states; state++)
        {
            for (int symbol = 0; symbol < symbols; symbol++, branch++)
                result[next[branch]] += paths[state] * Branch(phase, branch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Branch(int phase, int branch)
    {
        int symbol = branch & (symbols - 1);
        return parity[phase][branch] * (symbol == 0 ? 1 : price * data[phase][symbol]);
    }
}
