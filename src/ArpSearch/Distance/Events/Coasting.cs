using System.Runtime.CompilerServices;

namespace ArpSearch.Distance;

/// <summary>
/// The steps of an event on zero inputs, far from its encoder's other ones. There the bounds depend only on phase and
/// state, so one look at this table passes a step at which no 1 can be afforded.
/// </summary>
internal sealed class Coasting(EncoderSide side, GapTables along)
{
    /// <summary>By phase, then state.</summary>
    public Step[] Steps { get; } = new Step[side.Period * side.Constituent.States];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(EncoderSide other, int lowestRank)
    {
        int states = side.Constituent.States;
        for (int index = 0; index < Steps.Length; index++)
        {
            (int phase, int state) = Math.DivRem(index, states);
            int following = along.After(phase);
            int crowded = WeightedTrellis.Forbidden;
            int alone = WeightedTrellis.Forbidden;
            for (int symbol = 1; symbol < side.Constituent.Symbols; symbol++)
            {
                int kind = Mark.Of(phase, symbol);
                if (side.Rank[kind] < lowestRank)
                    continue;
                int branch = (16 * symbol) + state;
                int least = along.Cost(phase, branch) + along.Run(following, along.Horizon)[along.Next[branch]];
                int cover = side.Across[kind] == EncoderSide.Unlinked ? 0 : other.Shared.Alone(side.Across[kind]);
                crowded = Math.Min(crowded, least + (side.Share * side.TimesSent[kind]));
                alone = Math.Min(alone, least + (GapTables.Unit * side.TimesSent[kind]) + cover);
            }

            int next = (following * states) + along.Next[state];
            Steps[index] = new Step(
                along.Run(phase, along.Horizon)[state],
                alone,
                crowded,
                along.Cost(phase, state),
                next
            );
        }
    }

    /// <summary>One step.</summary>
    /// <param name="ToGo">The bound on the rest of the event.</param>
    /// <param name="WithOneAlone">That with a 1 here, and its cover in the other encoder, if it is alone there.</param>
    /// <param name="WithOne">The least that a 1 here can bring it to, wherever that lands.</param>
    /// <param name="ZeroCost">The cost of input 0.</param>
    /// <param name="Next">The index of the step that it leads to.</param>
    public readonly record struct Step(int ToGo, int WithOneAlone, int WithOne, int ZeroCost, int Next);
}
