using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;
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

        if (winner.Tier is null)
        {
            yield return "The search ended before it had raced its finalists, so their order says little. Allow more time.";
        }
        else if (result.Extrapolated.Length > 0)
        {
            yield return $"The budget did not let the race reach BLER {OperatingText.Blers(result.Extrapolated)}. There the "
                + (
                    space.Options.Link.IsBinaryAwgn
                        ? "ranking rests on the finalists' light words and traps."
                        : "ranking is extrapolated."
                );
        }

        foreach (double target in space.Targets.Except(winner.Curve.Select(point => point.TargetBler)))
        {
            yield return Invariant($"The winner's Eb/N0 for BLER {target:0.#e0} was not measured. ")
                + Invariant(
                    $"'arpsearch simulate --design {winner.Code.Id} --target-bler {target:0.#e0}' does that, given the same link."
                );
        }

        foreach (
            (Design member, OperatingResult measured) in result.Designs.SelectMany(member =>
                member.Curve.Select(point => (member, point))
            )
        )
        {
            if (Gain.Of(measured.Required, measured.BaselineRequired) is { } gain && gain.Db + gain.Margin < 0)
            {
                yield return Invariant(
                    $"At rate {member.Code.Rate} and BLER {measured.TargetBler:0.#e0} the winner needs "
                )
                    + Invariant(
                        $"{-gain.Db:0.00} ± {gain.Margin:0.00} dB more than {Names.Of(measured.Baseline).ToUpperInvariant()}. "
                    )
                    + (
                        space.Targets.Contains(measured.TargetBler)
                            ? "A larger budget may find a better design."
                            : "Add that BLER to --target-bler if it matters."
                    );
            }
        }

        if (result.LateGain is { } late)
            yield return Outlook(late);
    }

    private static string Outlook(LateGain late)
    {
        string found =
            late.Lead is var (db, margin) ? Invariant($"gained {db:0.00} ± {margin:0.00} dB")
            : late.MoreTimeHelps ? "found a better design"
            : "found no better design";
        return $"More time is {(late.MoreTimeHelps ? "likely to help" : "unlikely to help much")}: the last two thirds of the search {found}.";
    }
}
