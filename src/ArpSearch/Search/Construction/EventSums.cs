using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// Sums the Bhattacharyya weights of a punctured trellis's error events. Each bit sent weighs z, and each 1 that is not
/// asked about also pays a price, which stands for the other decoder.
/// </summary>
internal sealed class EventSums
{
    // These two fitted measured error rates best, of three values each.
    private const double ShareOfSnr = 0.7;
    private const double Price = 0.1;
    private const int SettlingSteps = 100;

    private readonly ConstituentCode code;
    private readonly Mask systematic;
    private readonly WeightedTrellis trellis;
    private readonly int period;
    private readonly double[] powers;

    // By phase and state: the events' beginnings up to there, and their ends from there.
    private readonly double[][] before;
    private readonly double[][] after;

    public EventSums(MaskSet masks, double esN0)
    {
        (code, systematic, period) = (masks.Constituent, masks.Pattern.Systematic, masks.Pattern.Period);
        trellis = WeightedTrellis.Of(code, masks.Pattern.Parity, period, period);
        powers = [.. Enumerable.Range(0, Limits.MaxParities + 1).Select(bits => Math.Exp(-ShareOfSnr * esN0 * bits))];
        before = [.. Enumerable.Range(0, period).Select(_ => AtRest())];
        after = [.. Enumerable.Range(0, period).Select(_ => AtRest())];
        for (int step = 0; step < SettlingSteps + period; step++)
        {
            int phase = step % period;
            double[] next = Forward(before[phase], phase);
            next[0] = 1;
            before[(phase + 1) % period] = next;
            int back = period - 1 - phase;
            after[back] = Backward(after[(back + 1) % period], back);
        }
    }

    /// <summary>
    /// Over the events with a 1 at two places: by the phase of the first, then the steps to the second.
    /// </summary>
    public double[][] OfPairs(int reach) => [.. Enumerable.Range(0, period).Select(phase => OfPairs(phase, reach))];

    private double[] OfPairs(int first, int reach)
    {
        double[] sums = new double[reach + 1];
        double[] paths = new double[code.States];
        for (int state = 0; state < code.States; state++)
            paths[code.Next(state, 1)] = before[first][state] * GivenOne(first, state);
        paths[0] = 0;
        for (int steps = 1; steps <= reach; steps++)
        {
            int phase = (first + steps) % period;
            double[] ends = after[(phase + 1) % period];
            for (int state = 1; state < code.States; state++)
                sums[steps] += paths[state] * GivenOne(phase, state) * ends[code.Next(state, 1)];
            paths = Forward(paths, phase);
        }

        return sums;
    }

    private double[] AtRest() => [1, .. new double[code.States - 1]];

    /// <summary>One step on, without the paths that end.</summary>
    private double[] Forward(double[] paths, int phase)
    {
        double[] next = new double[code.States];
        for (int state = 0; state < code.States; state++)
        {
            next[code.Next(state, 0)] += paths[state] * Branch(phase, state, 0);
            next[code.Next(state, 1)] += paths[state] * Branch(phase, state, 1);
        }

        next[0] = 0;
        return next;
    }

    private double[] Backward(double[] later, int phase)
    {
        double[] ends = AtRest();
        for (int state = 1; state < code.States; state++)
        {
            ends[state] += Branch(phase, state, 0) * later[code.Next(state, 0)];
            ends[state] += Branch(phase, state, 1) * later[code.Next(state, 1)];
        }

        return ends;
    }

    private double Data(int phase) => powers[systematic[phase] ? 1 : 0];

    /// <summary>Both encoders see this 1, so each takes half of its systematic weight.</summary>
    private double GivenOne(int phase, int state) => powers[trellis.Weight(phase, state, 1)] * Math.Sqrt(Data(phase));

    private double Branch(int phase, int state, int input) =>
        powers[trellis.Weight(phase, state, input)] * (input == 0 ? 1 : Price * Data(phase));
}
