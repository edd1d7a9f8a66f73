using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>The masks of a rate-compatible family, in which each lower rate only adds bits.</summary>
internal static class NestedMasks
{
    /// <summary>
    /// From the highest rate's masks, adds one parity place at a time: always the one that helps the constituent's
    /// spectrum most.
    /// </summary>
    public static MaskSet[] Extend(MaskSet top, SearchSpace space)
    {
        int period = space.Masks is null ? top.Pattern.Period : space.MaskPeriod;
        MaskSet Grown(MaskSet masks, Func<MaskSet, bool> isShort)
        {
            while (isShort(masks))
            {
                masks = Additions(masks.Resized(period), period, space.Options.Length is not null)
                    .MinBy(added => added.Spectrum()!.UnionSum)!;
            }
            return masks;
        }

        List<MaskSet> family = [top];
        foreach (CodeRate rate in space.Rates.Skip(1))
            family.Add(Grown(family[^1], masks => masks.Pattern.Rate.Value > rate.Value));
        if (space.Options.Length is int length && ExactLength.LeastSent(top, space) != length)
            family.Add(Grown(top, masks => ExactLength.LeastSent(masks, space) < length));
        else if (space.Options.Length is not null && space.Length != space.Options.K)
            family.Add(top);
        return [.. family];
    }

    /// <summary>The masks that send one more place of a parity.</summary>
    public static IEnumerable<MaskSet> ParityAdditions(MaskSet masks, int stream)
    {
        Mask mask = masks.Pattern.Parity[stream];
        IEnumerable<int> punctured = Enumerable.Range(0, mask.Length).Where(place => !mask[place]);
        return punctured.Select(place => masks.WithParity(stream, mask.Flipped(place)));
    }

    private static IEnumerable<MaskSet> Additions(MaskSet masks, int period, bool mayAddData)
    {
        (ConstituentCode code, PuncturingPattern pattern) = masks;
        int open = pattern.Parity.ToList().FindIndex(mask => mask.Ones < period);
        if (open >= 0)
            return ParityAdditions(masks, open);

        if (mayAddData && pattern.Systematic.Ones < period)
            return Enumerable.Range(0, period).Where(place => !pattern.Systematic[place]).Select(WithData);

        // A new stream's polynomial is judged as if sent whole, since lower rates will go on to fill it. The spectrum
        // alone would repeat the strongest, which costs the waterfall up to 0.4 dB at rate 1/12. Only the weakest of
        // all is worse than a repeat.
        string[] ranked =
        [
            .. MaskSpace
                .Polynomials(code)
                .OrderBy(polynomial => WithStream(polynomial, Mask.AllOnes(period)).Spectrum()!.UnionSum),
        ];
        string best = ranked[..^1].FirstOrDefault(polynomial => !code.Feedforward.Contains(polynomial), ranked[0]);
        return Enumerable.Range(0, period).Select(place => WithStream(best, new Mask(1UL << place, period)));

        MaskSet WithData(int place) =>
            masks with
            {
                Pattern = new PuncturingPattern(pattern.Systematic.Flipped(place), pattern.Parity),
            };

        MaskSet WithStream(string polynomial, Mask mask) =>
            MaskSpace.Make(
                code.Feedback,
                [.. code.Feedforward, polynomial],
                pattern.Systematic,
                [.. pattern.Parity, mask]
            );
    }
}
