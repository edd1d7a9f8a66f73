using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// The least costs of crossing undecided stretches of one trellis, in one direction. Costs are in half bits: a parity
/// bit counts 2, and an input of 1 that is not known yet counts the price that its phase was given.
/// </summary>
/// <remarks>
/// The costs of all states are the 16 saturating bytes of one vector, so a min-plus step is two shuffles, two additions
/// and a minimum. Saturation only lowers a cost, so the bounds stay true.
/// </remarks>
internal sealed class GapTables
{
    private const int LongestHorizon = 48;
    private const long BridgeBytes = 32 << 20;

    // By phase, then state reached: the cost of input 0, of a known 1, and of an unknown 1 with its price.
    private readonly Vector128<byte>[] zero;
    private readonly Vector128<byte>[] one;
    private readonly Vector128<byte>[] pricedOne;
    private readonly int period;
    private readonly int states;

    // [steps][phase]: see Run.
    private Vector128<byte>[] runs = [];

    // [phase][gap][state]: see Bridge.
    private Vector128<byte>[] bridges = [];

    public GapTables(WeightedTrellis trellis, bool forward)
    {
        period = trellis.Period;
        states = trellis.Constituent.States;
        Step = forward ? 1 : -1;
        Steps = new TrellisSteps(trellis.Constituent, forward);
        Costs = new int[32 * period];
        byte[] arriving = new byte[32 * period];
        Array.Fill(arriving, byte.MaxValue);
        for (int phase = 0; phase < period; phase++)
        {
            for (int branch = 0; branch < 2 * states; branch++)
            {
                int state = branch / 2;
                int input = branch % 2;
                int next = Steps.Next[(16 * input) + state];
                int cost = 2 * trellis.Weight(phase, forward ? state : next, input);
                Costs[(32 * phase) + (16 * input) + state] = cost;
                arriving[(32 * phase) + (16 * input) + next] = StateCosts.Clip(cost);
            }
        }

        zero = [.. Enumerable.Range(0, period).Select(phase => Vector128.Create<byte>(arriving, 32 * phase))];
        one = [.. Enumerable.Range(0, period).Select(phase => Vector128.Create<byte>(arriving, (32 * phase) + 16))];
        pricedOne = new Vector128<byte>[period];
    }

    /// <summary>+1 or −1.</summary>
    public int Step { get; }

    public TrellisSteps Steps { get; }

    /// <summary>A branch's cost without its systematic bit, by 32·phase + 16·input + state.</summary>
    public int[] Costs { get; }

    /// <summary>
    /// The number of steps beyond which <see cref="Run"/> is not tabulated, mostly because it has stopped growing.
    /// </summary>
    public int Horizon { get; private set; }

    /// <summary>From this gap on, the two sides of a stretch are bounded apart, each over its horizon.</summary>
    public int Far => 2 * Horizon;

    /// <summary>Builds the tables of both directions for the given price of an unknown 1 in each phase.</summary>
    public static void Build(GapTables forward, GapTables backward, ReadOnlySpan<int> prices)
    {
        int affordable = (int)Math.Clamp(BridgeBytes / (32L * forward.period * forward.states), 1, LongestHorizon);
        forward.SetPrices(prices, affordable);
        backward.SetPrices(prices, affordable);
        int horizon = 0;
        bool growing = true;
        while (growing && horizon < affordable)
        {
            growing = forward.ExtendRuns(horizon, backward) | backward.ExtendRuns(horizon, forward);
            if (growing || horizon == 0)
                horizon++;
        }

        forward.BuildBridges(horizon);
        backward.BuildBridges(horizon);
    }

    /// <summary>
    /// By starting state: the least cost of the next <paramref name="steps"/> steps, wherever they end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vector128<byte> Run(int phase, int steps) => ref runs[(Math.Min(steps, Horizon) * period) + phase];

    /// <summary>
    /// By state reached: the least cost from <paramref name="state"/> over a gap below <see cref="Far"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Bridge(int phase, int gap, int state) => bridges[(((phase * Far) + gap) * states) + state];

    /// <summary><see cref="Bridge"/> from every state at once, each with its cost so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Cross(Vector128<byte> costs, int phase, int gap)
    {
        ReadOnlySpan<Vector128<byte>> rows = bridges.AsSpan(((phase * Far) + gap) * states, states);
        Vector128<byte> best = StateCosts.Unreachable;
        Vector128<byte> state = default;
        foreach (Vector128<byte> row in rows)
        {
            best = Vector128.Min(best, Vector128.AddSaturate(row, Vector128.ShuffleNative(costs, state)));
            state += Vector128<byte>.One;
        }

        return best;
    }

    /// <summary>The costs after a known 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> TakeOne(Vector128<byte> costs, int phase) =>
        Steps.Advance(costs, StateCosts.Unreachable, one[phase]);

    /// <summary>The phase of the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int phase) => Wrap(phase + Step, period);

    /// <summary>
    /// Brings a value that is at most one turn off back onto a circle, without a branch or a division.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Wrap(int value, int length) =>
        value + ((value >> 31) & length) - (((length - 1 - value) >> 31) & length);

    private void SetPrices(ReadOnlySpan<int> prices, int longestHorizon)
    {
        if (runs.Length == 0)
            runs = new Vector128<byte>[(longestHorizon + 1) * period];
        runs.AsSpan(0, period)
            .Fill(Vector128.GreaterThanOrEqual(Vector128<byte>.Indices, Vector128.Create((byte)states)));
        for (int phase = 0; phase < period; phase++)
            pricedOne[phase] = Vector128.AddSaturate(one[phase], Vector128.Create(StateCosts.Clip(prices[phase])));
    }

    /// <summary>
    /// Adds the runs one step longer than <paramref name="steps"/>, and tells whether any of them costs more.
    /// </summary>
    private bool ExtendRuns(int steps, GapTables opposite)
    {
        bool grew = false;
        for (int phase = 0; phase < period; phase++)
        {
            Vector128<byte> longer = opposite.Steps.Advance(
                runs[(steps * period) + After(phase)],
                opposite.zero[phase],
                opposite.pricedOne[phase]
            );
            runs[((steps + 1) * period) + phase] = longer;
            grew |= longer != runs[(steps * period) + phase];
        }

        return grew;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildBridges(int horizon)
    {
        Horizon = horizon;
        if (bridges.Length < period * Far * states)
            bridges = new Vector128<byte>[period * Far * states];
        Span<Vector128<byte>> reached = stackalloc Vector128<byte>[states];
        for (int start = 0, at = 0; start < period; start++)
        {
            for (int state = 0; state < states; state++)
                reached[state] = StateCosts.Only(state);
            for (int gap = 0, phase = start; gap < Far; gap++, phase = After(phase))
            {
                foreach (ref Vector128<byte> costs in reached)
                {
                    bridges[at++] = costs;
                    costs = Steps.Advance(costs, zero[phase], pricedOne[phase]);
                }
            }
        }
    }
}
