using System.Numerics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using ArpSearch.Codes;
using static ArpSearch.Decoding.KernelArgument;

namespace ArpSearch.Decoding;

/// <summary>
/// The BCJR recursions, written once as loops over the trellis and unrolled for the polynomials at hand, so that the
/// states stay in registers. <see cref="ReferenceDecoder"/> is the plain version.
/// </summary>
/// <remarks>
/// Metrics are costs: a branch's γ is the sum of the LLRs of its 1 bits, and ⊕ is the minimum, less a correction for
/// Log-MAP. Storing β for every step would bind the decoder to the cache, so the backward pass keeps only the β at the
/// end of each segment of two steps, and the forward pass computes the one between again just before it needs it.
/// </remarks>
internal sealed class KernelGenerator<TLanes, TVector>(ConstituentCode code, bool logMap, KernelKind kind)
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    /// <summary>How many entries ahead the recursions read the order in order to prefetch.</summary>
    public const int Lookahead = 32;

    /// <summary>The sets of metrics that a kernel may keep at <see cref="ControlSlot.Scratch"/>.</summary>
    public const int ScratchSets = 5;

    // Sets 0 and 1 take the metrics of even and odd steps that find no register.
    private const int RecomputedSet = 2;

    // The sixteen branch costs of a couple take this set and the next.
    private const int CostSet = 3;

    // A code with more sums of LLRs than this uses each on fewer branches, so they do not all live at once.
    private const int MostLiveSums = 4;

    private readonly KernelBuilder<TLanes, TVector> kernel = new(kind.Pass.ToString());
    private readonly TrellisPass pass = kind.Pass;
    private readonly int steps = kind.Steps;
    private readonly int states = code.States;
    private readonly int symbols = code.Symbols;

    // The states that share their successors: two in a binary code's butterfly, and four with couples.
    private readonly int[][] butterflies =
    [
        .. Enumerable
            .Range(0, code.States)
            .GroupBy(state => Enumerable.Range(0, code.Symbols).Min(symbol => code.Next(state, symbol)))
            .Select(group => group.ToArray()),
    ];
    private readonly int statesInRegisters = StatesInRegisters(code, logMap, kind.Pass);

    public Recursion Build()
    {
        Operand[] metrics = Stored(Metrics, 1);
        for (int state = 1; state < statesInRegisters; state++)
            metrics[state] = kernel.Variable(metrics[state]);
        kernel.Repeat(() =>
        {
            Operand[] values = pass == TrellisPass.Backward ? SegmentBackward(metrics) : SegmentForward(metrics);

            // Metrics are kept relative to state 0, which changes no result and spares that state its sums and stores.
            Operand origin = kernel.Keep(values[0]);
            for (int state = 1; state < states; state++)
            {
                Operand relative = kernel.Subtract(values[state], origin);
                if (state < statesInRegisters)
                    kernel.Assign(metrics[state], relative);
                else
                    kernel.Store(kernel.Address(Metrics, state), relative);
            }

            NextSegment(pass == TrellisPass.Backward ? -1 : 1);
        });
        for (int state = 1; state < statesInRegisters; state++)
            kernel.Store(kernel.Address(Metrics, state), metrics[state]);
        return kernel.Build();
    }

    /// <summary>
    /// The states for which a register is left beside a step's other values. The rest are given aligned memory here,
    /// since a few spills to the JIT's unaligned stack can double the time of a step.
    /// </summary>
    private static int StatesInRegisters(ConstituentCode code, bool logMap, TrellisPass pass)
    {
        int registers = Avx512F.VL.IsSupported || AdvSimd.Arm64.IsSupported ? 32 : 16;
        if (code.IsDuoBinary)
            return Math.Clamp(registers - (pass == TrellisPass.Backward ? 7 : 13) - (logMap ? 4 : 0), 0, code.States);
        int sharedSums = Enumerable
            .Range(0, 2 * code.States)
            .Select(branch => code.Label(branch / 2, branch % 2))
            .Distinct()
            .Count(label => BitOperations.PopCount((uint)label) > 1);
        int temporaries = (pass == TrellisPass.Backward ? 3 : 7) + (logMap ? 2 : 0);
        return Math.Clamp(registers - temporaries - Math.Min(sharedSums, MostLiveSums), 0, code.States);
    }

    private Operand[] SegmentBackward(Operand[] beta)
    {
        for (int state = 1; state < states; state++)
            kernel.Store(kernel.Address(Checkpoints, state - 1), beta[state]);
        for (int step = steps - 1; step >= 0; step--)
            beta = StepBackward(beta, step, set: step, statesInRegisters);
        return beta;
    }

    private Operand[] SegmentForward(Operand[] alpha)
    {
        Operand[]? checkpoint = pass == TrellisPass.Forward ? null : Stored(Checkpoints, 0);
        if (steps == 2)
        {
            Operand[]? between = checkpoint is null ? null : StepBackward(checkpoint, 1, RecomputedSet, inRegisters: 0);
            alpha = StepForward(alpha, 0, between);
        }

        return StepForward(alpha, steps - 1, checkpoint);
    }

    /// <summary>β(s) = ⊕ over the symbol of γ(s, symbol) + β′(next(s, symbol)).</summary>
    private Operand[] StepBackward(Operand[] after, int step, int set, int inRegisters)
    {
        Func<int, int, Operand> gamma = BranchCosts(Positions(step), step, keepLlrs: code.Parities == 1);
        var before = new Operand[states];
        after = [.. after];
        foreach (int state in butterflies.SelectMany(butterfly => butterfly))
        {
            var leaving = new Operand[symbols];
            for (int symbol = 0; symbol < symbols; symbol++)
            {
                int to = code.Next(state, symbol);
                after[to] = kernel.Keep(after[to]);
                leaving[symbol] = kernel.Add(after[to], gamma(state, symbol));
            }

            Operand metric = leaving.Aggregate(Combine);
            before[state] = state < inRegisters ? metric : SetAside(metric, set, state);
        }

        return before;
    }

    /// <summary>
    /// α′(s′) = ⊕ of α(s) + γ(s, symbol) over the branches into s′. With β it also sums α + γ + β over the branches of
    /// each symbol. Going by butterflies frees as many old metrics as it makes new ones.
    /// </summary>
    private Operand[] StepForward(Operand[] alpha, int step, Operand[]? beta)
    {
        Operand[] positions = Positions(step);
        Func<int, int, Operand> gamma = BranchCosts(positions, step, keepLlrs: false);
        var next = new Operand[states];
        Stack<Operand>[] paths = [.. Enumerable.Range(0, symbols).Select(_ => new Stack<Operand>())];
        int count = 0;
        foreach (int[] butterfly in butterflies)
        {
            Operand[] kept = [.. butterfly.Select(state => kernel.Keep(alpha[state]))];
            foreach (int to in butterfly.Select(state => code.Next(state, 0)).Order())
            {
                count++;
                Operand? onwards = beta is null ? null : kernel.Keep(beta[to]);
                Operand? metric = null;
                for (int symbol = 0; symbol < symbols; symbol++)
                {
                    // The feedback has full degree, so each state is entered once by each symbol.
                    int from = Array.FindIndex(butterfly, state => code.Next(state, symbol) == to);
                    Operand entering = kernel.Keep(kernel.Add(kept[from], gamma(butterfly[from], symbol)));
                    metric = metric is null ? entering : Combine(metric, entering);
                    if (symbol == symbols - 1)
                        next[to] = to < statesInRegisters ? metric : SetAside(metric, step, to);
                    if (onwards is not null)
                        Accumulate(paths[symbol], kernel.AddSaturate(entering, onwards), count);
                }
            }
        }

        if (beta is not null)
        {
            new KernelOutput<TLanes, TVector>(kernel, pass, Combine).HandOver(
                positions,
                [.. paths.Select(sums => sums.Pop())]
            );
        }
        return next;
    }

    /// <summary>Where the inputs of a step's non-zero symbols lie.</summary>
    private Operand[] Positions(int step) =>
        [.. Enumerable.Range(step * (symbols - 1), symbols - 1).Select(kernel.Position)];

    /// <summary>
    /// Adds path number <paramref name="count"/> to a ⊕ sum. A minimum takes one cycle, so a chain of them in one
    /// register will do. The correction is slow, so Log-MAP sums in a balanced tree, whose branches overlap.
    /// </summary>
    private void Accumulate(Stack<Operand> partialSums, Operand path, int count)
    {
        int merges = logMap ? BitOperations.TrailingZeroCount(count) : partialSums.Count;
        for (int i = 0; i < merges; i++)
            path = Combine(partialSums.Pop(), path);
        partialSums.Push(kernel.Keep(path));
    }

    /// <summary>a ⊕ b: min(a, b), or for Log-MAP −ln(e⁻ᵃ + e⁻ᵇ) by <see cref="LogMapCorrection"/>.</summary>
    private Operand Combine(Operand a, Operand b)
    {
        if (!logMap)
            return kernel.Keep(kernel.Min(a, b));
        (a, b) = (kernel.Keep(a), kernel.Keep(b));
        Operand least = kernel.Keep(kernel.Min(a, b));
        Operand minusGap = kernel.SubtractSaturate(least, kernel.Max(a, b));
        Operand nearness = kernel.Max(kernel.Add(minusGap, kernel.Setting(ControlSlot.CorrectionReach)), kernel.Zero);
        Operand root = kernel.Keep(kernel.Multiply(nearness, kernel.Setting(ControlSlot.CorrectionSlope)));
        Operand square = kernel.Keep(kernel.Scale(root, root));
        return kernel.Keep(kernel.Subtract(least, kernel.Scale(square, square)));
    }

    /// <summary>
    /// A step's γ(state, symbol). Sums that several branches share are formed once. The LLRs themselves are read from
    /// memory at each use, unless there are registers to keep them.
    /// </summary>
    private Func<int, int, Operand> BranchCosts(Operand[] positions, int step, bool keepLlrs)
    {
        if (code.IsDuoBinary)
            return CoupleCosts(positions);
        Operand position = positions[0];
        var costs = new Dictionary<int, Operand> { [0] = kernel.Zero };
        return (state, bit) => Cost(code.Label(state, bit));

        Operand Cost(int label)
        {
            if (costs.TryGetValue(label, out Operand? known))
                return known;
            if (!BitOperations.IsPow2(label))
                return costs[label] = kernel.Keep(Sum(label));
            return costs[label] = keepLlrs ? kernel.Keep(Llr(label)) : Llr(label);
        }

        Operand Sum(int label)
        {
            int lowest = label & -label;
            int rest = label - lowest;
            return kernel.Add(
                BitOperations.IsPow2(rest) || costs.ContainsKey(rest) ? Cost(rest) : Sum(rest),
                Cost(lowest)
            );
        }

        Operand Llr(int label)
        {
            int parity = (step * code.Parities) + BitOperations.Log2((uint)label) - 1;
            return kernel.Load(label == 1 ? kernel.InputAddress(position, 0) : kernel.Address(Parity, parity));
        }
    }

    /// <summary>Couples have a cost for each symbol and each pair of parities: too many for the registers.</summary>
    private Func<int, int, Operand> CoupleCosts(Operand[] positions)
    {
        Operand[] data = [kernel.Zero, .. positions.Select(position => kernel.Load(kernel.InputAddress(position, 0)))];
        Operand y = kernel.Load(kernel.Address(Parity, 0));
        Operand w = kernel.Load(kernel.Address(Parity, 1));
        Operand[] parities = [kernel.Zero, y, w, SetAside(kernel.Add(y, w), CostSet, 0)];
        var costs = new Operand[symbols * parities.Length];
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            Operand input = kernel.Keep(data[symbol]);
            for (int label = symbol; label < costs.Length; label += symbols)
            {
                Operand parity = parities[label / symbols];
                costs[label] =
                    symbol == 0 ? parity
                    : label == symbol ? data[symbol]
                    : SetAside(kernel.Add(input, parity), CostSet, label);
            }
        }

        return (state, symbol) => costs[code.Label(state, symbol)];
    }

    private void NextSegment(int direction)
    {
        int entries = symbols - 1;
        for (int entry = 0; kind.Prefetches && entry < steps * entries; entry++)
            kernel.Prefetch(kernel.InputAddress(kernel.Position(entry + (direction * Lookahead)), 0));
        kernel.Advance(Order, direction * steps * entries);
        kernel.Advance(Parity, direction * steps * code.Parities);
        kernel.Advance(Checkpoints, direction * (states - 1));
    }

    /// <summary>
    /// Metrics relative to state 0, of which state 1 lies at vector <paramref name="first"/> of an array.
    /// </summary>
    private Operand[] Stored(KernelArgument array, int first) =>
        [
            kernel.Zero,
            .. Enumerable.Range(first, states - 1).Select(index => kernel.Load(kernel.Address(array, index))),
        ];

    /// <summary>Moves a metric from its register to memory.</summary>
    private Operand SetAside(Operand metric, int set, int state)
    {
        Operand address = kernel.Address(Control, (int)ControlSlot.Scratch + (set * states) + state);
        kernel.Store(address, metric);
        return kernel.Load(address);
    }
}
