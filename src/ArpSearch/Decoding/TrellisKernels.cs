using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection.Emit;
using ArpSearch.Codes;
using static ArpSearch.Decoding.KernelArgument;

namespace ArpSearch.Decoding;

/// <summary>
/// The Max-Log-MAP recursions of one constituent code. They are written once, as loops over the trellis, and unrolled
/// at run time for the polynomials at hand, so that every state stays in a register whatever the code. <see
/// cref="ReferenceDecoder"/> is the plain version. A branch costs the sum of the LLRs of its 1 bits, and metrics are
/// negated costs.
/// </summary>
internal sealed class TrellisKernels<TLanes, TVector>
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    /// <summary>How many steps ahead the recursions read the order in order to prefetch.</summary>
    public const int Lookahead = 64;

    private static readonly ConcurrentDictionary<string, TrellisKernels<TLanes, TVector>> Cache = new();

    private readonly ConstituentCode code;

    private TrellisKernels(ConstituentCode code)
    {
        this.code = code;
        Backward = BuildBackward(store: false);
        BackwardStoring = BuildBackward(store: true);
        Forward = BuildForward(decide: false);
        ForwardDeciding = BuildForward(decide: true);
    }

    public Recursion Backward { get; }

    /// <summary>Also writes each step's metrics to Betas.</summary>
    public Recursion BackwardStoring { get; }

    public Recursion Forward { get; }

    /// <summary>Also reads Betas, writes the decisions, and replaces Input by the other decoder's.</summary>
    public Recursion ForwardDeciding { get; }

    public static TrellisKernels<TLanes, TVector> For(ConstituentCode code) =>
        Cache.GetOrAdd(code.Describe(), _ => new(code));

    private Recursion BuildBackward(bool store)
    {
        var kernel = new KernelBuilder<TLanes, TVector>(store ? nameof(BackwardStoring) : nameof(Backward));
        Recurse(kernel, direction: -1, beta =>
        {
            if (!store)
                Prefetch(kernel, -Lookahead / 2, Input);
            Func<LocalBuilder, int, int, LocalBuilder> along = Branches(kernel, out _);
            for (int state = 0; store && state < code.States; state++)
                kernel.Store(beta[state], Betas, state);
            return
            [
                .. Enumerable
                    .Range(0, code.States)
                    .Select(state =>
                        kernel.Max(
                            along(beta[code.Next(state, 0)], state, 0),
                            along(beta[code.Next(state, 1)], state, 1)
                        )
                    ),
            ];
        });
        return kernel.Build();
    }

    private Recursion BuildForward(bool decide)
    {
        var kernel = new KernelBuilder<TLanes, TVector>(decide ? nameof(ForwardDeciding) : nameof(Forward));
        LocalBuilder scale = kernel.Load(Control, 0),
            upper = kernel.Load(Control, 1),
            leastReliable = kernel.Load(Control, 2);
        LocalBuilder lower = kernel.Subtract(kernel.Zero(), upper);
        Recurse(kernel, direction: 1, alpha =>
        {
            if (decide)
                Prefetch(kernel, Lookahead, Input, Systematic);
            Func<LocalBuilder, int, int, LocalBuilder> along = Branches(kernel, out LocalBuilder input);
            var next = new LocalBuilder[code.States];
            var best = new LocalBuilder[2];
            for (int to = 0; to < code.States; to++)
            {
                // The feedback has full degree, so each state is entered by one 0 and one 1.
                LocalBuilder[] entering =
                [
                    .. Enumerable
                        .Range(0, 2)
                        .Select(bit =>
                        {
                            int from = Enumerable.Range(0, code.States).Single(state => code.Next(state, bit) == to);
                            return along(alpha[from], from, bit);
                        }),
                ];
                next[to] = kernel.Max(entering[0], entering[1]);
                if (!decide)
                    continue;
                LocalBuilder beta = kernel.Load(Betas, to);
                for (int bit = 0; bit < 2; bit++)
                {
                    LocalBuilder path = kernel.Add(entering[bit], beta);
                    best[bit] = to == 0 ? path : kernel.Max(best[bit], path);
                }
            }

            if (decide)
            {
                LocalBuilder llr = kernel.Subtract(best[0], best[1]);
                LocalBuilder extrinsic = kernel.Max(
                    kernel.Min(kernel.Scale(kernel.Subtract(llr, input), scale), upper),
                    lower
                );
                kernel.Store(kernel.Add(kernel.Load(Systematic), extrinsic), Input);
                kernel.StoreDecisions(llr);
                kernel.Assign(leastReliable, kernel.Min(leastReliable, kernel.Abs(llr)));
            }

            return next;
        });
        kernel.Store(leastReliable, Control, 2);
        return kernel.Build();
    }

    /// <summary>
    /// The loop around one trellis step. Metrics are kept relative to state 0, which changes no result.
    /// </summary>
    private void Recurse(
        KernelBuilder<TLanes, TVector> kernel,
        int direction,
        Func<LocalBuilder[], LocalBuilder[]> step
    )
    {
        LocalBuilder[] metrics = [.. Enumerable.Range(0, code.States).Select(state => kernel.Load(Metrics, state))];

        // Several steps in a row share one renormalisation. The JIT keeps only about a thousand values in registers, so
        // large codes take fewer.
        int branchValues = code.States * (1 + code.Parities);
        foreach (
            int steps in (
                (int[])
                    [
                        branchValues <= 16 ? 4
                        : branchValues <= 40 ? 2
                        : 1,
                        1,
                    ]
            ).Distinct()
        )
        {
            kernel.Repeat(steps, () =>
            {
                LocalBuilder[] values = metrics;
                for (int i = 0; i < steps; i++)
                {
                    values = step(values);
                    kernel.Advance(Order, direction);
                    kernel.Advance(Parity, direction * code.Parities);
                    kernel.Advance(Betas, direction * code.States);
                }

                for (int state = 0; state < code.States; state++)
                    kernel.Assign(metrics[state], kernel.SubtractSmall(values[state], values[0]));
            });
        }

        for (int state = 0; state < code.States; state++)
            kernel.Store(metrics[state], Metrics, state);
    }

    /// <summary>
    /// Loads a step's LLRs, and returns what extends a metric along the branch (state, bit). Shared sums are formed
    /// once.
    /// </summary>
    private Func<LocalBuilder, int, int, LocalBuilder> Branches(
        KernelBuilder<TLanes, TVector> kernel,
        out LocalBuilder input
    )
    {
        kernel.Seek(0);
        input = kernel.Load(Input);
        var costs = new Dictionary<int, LocalBuilder> { [1] = input };
        return (metric, state, bit) =>
            code.Label(state, bit) is int label and not 0 ? kernel.SubtractSmall(metric, Cost(label)) : metric;

        LocalBuilder Cost(int label)
        {
            int lowest = label & -label;
            return costs.GetValueOrDefault(label)
                ?? (
                    costs[label] =
                        label == lowest
                            ? kernel.Load(Parity, BitOperations.Log2((uint)label) - 1)
                            : kernel.Add(Cost(lowest), Cost(label - lowest))
                );
        }
    }

    private void Prefetch(KernelBuilder<TLanes, TVector> kernel, int steps, params ReadOnlySpan<KernelArgument> arrays)
    {
        kernel.Seek(steps);
        foreach (KernelArgument array in arrays)
            kernel.Prefetch(array);
        kernel.Prefetch(Parity, steps * code.Parities);
    }
}
