using ArpSearch.Codes;
using ArpSearch.Search;
using static System.FormattableString;

namespace ArpSearch.Workflows.Running;

/// <summary>What a user should know of a search. It is stored with the run.</summary>
internal static class SearchNotes
{
    public static IEnumerable<string> Before(SearchSpace space)
    {
        int k = space.Options.K;
        bool isTailBiting = space.Options.Termination == Termination.TailBiting;
        if (space.Bits != k)
        {
            string cause =
                isTailBiting && !space.Constituent.CanTailBite(k)
                    ? $"is a multiple of {space.Constituent.CyclePeriod} and cannot tail-bite"
                    : "has no usable period for this rate";
            yield return $"K = {k} {cause}, "
                + $"so the design has length {space.Length} with {space.Length - k} filler bits. "
                + "Rate, distance and BLER are those of the code as sent.";
        }

        if (!isTailBiting && space.Options.Length is null)
            yield return "The masks give the rate asked. The rate shown counts the tail bits too.";

        PuncturingPattern[]? masks = space.Masks?.Select(set => set.Pattern).ToArray();
        if (masks is not null && IncrementalPuncturing.FirstBreak(masks) is int index)
        {
            yield return $"The masks of rate {space.Rates[index]} do not send all "
                + $"that those of {space.Rates[index - 1]} send, so the family is not incremental there.";
        }

        if (space.Options.Strategy == SearchStrategy.Exhaustive)
        {
            double size = ExhaustiveSearch.CheckSize(space);
            yield return Invariant($"With Q = {space.Layers[0]} there are {size:0} designs, up to symmetry.");
        }
    }

    /// <summary>What the budget left open.</summary>
    public static IEnumerable<string> After(SearchSpace space, SearchResult result)
    {
        if (result.Designs is not [Design winner, ..])
            yield break;

        double target = space.Options.Objective.TargetBler;
        double? reached = result.RacedAt
            ?? (winner.Bler is [{ } only] && only.BlerInterval.Low > 3 * target ? only.Bler : null);
        if (space.DesignsForBler && result.RacedAt is null)
        {
            yield return "The search ended before it had raced its finalists, so their order says little. Allow more time.";
        }
        else if (reached > 3 * target)
        {
            yield return Invariant($"The budget let the race reach only BLER {reached:0e0}. ")
                + Invariant($"From there to {target:0e0} the ranking is extrapolated, with the union bound.");
        }

        if (space.DesignsForBler && winner.AtTarget is null)
        {
            yield return $"The winner's Eb/N0 was not measured. 'arpsearch simulate --design {winner.Code.Id} "
                + Invariant($"--target-bler {target:0.#e0}' does that, given the same link.");
        }

        foreach (Design member in result.Designs)
        {
            if (
                member.AtTarget is { } measured
                && Gain.Of(measured.Required, measured.BaselineRequired) is { } gain
                && gain.Db + gain.Margin < 0
            )
            {
                yield return Invariant($"At rate {member.Code.Rate} and BLER {target:0.#e0} the winner needs ")
                    + Invariant(
                        $"{-gain.Db:0.00} ± {gain.Margin:0.00} dB more than {Names.Of(measured.Baseline).ToUpperInvariant()}. "
                    )
                    + "A larger budget may find a better design.";
            }
        }
    }
}
