using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// Meets a codeword length that no periodic masks give. The masks are searched at the nearest higher rate, and the rest
/// is made up from further places of theirs, spread over the block as in <see cref="IncrementalPuncturing"/>.
/// </summary>
internal static class ExactLength
{
    private const int LongestPeriod = 32;

    /// <summary>The rate of the masks that are searched.</summary>
    public static CodeRate MaskRate(SearchOptions options, ConstituentCode constituent, int length)
    {
        if (options.Masks is [PuncturingPattern pinned])
            return pinned.Rate;
        int room = length - TailBits(options, constituent, ParitiesFor(options, constituent, length));
        int shortest = options.K < 200 ? 8 : 16;
        int[] periods = (options.Q ?? options.Start?.Q) is int q
            ? [q]
            : [.. Enumerable.Range(shortest, LongestPeriod - shortest + 1)];
        (int Size, int Period) fit = periods
            .Select(period => (Size: (options.K + period - 1) / period * period, Period: period))
            .Where(other => options.Termination != Termination.TailBiting || constituent.CanTailBite(other.Size))
            .OrderBy(other => (other.Size, -other.Period))
            .FirstOrDefault((options.K, periods[0]));
        int sent = (int)((long)room * fit.Period / fit.Size);
        return sent > fit.Period + 1
            ? new CodeRate(fit.Period, sent)
            : throw new InvalidInputException(
                $"A length of {length} leaves K = {options.K} too few parity bits to design with. Send more bits."
            );
    }

    /// <summary>The fewest bits that masks send, whichever of the fillers' bits they would have sent.</summary>
    public static int LeastSent(MaskSet masks, SearchSpace space)
    {
        int parities = masks.Constituent.Parities;
        bool tailBiting = space.Options.Termination == Termination.TailBiting;
        int omitted = (space.Length - space.Options.K) * (tailBiting ? 1 : 1 + parities);
        return Sent(masks, space) - omitted + TailBits(space.Options, masks.Constituent, parities);
    }

    /// <summary>Whether the first masks leave room for the tail, which grows with each parity of the last.</summary>
    public static bool Fits(MaskSet[] family, SearchSpace space)
    {
        ConstituentCode last = family[^1].Constituent;
        return space.Options.Length is not int length
            || Sent(family[0], space) + TailBits(space.Options, last, last.Parities) <= length;
    }

    private static int Sent(MaskSet masks, SearchSpace space) =>
        (int)((long)space.Length * masks.Pattern.Rate.Denominator / masks.Pattern.Rate.Numerator);

    /// <summary>The fewest parities of an encoder that give the length.</summary>
    private static int ParitiesFor(SearchOptions options, ConstituentCode constituent, int length)
    {
        int parities = 1;
        while ((options.K * (1L + (2 * parities))) + TailBits(options, constituent, parities) < length)
            parities++;
        return parities;
    }

    private static int TailBits(SearchOptions options, ConstituentCode constituent, int parities) =>
        options.Termination == Termination.TailBiting
            ? 0
            : 2 * constituent.Memory * (1 + Math.Max(constituent.Parities, parities));
}
