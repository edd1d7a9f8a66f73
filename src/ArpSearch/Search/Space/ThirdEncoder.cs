using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// What a search for a third encoder's interleaver holds fixed: the masks, and the other interleaver.
/// </summary>
internal static class ThirdEncoder
{
    private static readonly string[] DefaultFeedforward = ["15", "17"];

    /// <summary>The options with masks for three encoders.</summary>
    public static SearchOptions WithMasks(SearchOptions options)
    {
        if (options.Constituents != 3)
        {
            throw new InvalidInputException(
                $"{options.Constituents} constituent codes is out of range: choose 2 or 3."
            );
        }
        if (
            options.Length is not null
            || options.Strategy == SearchStrategy.Exhaustive
            || (options.Masks is null && options.Rates.Count > 1)
        )
        {
            throw new InvalidInputException(
                "A search with three constituent codes takes a rate or masks. It takes no length, and is not "
                    + "exhaustive."
            );
        }
        if (options.Masks is not null)
            return options with { Masks = [.. options.Masks.Select(masks => (PuncturingPattern)masks.For(3))] };

        // Each encoder sends (1/R − 1)/3 parity bits a step: whole streams first, and the rest spread evenly.
        CodeRate rate = options.Rates[0];
        OptionRanges.CheckMasksCanBeSearched([rate]);
        var each = new CodeRate(rate.Denominator - rate.Numerator, 3 * rate.Numerator);
        int streams = (int)Math.Ceiling(each.Value);
        ConstituentCode? constituent = options.Constituent
            ?? (streams == 2 && options.SearchedStates != 16 ? ConstituentCode.Parse("13", DefaultFeedforward) : null);
        if (
            streams > (constituent?.Parities ?? 1)
            || each.Denominator > Limits.MaxPeriod
            || options.Systematic is not null
        )
        {
            throw new InvalidInputException(
                $"Three constituent codes have no default masks for rate {rate} with these options. Give --masks and "
                    + "--feedforward, or a rate from 1/7 up."
            );
        }
        Mask Stream(int index)
        {
            int ones = Math.Clamp(each.Numerator - (index * each.Denominator), 0, each.Denominator);
            return Mask.From(each.Denominator, time => time * ones % each.Denominator < ones);
        }

        Mask[] parity = [.. Enumerable.Range(0, constituent?.Parities ?? 1).Select(Stream)];
        return options with
        {
            Constituent = constituent,
            Masks = [new PuncturingPattern(Mask.AllOnes(1), parity) { ThirdParity = parity }],
        };
    }

    /// <summary>The interleaver of encoder 2, from the seed alone, so that all shards share it.</summary>
    public static ArpInterleaver Second(SearchSpace space)
    {
        var random = new RandomStream((ulong)space.Options.Seed);
        var rule = ConnectionRule.Of(Connections.Punctured, space.Masks![0]);
        var construction = new LayeredConstruction(space.Length, space.Layers[0], rule, new(), random);
        (ArpDraft draft, SpanAndGirth kept) = construction.BuildOrRelax(
            SpanAndGirth.For(space.Length).AtLeast(space.Floor),
            space.Floor,
            default
        );
        var built = new Candidate(space.Masks, draft.P, draft.Shifts, rule) { Kept = kept };
        return new LayerRepair(space, built, space.Floors(space.Masks, []), new(), random)
            .LowerCycles(space.Costs.Trial, default)
            .Interleaver(space);
    }
}
