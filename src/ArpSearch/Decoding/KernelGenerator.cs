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
    /// <summary>How many steps ahead the recursions read the order in order to prefetch.</summary>
    public const int Lookahead = 32;

    /// <summary>The sets of metrics that a kernel may keep at <see cref="ControlSlot.Scratch"/>.</summary>
    public const int ScratchSets = 3;

    // Sets 0 and 1 take the metrics of even and odd steps that find no register.
    private const int RecomputedSet = 2;

    // A code with more sums of LLRs than this uses each on fewer branches, so they do not all live at once.
    private const int MostLiveSums = 4;

    private readonly KernelBuilder<TLanes, TVector> kernel = new(kind.Pass.ToString());
    private readonly TrellisPass pass = kind.Pass;
    private readonly int steps = kind.Steps;
    private readonly int states = code.States;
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

    /// <summary>β(s) = ⊕ over the bit of γ(s, bit) + β′(next(s, bit)).</summary>
    private Operand[] StepBackward(Operand[] after, int step, int set, int inRegisters)
    {
        Func<int, int, Operand> gamma = BranchCosts(kernel.Position(step), step, keepLlrs: code.Parities == 1);
        var before = new Operand[states];
        after = [.. after];
        for (int state = 0; state < states; state++)
        {
            var leaving = new Operand[2];
            for (int bit = 0; bit < 2; bit++)
            {
                int to = code.Next(state, bit);
                after[to] = kernel.Keep(after[to]);
                leaving[bit] = kernel.Add(after[to], gamma(state, bit));
            }

            Operand metric = Combine(leaving[0], leaving[1]);
            before[state] = state < inRegisters ? metric : SetAside(metric, set, state);
        }

        return before;
    }

    /// <summary>
    /// α′(s′) = ⊕ of α(s) + γ(s, bit) over the two branches into s′. With β it also finds the LLR: ⊕ of α + γ + β over
    /// the branches of a 1, less the same for a 0. Going by butterflies frees two old metrics for each two new ones.
    /// </summary>
    private Operand[] StepForward(Operand[] alpha, int step, Operand[]? beta)
    {
        Operand position = kernel.Position(step);
        Func<int, int, Operand> gamma = BranchCosts(position, step, keepLlrs: false);
        var next = new Operand[states];
        Stack<Operand>[] paths =
        [
            [],
            [],
        ];
        for (int even = 0, count = 1; even < states; even += 2)
        {
            Operand[] butterfly = [kernel.Keep(alpha[even]), kernel.Keep(alpha[even + 1])];
            for (int to = even / 2; to < states; to += states / 2, count++)
            {
                Operand? onwards = beta is null ? null : kernel.Keep(beta[to]);
                var entering = new Operand[2];
                for (int bit = 0; bit < 2; bit++)
                {
                    // The feedback has full degree, so each state is entered by one 0 and one 1.
                    int from = code.Next(even, bit) == to ? even : even + 1;
                    entering[bit] = kernel.Keep(kernel.Add(butterfly[from - even], gamma(from, bit)));
                    if (bit == 1)
                    {
                        Operand metric = Combine(entering[0], entering[1]);
                        next[to] = to < statesInRegisters ? metric : SetAside(metric, step, to);
                    }

                    if (onwards is not null)
                        Accumulate(paths[bit], kernel.AddSaturate(entering[bit], onwards), count);
                }
            }
        }

        if (beta is not null)
            HandOver(position, kernel.Keep(kernel.SubtractSaturate(paths[1].Pop(), paths[0].Pop())));
        return next;
    }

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

    /// <summary>The other decoder's input: the systematic LLR plus the scaled and clipped extrinsic LLR.</summary>
    private void HandOver(Operand position, Operand llr)
    {
        Operand input = kernel.InputAddress(position, 0);
        Operand systematic = kernel.Load(kernel.InputAddress(position, 1));
        Operand extrinsic = kernel.Keep(kernel.SubtractSaturate(llr, kernel.Load(input)));
        extrinsic = kernel.Scale(extrinsic, Setting(ControlSlot.ExtrinsicScale));
        extrinsic = kernel.Min(extrinsic, Setting(ControlSlot.UpperLimit));
        extrinsic = kernel.Max(extrinsic, Setting(ControlSlot.LowerLimit));
        kernel.Store(input, kernel.Add(extrinsic, systematic));
        if (pass != TrellisPass.Decide)
            return;
        kernel.StoreDecisions(position, llr);
        Operand leastReliable = kernel.Address(Control, (int)ControlSlot.LeastReliable);
        kernel.Store(leastReliable, kernel.Min(kernel.Abs(llr), kernel.Load(leastReliable)));
    }

    /// <summary>a ⊕ b: min(a, b), or for Log-MAP −ln(e⁻ᵃ + e⁻ᵇ) by <see cref="LogMapCorrection"/>.</summary>
    private Operand Combine(Operand a, Operand b)
    {
        if (!logMap)
            return kernel.Keep(kernel.Min(a, b));
        (a, b) = (kernel.Keep(a), kernel.Keep(b));
        Operand least = kernel.Keep(kernel.Min(a, b));
        Operand minusGap = kernel.SubtractSaturate(least, kernel.Max(a, b));
        Operand nearness = kernel.Max(kernel.Add(minusGap, Setting(ControlSlot.CorrectionReach)), kernel.Zero);
        Operand root = kernel.Keep(kernel.Multiply(nearness, Setting(ControlSlot.CorrectionSlope)));
        Operand square = kernel.Keep(kernel.Scale(root, root));
        return kernel.Keep(kernel.Subtract(least, kernel.Scale(square, square)));
    }

    /// <summary>
    /// A step's γ(state, bit). Sums that several branches share are formed once. The LLRs themselves are read from
    /// memory at each use, unless there are registers to keep them.
    /// </summary>
    private Func<int, int, Operand> BranchCosts(Operand position, int step, bool keepLlrs)
    {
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

    private void NextSegment(int direction)
    {
        for (int step = 0; kind.Prefetches && step < steps; step++)
            kernel.Prefetch(kernel.InputAddress(kernel.Position(step + (direction * Lookahead)), 0));
        kernel.Advance(Order, direction * steps);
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

    private Operand Setting(ControlSlot slot) => kernel.Load(kernel.Address(Control, (int)slot));

    /// <summary>Moves a metric from its register to memory.</summary>
    private Operand SetAside(Operand metric, int set, int state)
    {
        Operand address = kernel.Address(Control, (int)ControlSlot.Scratch + (set * states) + state);
        kernel.Store(address, metric);
        return kernel.Load(address);
    }
}
