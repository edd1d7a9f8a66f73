using ArpSearch.Codes;
using ArpSearch.Search;
using static System.FormattableString;

namespace ArpSearch.Workflows.Runs;

/// <summary>What a user should know of a search before it starts.</summary>
internal static class SearchNotes
{
    public static IEnumerable<string> Of(SearchSpace space)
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
}
