using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// Finds every codeword up to a weight by branch and bound over the information bits in natural order, after Garello,
/// Pierleoni and Benedetto (2001). Encoder 1's weight follows the prefix; encoder 2 is bounded by a Viterbi pass that
/// obeys the bits decided. A third encoder counts only once a word is finished. For short blocks. One instance serves
/// one thread.
/// </summary>
internal sealed class PrefixSearch
{
    // Threads divide the subtrees in which a word gets this many ones.
    private const int SharedDepth = 3;

    private readonly TurboCode code;
    private readonly SparseWeigher weigher;
    private readonly WeightedTrellis first;
    private readonly TrellisSteps forward;
    private readonly TrellisSteps backward;
    private readonly Vector128<byte> edge;

    // Encoder 2's branch costs, with the systematic bit, by 4·step + 2·(backward ? 1 : 0) + input: all, and those still
    // open.
    private readonly Vector128<byte>[] allBranches;
    private readonly Vector128<byte>[] branches;
    private readonly int[] ones;
    private readonly bool[] isZero;
    private SearchControl.Share share;
    private ICodewordSink? sink;
    private int maxWeight;
    private int oneCount;
    private int startState;

    public PrefixSearch(TurboCode code)
    {
        this.code = code;
        weigher = new SparseWeigher(code);
        first = WeightedTrellis.Of(code, 0);
        WeightedTrellis second = WeightedTrellis.Of(code, 1);
        ConstituentCode constituent = code.Constituent;
        forward = new TrellisSteps(constituent, forward: true);
        backward = new TrellisSteps(constituent, forward: false);

        // Tail-biting is relaxed to free ends; a finished word is weighed exactly.
        edge = code.IsTailBiting ? StateCosts.From(constituent.States, _ => 0) : StateCosts.Only(0);
        allBranches = [.. Enumerable.Range(0, 4 * second.Length).Select(index => BranchCosts(second, index))];
        branches = new Vector128<byte>[allBranches.Length];
        ones = new int[code.Mother.Length];
        isZero = new bool[code.Mother.Length];
    }

    /// <summary>Reports the words of at most the given weight, at least one of each set of cyclic shifts.</summary>
    public void Run(int weight, ICodewordSink words, SearchControl control)
    {
        (sink, maxWeight, share) = (words, weight, new SearchControl.Share(control));
        foreach (int root in code.Roots())
        {
            // A shift puts the first 1 of the lowest class at the root, so lower classes are zero throughout.
            allBranches.CopyTo(branches, 0);
            for (int position = 0; position < code.Mother.Length; position++)
            {
                isZero[position] = position % code.SymmetryPeriod < root || code.IsFiller(position);
                if (isZero[position] || position == root)
                    Close(code.Interleaver.Inverse[position], position == root ? 0 : 1);
            }

            for (startState = 0; startState < (code.IsTailBiting ? code.Constituent.States : 1); startState++)
                Branch(root, 0, startState, 0);
        }

        share.Flush();
    }

    /// <summary>One entry of <see cref="allBranches"/>, by the state reached in its direction.</summary>
    private Vector128<byte> BranchCosts(WeightedTrellis second, int index)
    {
        int step = index / 4;
        int input = index % 2;
        bool isForward = index % 4 < 2;
        int systematic = step < code.Mother.Length ? input * code.TimesSent[code.Interleaver[step]] : 0;
        return StateCosts.From(code.Constituent.States, Cost);

        int Cost(int reached)
        {
            int from = isForward ? backward.Next[(16 * input) + reached] : reached;
            return second.Weight(step % second.Period, from, input) + systematic;
        }
    }

    /// <summary>
    /// Decides one bit. A branch is cut when encoder 1's parity so far, plus the least weight of encoder 2 and the
    /// systematic bits, exceeds the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(int root, int position, int state, int weight)
    {
        if (position == code.Mother.Length)
        {
            Finish(state);
            return;
        }

        int phase = position % first.Period;
        int step = code.Interleaver.Inverse[position];
        if (isZero[position])
        {
            Branch(root, position + 1, forward.Next[state], weight + first.Weight(phase, state, 0));
            return;
        }

        if (!share.Visit())
            return;
        (int ifZero, int ifOne) = BoundSecondEncoder(step);
        for (int input = position == root ? 1 : 0; input < 2; input++)
        {
            int sum = weight + first.Weight(phase, state, input);
            if (sum + (input == 0 ? ifZero : ifOne) > maxWeight)
                continue;
            ones[oneCount] = position;
            oneCount += input;
            Close(step, 1 - input);
            if (input == 0 || oneCount != SharedDepth || share.Claim())
                Branch(root, position + 1, forward.Next[(16 * input) + state], sum);
            if (position != root)
                Open(step, 1 - input);
            oneCount -= input;
        }
    }

    private void Finish(int state)
    {
        if (code.IsTailBiting && state != startState)
            return;
        int weight = weigher.Weigh(ones.AsSpan(0, oneCount), maxWeight);
        if (weight <= maxWeight && !sink!.Accept(ones.AsSpan(0, oneCount), weight))
            share.Stop();
    }

    /// <summary>The least weight of encoder 2 and the systematic bits, for each input at one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int IfZero, int IfOne) BoundSecondEncoder(int step)
    {
        ReadOnlySpan<Vector128<byte>> costs = branches;
        (TrellisSteps ahead, TrellisSteps behind) = (forward, backward);
        Vector128<byte> before = edge;
        Vector128<byte> after = edge;
        for (int i = 0; i < 4 * step; i += 4)
            before = ahead.Advance(before, costs[i], costs[i + 1]);
        for (int i = costs.Length - 2; i > (4 * step) + 2; i -= 4)
            after = behind.Advance(after, costs[i], costs[i + 1]);
        return (
            StateCosts.Join(ahead.Advance(before, costs[4 * step], StateCosts.Unreachable), after),
            StateCosts.Join(ahead.Advance(before, StateCosts.Unreachable, costs[(4 * step) + 1]), after)
        );
    }

    private void Close(int step, int input)
    {
        branches[(4 * step) + input] = StateCosts.Unreachable;
        branches[(4 * step) + 2 + input] = StateCosts.Unreachable;
    }

    private void Open(int step, int input)
    {
        branches[(4 * step) + input] = allBranches[(4 * step) + input];
        branches[(4 * step) + 2 + input] = allBranches[(4 * step) + 2 + input];
    }
}
