using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>Refuses search options that are out of range or contradict one another.</summary>
internal static class OptionRanges
{
    private const int MostRates = 32;
    private const int MostDesigns = 100;

    public static void Check(SearchOptions options)
    {
        Limits.InRange("K", options.K, SearchSpace.ShortestBlock, Limits.MaxLength);
        Limits.InRange("The number of rates", options.Rates.Count, 1, MostRates);
        Limits.InRange("top", options.Top, 1, MostDesigns);

        Limits.InRange("walkers", options.Walkers ?? 1, 1, Limits.MaxThreads);
        foreach (int degree in options.Objective.Parallelism)
            Limits.InRange("A degree of parallelism", degree, 1, options.K);
        Limits.Threads(options.Threads);
        if (options.Budget.Decodes is not null)
            throw new InvalidInputException("A search takes a time or a number of attempts, and no decodes.");

        CheckListsMatchRates(options);
        CheckConnectionsAndStart(options);
        CheckObjective(options);
    }

    private static void CheckObjective(SearchOptions options)
    {
        options.Link.Schedule();
        if (options.Objective.Kind == SearchObjective.Bler && options.Strategy != SearchStrategy.Repair)
        {
            throw new InvalidInputException(
                $"The {Names.Of(options.Strategy)} strategy goes by distance, not by BLER. Leave out one of the two."
            );
        }

        if (options.SearchedStates is not (null or 8 or 16))
            throw new InvalidInputException($"{options.SearchedStates} states are out of range: choose 8 or 16.");
        bool byDistance = !options.IsForBler;
        if (options.SearchedStates is not null && (byDistance || options.Constituent is not null))
        {
            throw new InvalidInputException(
                "Polynomials are searched only for the objective bler, and only if none are given. "
                    + "Leave out one of the two."
            );
        }

        if (
            !options.Nesting
            && (
                byDistance
                || options.Rates.Count == 1
                || options.Masks is not null
                || options.Baseline is { } standard && DuoBinaryStandard.Of(standard) is not null
                || options.Constituent?.IsDuoBinary == true
            )
        )
        {
            throw new InvalidInputException(
                "--no-nesting is for a binary family whose masks are searched by BLER. Give --rates and no masks, or leave it out."
            );
        }

        if (options.Length is not int length)
            return;
        if (options.Strategy == SearchStrategy.Exhaustive)
            throw new InvalidInputException("An exhaustive search takes a rate, not a length. Give the rate.");
        if (options.Rates.Count > 1 || options.Rates[0] != new CodeRate(options.K, Limits.CheckSentBits(length)))
        {
            throw new InvalidInputException(
                $"A length of {length} is the one rate {new CodeRate(options.K, length)}. Give the length or the rates."
            );
        }
    }

    public static void CheckMasksCanBeSearched(IEnumerable<CodeRate> rates)
    {
        if (rates.FirstOrDefault(rate => rate.Value is < 1.0 / 12 or > 0.9) is CodeRate outside)
        {
            throw new InvalidInputException(
                $"The rate {outside} is out of range: masks are searched from 1/12 to 9/10. "
                    + "Choose such a rate, or give the masks."
            );
        }
    }

    private static void CheckListsMatchRates(SearchOptions options)
    {
        if (options.Rates.CountBy(rate => rate).FirstOrDefault(pair => pair.Value > 1).Key is CodeRate twice)
            throw new InvalidInputException($"The rate {twice} is given twice: list each rate once.");
        if (options.Masks is { } masks && masks.Count != options.Rates.Count)
        {
            throw new InvalidInputException(
                $"{masks.Count} sets of masks were given for {options.Rates.Count} rates: "
                    + "give one set for each rate, separated by ';'."
            );
        }

        if (options.Objective.MinDistance.Count > 1 && options.Objective.MinDistance.Count != options.Rates.Count)
        {
            throw new InvalidInputException(
                $"{options.Objective.MinDistance.Count} least distances were given for {options.Rates.Count} rates: "
                    + "give one, or one for each rate."
            );
        }
    }

    private static void CheckConnectionsAndStart(SearchOptions options)
    {
        if (
            options.Residues is { } residues
            && !residues.Order().SequenceEqual(Enumerable.Range(0, Math.Max(1, residues.Count)))
        )
        {
            throw new InvalidInputException(
                $"The connections {string.Join(',', residues)} are no permutation: "
                    + $"give each of 0…{residues.Count - 1} once."
            );
        }

        if (options.Start is { } start && options.Q is int q && q % start.Q != 0)
        {
            throw new InvalidInputException(
                $"Q = {q} does not fit the starting design, which has Q = {start.Q}: "
                    + "choose a multiple of that, or leave Q out."
            );
        }
    }
}
