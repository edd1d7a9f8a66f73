using ArpSearch.Codes;
using MathNet.Numerics;

namespace ArpSearch.Search;

/// <summary>The masks of one period that give one rate, the same for both encoders.</summary>
internal sealed class MaskSpace
{
    private readonly ConstituentCode constituent;
    private readonly bool choosePolynomials;
    private readonly int sent;

    /// <summary>
    /// With <paramref name="choosePolynomials"/>, further feedforward polynomials are added to the first as the rate
    /// needs them.
    /// </summary>
    public MaskSpace(CodeRate rate, int period, ConstituentCode constituent, bool choosePolynomials)
    {
        this.constituent = constituent;
        this.choosePolynomials = choosePolynomials;
        Period = period;
        sent =
            period % rate.Numerator == 0
                ? (int)Math.Min((long)period / rate.Numerator * rate.Denominator, int.MaxValue)
                : 0;

        // More than a quarter of the data punctured starves the first iteration; at very low rates none at all can be
        // best.
        IEnumerable<int> counts = Enumerable
            .Range(period - (period / 4), (period / 4) + 1)
            .Concat(sent >= 4 * period ? [0] : []);
        int streams = constituent.Parities;
        if (choosePolynomials)
            streams = sent > 3 * period ? Limits.MaxParities : 1;
        SystematicCounts =
        [
            .. counts.Where(count => sent > count && (sent - count) % 2 == 0 && ParityCount(count) <= streams * period),
        ];
    }

    public int Period { get; }

    /// <summary>
    /// The numbers of systematic bits that a period may send. Empty if the period cannot give the rate.
    /// </summary>
    public int[] SystematicCounts { get; init; }

    /// <summary>Every feedforward polynomial that fits the feedback.</summary>
    public static IEnumerable<string> Polynomials(ConstituentCode code) =>
        Enumerable
            .Range(code.States + 1, code.States - 1)
            .Select(value => Convert.ToString(value, 8))
            .Where(polynomial => polynomial != code.Feedback);

    public static MaskSet Make(
        string feedback,
        IEnumerable<string> feedforward,
        Mask systematic,
        IEnumerable<Mask> parity
    ) => new(ConstituentCode.Parse(feedback, [.. feedforward]), new PuncturingPattern(systematic, [.. parity]));

    /// <summary>
    /// All the masks with that many systematic bits if there are at most <paramref name="most"/>, and otherwise a
    /// sample.
    /// </summary>
    public IEnumerable<MaskSet> Candidates(int systematicCount, int most, RandomStream random)
    {
        int parity = ParityCount(systematicCount);
        int streams = Streams(parity);
        double size =
            SpecialFunctions.Binomial(Period, systematicCount)
            * SpecialFunctions.Binomial(Period, Math.Min(parity, Period));
        if (streams > 1 || size > (double)most * Period)
        {
            return Enumerable
                .Range(0, most)
                .Select(i => Draw(systematicCount, evenly: i % 2 == 0, random))
                .DistinctBy(masks => masks.ShiftClass());
        }

        IEnumerable<MaskSet> all =
            from systematic in WithOnes(systematicCount).Where(IsLeastOfItsShifts)
            from mask in WithOnes(parity)
            select new MaskSet(constituent, new PuncturingPattern(systematic, [mask]));
        return all.DistinctBy(masks => masks.ShiftClass());
    }

    /// <summary>The masks with one bit moved or one polynomial replaced.</summary>
    public MaskSet Neighbour(MaskSet masks, bool keepSystematic, RandomStream random)
    {
        List<Mask> all = [masks.Pattern.Systematic, .. masks.Pattern.Parity];
        List<string> polynomials = [.. masks.Constituent.Feedforward];
        int first = keepSystematic ? 1 : 0;
        int[] movable = [.. Enumerable.Range(first, all.Count - first).Where(i => all[i].Ones % Period != 0)];
        if (choosePolynomials && polynomials.Count > 1 && (movable.Length == 0 || random.Next(2) == 0))
        {
            polynomials[1 + random.Next(polynomials.Count - 1)] = random.Pick([.. Polynomials(constituent)]);
        }
        else if (movable.Length > 0)
        {
            int index = random.Pick(movable);
            int[] places = random.Permutation(Period);
            int one = places.First(place => all[index][place]);
            int zero = places.First(place => !all[index][place]);
            all[index] = all[index].Flipped(one).Flipped(zero);
        }

        return Make(constituent.Feedback, polynomials, all[0], all.Skip(1));
    }

    private int ParityCount(int systematicCount) => (sent - systematicCount) / 2;

    private int Streams(int parityCount) => choosePolynomials ? ((parityCount - 1) / Period) + 1 : constituent.Parities;

    /// <summary>The first streams are sent whole and the next in part.</summary>
    public MaskSet Draw(int systematicCount, bool evenly, RandomStream random)
    {
        int parity = ParityCount(systematicCount);
        int streams = Streams(parity);
        string[] pool = [.. Polynomials(constituent)];
        IEnumerable<string> polynomials = choosePolynomials
            ? Enumerable.Range(0, streams).Select(j => j == 0 ? constituent.Feedforward[0] : random.Pick(pool))
            : constituent.Feedforward;
        return Make(
            constituent.Feedback,
            polynomials,
            Spread(systematicCount),
            Enumerable.Range(0, streams).Select(j => Spread(Math.Clamp(parity - (j * Period), 0, Period)))
        );

        Mask Spread(int ones)
        {
            int[] order = random.Permutation(Period);
            return Mask.From(Period, place => evenly ? (place + order[0]) * ones % Period < ones : order[place] < ones);
        }
    }

    private bool IsLeastOfItsShifts(Mask mask) =>
        Enumerable.Range(0, Period).All(shift => mask.Bits <= mask.Shifted(shift).Bits);

    private IEnumerable<Mask> WithOnes(int ones) => Subsets(Period, ones).Select(bits => new Mask(bits, Period));

    private static IEnumerable<ulong> Subsets(int places, int ones) =>
        ones == 0
            ? [0]
            : Enumerable
                .Range(ones - 1, places - ones + 1)
                .SelectMany(highest => Subsets(highest, ones - 1).Select(lower => lower | (1UL << highest)));
}
