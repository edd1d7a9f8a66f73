using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// The least costs of crossing undecided stretches of one trellis, in one direction. A bit that is sent costs
/// <see cref="Unit"/>, and a 1 that is not known yet the price that its kind was given.
/// </summary>
/// <remarks>
/// The costs of all states are the 16 saturating bytes of one vector, so a min-plus step is two shuffles, two additions
/// and a minimum. Saturation only lowers a cost, so the bounds stay true.
/// </remarks>
internal sealed class GapTables
{
    /// <summary>Costs are in thirds of a bit, so that the encoders can share a systematic bit unevenly.</summary>
    public const int Unit = 3;

    public const int LongestHorizon = 48;

    private const long BridgeBytes = 32 << 20;

    // By kind, then state reached: a branch's cost when its input is known, and with its price when it is not.
    private readonly Vector128<byte>[] known;
    private readonly Vector128<byte>[] priced;
    private readonly Vector128<byte>[] from;
    private readonly int[] costs;
    private readonly int period;
    private readonly int states;
    private readonly int symbols;

    // [steps][phase]: see Run.
    private Vector128<byte>[] runs = [];

    // [phase][gap][state]: see Bridge.
    private Vector128<byte>[] bridges = [];

    public GapTables(WeightedTrellis trellis, bool forward)
    {
        period = trellis.Period;
        states = trellis.Constituent.States;
        symbols = trellis.Constituent.Symbols;
        Step = forward ? 1 : -1;
        var steps = new TrellisSteps(trellis.Constituent, forward);
        (Next, from) = (steps.Next, steps.From);
        costs = new int[period * Next.Length];
        known = new Vector128<byte>[Mark.Stride * period];
        priced = new Vector128<byte>[known.Length];
        Span<byte> arriving = stackalloc byte[16];
        arriving.Fill(byte.MaxValue);
        for (int phase = 0; phase < period; phase++)
        {
            for (int symbol = 0; symbol < symbols; symbol++)
            {
                for (int state = 0, branch = 16 * symbol; state < states; state++, branch++)
                {
                    int cost = Unit * trellis.Weight(phase, forward ? state : Next[branch], symbol);
                    costs[(phase * Next.Length) + branch] = cost;
                    arriving[Next[branch]] = StateCosts.Clip(cost);
                }

                known[Mark.Of(phase, symbol)] = Vector128.Create<byte>(arriving);
            }
        }
    }

    /// <summary>+1 or −1.</summary>
    public int Step { get; }

    /// <summary>The state that a branch reaches. A branch is 16·symbol + state.</summary>
    public byte[] Next { get; }

    /// <summary>
    /// The number of steps beyond which <see cref="Run"/> is not tabulated, mostly because it has stopped growing.
    /// </summary>
    public int Horizon { get; private set; }

    /// <summary>From this gap on, the two sides of a stretch are bounded apart, each over its horizon.</summary>
    public int Far => 2 * Horizon;

    /// <summary>By symbol, then state reached: the state that a branch leaves.</summary>
    public ReadOnlySpan<Vector128<byte>> From => from;

    /// <summary>By kind, then state reached: a branch's cost, with the price of its input.</summary>
    public ReadOnlySpan<Vector128<byte>> Priced => priced;

    /// <summary>Builds the tables of both directions for the given price of an unknown 1 of each kind.</summary>
    public static void Build(GapTables forward, GapTables backward, ReadOnlySpan<int> prices, int leastHorizon)
    {
        int affordable = (int)Math.Clamp(BridgeBytes / (32L * forward.period * forward.states), 1, LongestHorizon);
        forward.SetPrices(prices, affordable);
        backward.SetPrices(prices, affordable);
        int horizon = 0;
        bool growing = true;
        while (growing && horizon < affordable)
        {
            growing = forward.ExtendRuns(horizon, backward) | backward.ExtendRuns(horizon, forward);
            growing |= horizon < leastHorizon;
            if (growing)
                horizon++;
        }

        forward.BuildBridges(horizon);
        backward.BuildBridges(horizon);
    }

    /// <summary>A branch's cost without its systematic bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cost(int phase, int branch) => costs[(phase * Next.Length) + branch];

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
    public Vector128<byte> Cross(Vector128<byte> reached, int phase, int gap)
    {
        ReadOnlySpan<Vector128<byte>> rows = bridges.AsSpan(((phase * Far) + gap) * states, states);
        Vector128<byte> best = StateCosts.Unreachable;
        Vector128<byte> state = default;
        foreach (Vector128<byte> row in rows)
        {
            best = Vector128.Min(best, Vector128.AddSaturate(row, Vector128.ShuffleNative(reached, state)));
            state += Vector128<byte>.One;
        }

        return best;
    }

    /// <summary>The costs after a known 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> TakeOne(Vector128<byte> reached, int kind) =>
        StateCosts.Take(reached, from[Mark.Symbol(kind)], known[kind]);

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
        for (int kind = 0; kind < known.Length; kind++)
        {
            byte price = Mark.Symbol(kind) == 0 ? (byte)0 : StateCosts.Clip(prices[kind]);
            priced[kind] = Vector128.AddSaturate(known[kind], Vector128.Create(price));
        }
    }

    /// <summary>One Viterbi step with a free input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Advance(Vector128<byte> reached, int phase)
    {
        Vector128<byte> best = StateCosts.Unreachable;
        for (int symbol = 0; symbol < symbols; symbol++)
            best = Vector128.Min(best, StateCosts.Take(reached, from[symbol], priced[Mark.Of(phase, symbol)]));

        return best;
    }

    /// <summary>
    /// Adds the runs one step longer than <paramref name="steps"/>, and tells whether any of them costs more.
    /// </summary>
    private bool ExtendRuns(int steps, GapTables opposite)
    {
        bool grew = false;
        for (int phase = 0; phase < period; phase++)
        {
            Vector128<byte> longer = opposite.Advance(runs[(steps * period) + After(phase)], phase);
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
        for (int start = 0; start < period && Far > 0; start++)
        {
            Span<Vector128<byte>> rows = bridges.AsSpan(start * Far * states, Far * states);
            for (int state = 0; state < states; state++)
                rows[state] = StateCosts.Only(state);
            for (int gap = 1, phase = start; gap < Far; gap++, phase = After(phase))
                Advance(rows.Slice((gap - 1) * states, states), rows.Slice(gap * states, states), phase);
        }
    }

    /// <summary>The same step for many rows, two symbols at a time, whose costs then stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(ReadOnlySpan<Vector128<byte>> before, Span<Vector128<byte>> after, int phase)
    {
        for (int symbol = 0; symbol < symbols; symbol += 2)
        {
            (Vector128<byte> evenFrom, Vector128<byte> even) = (from[symbol], priced[Mark.Of(phase, symbol)]);
            (Vector128<byte> oddFrom, Vector128<byte> odd) = (from[symbol + 1], priced[Mark.Of(phase, symbol + 1)]);
            for (int row = 0; row < before.Length; row++)
            {
                var best = Vector128.Min(
                    StateCosts.Take(before[row], evenFrom, even),
                    StateCosts.Take(before[row], oddFrom, odd)
                );
                after[row] = symbol == 0 ? best : Vector128.Min(best, after[row]);
            }
        }
    }
}
