using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// Draws masks and polynomials, and changes them a little, within what the user has pinned. Masks come as a family,
/// highest rate first, and stay nested. Each method returns null for catastrophic masks, or if there is nothing to
/// change.
/// </summary>
internal sealed class MaskVariation(SearchSpace space, StageCounts stages, RandomStream random)
{
    // Of a few random masks, the one with the best spectrum is taken.
    private const int MostDraws = 12;

    private bool ChoosesPolynomials => space.Options.SearchedStates is not null;

    private bool AddsStreams => space.Constituent.Parities == 1;

    /// <summary>Masks of one of the given periods.</summary>
    public MaskSet[]? Draw(int[] periods)
    {
        ConstituentCode code = space.Constituent;
        if (ChoosesPolynomials && random.Next(4) > 0)
            code = ConstituentCode.Parse(random.Pick(Feedbacks()), code.Feedforward);
        MaskSet[]? family = space.Masks is { } pinned
            ? [.. pinned.Select(masks => WithPolynomial(masks, -1, code.Feedback))]
            : DrawMasks(code, random.Pick(periods));
        return ChoosesPolynomials && family is not null ? Replace(family, 0) : Checked(family);
    }

    /// <summary>Exchanges two places of the systematic mask, or of one parity's masks.</summary>
    public MaskSet[]? MoveBit(MaskSet[] family, bool systematic)
    {
        if (space.Masks is not null || (systematic && space.Options.Systematic is not null))
            return null;
        int period = family[0].Pattern.Period;
        int[] streams = systematic ? [0] : [.. Enumerable.Range(1, family[^1].Pattern.Parity.Count)];
        (int Stream, Mask Mask)[] partial =
        [
            .. family
                .SelectMany(masks => Streams(masks).Index())
                .Where(entry => streams.Contains(entry.Index) && entry.Item.Ones % period != 0),
        ];
        if (partial.Length == 0)
            return null;
        (int stream, Mask chosen) = random.Pick(partial);
        int one = Place(chosen, sent: true);
        int zero = Place(chosen, sent: false);

        // Half of the moves are to a place nearby, which keeps what an even spread has gained.
        int near = (one + period + random.Pick((int[])[-2, -1, 1, 2]) + period) % period;
        zero = random.Next(2) == 0 && !chosen[near] ? near : zero;
        Mask Exchanged(Mask mask, int index) =>
            index == stream && mask[one] != mask[zero] ? mask.Flipped(one).Flipped(zero) : mask;
        return Checked([.. family.Select(masks => WithStreams(masks, [.. Streams(masks).Select(Exchanged)]))]);
    }

    /// <summary>
    /// Trades two systematic bits for a parity bit of each encoder, or the reverse, or moves a bit to another parity.
    /// </summary>
    public MaskSet[]? Trade(MaskSet[] family)
    {
        if (space.Masks is not null)
            return null;
        MaskSet top = family[0];
        int period = top.Pattern.Period;
        List<Mask> streams = [.. Streams(top)];
        List<string> polynomials = [.. top.Constituent.Feedforward];
        bool lowRate = space.Rates[0].Value < 1.0 / 3;
        int kind = space.Options.Systematic is null ? random.Next(lowRate ? 3 : 2) : 2;
        bool wantsStream = streams.Skip(1).All(mask => mask.Ones == period) || random.Next(4) == 0;
        if (kind != 1 && lowRate && AddsStreams && wantsStream && polynomials.Count < Limits.MaxParities)
        {
            streams.Add(new Mask(0, period));
            polynomials.Add(random.Pick([.. MaskSpace.Polynomials(top.Constituent)]));
        }

        int[] parities = [.. Enumerable.Range(1, streams.Count - 1)];
        bool done = kind switch
        {
            0 => Flip([0], sent: true) && Flip([0], sent: true) && Flip(parities, sent: false),
            1 => Flip([0], sent: false) && Flip([0], sent: false) && Flip(parities, sent: true),
            _ => Flip(parities, sent: false) && Flip(parities, sent: true),
        };
        for (int stream = streams.Count - 1; AddsStreams && stream > 1; stream--)
        {
            if (streams[stream].Ones > 0)
                continue;
            streams.RemoveAt(stream);
            polynomials.RemoveAt(stream - 1);
        }

        return done
            ? Checked(Extended(MaskSpace.Make(top.Constituent.Feedback, polynomials, streams[0], streams.Skip(1))))
            : null;

        bool Flip(int[] among, bool sent)
        {
            int[] able = [.. among.Where(stream => streams[stream].Ones != (sent ? 0 : period))];
            if (able.Length == 0)
                return false;
            int stream = random.Pick(able);
            streams[stream] = streams[stream].Flipped(Place(streams[stream], sent));
            return true;
        }
    }

    /// <summary>Replaces one polynomial: any if they are searched, and otherwise one that the search added.</summary>
    public MaskSet[]? ChangePolynomial(MaskSet[] family)
    {
        int first = ChoosesPolynomials ? -1 : 1;
        int count = family[^1].Constituent.Parities;
        return first < count && AddsStreams ? Replace(family, first + random.Next(count - first)) : null;
    }

    /// <summary>The same masks written at a longer period that the search allows, which opens more moves.</summary>
    public MaskSet[] Lengthen(MaskSet[] family, int q)
    {
        int period = family[0].Pattern.Period;
        int[] longer =
        [
            .. space.AllMaskPeriods.Where(other => other > period && other % period == 0 && q % other == 0),
        ];
        if (longer.Length == 0 || space.Masks is not null)
            return family;
        int chosen = random.Pick(longer);
        return [.. family.Select(masks => masks.Resized(chosen))];
    }

    private static IEnumerable<Mask> Streams(MaskSet masks) => masks.Pattern.Parity.Prepend(masks.Pattern.Systematic);

    private static MaskSet WithStreams(MaskSet masks, Mask[] streams) =>
        masks with
        {
            Pattern = new PuncturingPattern(streams[0], streams[1..]),
        };

    /// <summary>Index −1 is the feedback.</summary>
    private static MaskSet WithPolynomial(MaskSet masks, int index, string polynomial)
    {
        IEnumerable<string> feedforward = masks.Constituent.Feedforward.Select(
            (old, j) => j == index ? polynomial : old
        );
        string feedback = index < 0 ? polynomial : masks.Constituent.Feedback;
        return masks with { Constituent = ConstituentCode.Parse(feedback, [.. feedforward]) };
    }

    private MaskSet[]? Checked(MaskSet[]? family) =>
        stages.Test(Stage.Masks, family?[0].Spectrum() is not null) ? family : null;

    private MaskSet[]? Replace(MaskSet[] family, int index)
    {
        ConstituentCode code = family[0].Constituent;

        // A first parity without the last tap would waste a register.
        IEnumerable<string> pool =
            index < 0
                ? Feedbacks()
                : MaskSpace.Polynomials(code).Where(polynomial => index > 0 || Convert.ToInt32(polynomial, 8) % 2 == 1);
        string chosen = random.Pick([.. pool]);
        bool isDegenerate = index < 0 && code.Feedforward[0] == chosen;
        return isDegenerate ? null : Checked([.. family.Select(masks => WithPolynomial(masks, index, chosen))]);
    }

    /// <summary>Those with an impulse response of at least 5 steps that can end this block.</summary>
    private string[] Feedbacks() =>
        [
            .. MaskSpace
                .Polynomials(space.Constituent)
                .Append(space.Constituent.Feedback)
                .Where(polynomial => Convert.ToInt32(polynomial, 8) % 2 == 1)
                .Select(polynomial => ConstituentCode.Parse(polynomial, polynomial))
                .Where(code => code.CyclePeriod >= 5)
                .Where(code => space.Options.Termination != Termination.TailBiting || code.CanTailBite(space.Length))
                .Select(code => code.Feedback),
        ];

    private MaskSet[]? DrawMasks(ConstituentCode code, int period)
    {
        var masks = new MaskSpace(space.Rates[0], period, code, AddsStreams);
        int count = random.Pick(space.SystematicCounts(period));
        MaskSet One()
        {
            MaskSet drawn = masks.Draw(count, evenly: random.Next(3) == 0, random);
            Mask systematic = space.Options.Systematic?.Resized(period) ?? drawn.Pattern.Systematic;
            return drawn with { Pattern = new PuncturingPattern(systematic, drawn.Pattern.Parity) };
        }

        // With several parities the spectrum favours repeating the strongest, which the waterfall does not.
        MaskSet first = One();
        int draws = first.Constituent.Parities > 1 ? 1 : 1 + random.Next(MostDraws);
        MaskSet[] field = [first, .. Enumerable.Range(1, draws - 1).Select(_ => One())];
        return Extended(field.MinBy(drawn => drawn.Spectrum()?.UnionSum ?? double.MaxValue)!);
    }

    /// <summary>A family adds parity bits in pairs, so its systematic bits must suit every rate.</summary>
    private MaskSet[]? Extended(MaskSet top)
    {
        bool fits =
            space.Rates.Count == 1 || space.SystematicCounts(top.Pattern.Period).Contains(top.Pattern.Systematic.Ones);
        MaskSet[]? family = fits && top.Spectrum() is not null ? NestedMasks.Extend(top, space) : null;
        return family is not null && ExactLength.Fits(family, space) ? family : null;
    }

    private int Place(Mask mask, bool sent) => random.Permutation(mask.Length).First(place => mask[place] == sent);
}
