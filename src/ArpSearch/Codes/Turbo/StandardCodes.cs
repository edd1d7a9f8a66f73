using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>The turbo codes of the standards, as they are sent.</summary>
public static class StandardCodes
{
    // By the rate's denominator: the feedforward polynomials, and the masks of the data and of each encoder.
    private static readonly Dictionary<int, (string[] Feedforward, string Masks)> CcsdsRates = new()
    {
        [2] = (["33"], "11 / 10 / 01"),
        [3] = (["33"], "1 / 1"),
        [4] = (["33", "25", "37"], "1 / 0,1,1 / 1,0,0"),
        [6] = (["33", "25", "37"], "1 / 1,1,1 / 1,0,1"),
    };

    /// <summary>
    /// The code of K bits at a rate. UMTS at rate 1/3 and CCSDS add their tail bits to that, and the duo-binary ones
    /// cut the last period of their masks short; the others are matched to K/rate bits in all.
    /// </summary>
    /// <exception cref="InvalidInputException">The standard has no such size or rate.</exception>
    public static TurboCode For(Standard standard, int k, CodeRate rate)
    {
        ArgumentNullException.ThrowIfNull(rate);
        if (DuoBinaryStandard.Of(standard) is { } duoBinary)
            return duoBinary.Code(k, rate);
        return standard switch
        {
            Standard.Ccsds => Ccsds(k, rate),
            Standard.Umts when rate == new CodeRate(1, 3) => new(new UmtsInterleaver(k), termination: Termination.Lte),
            _ => OfLength(standard, k, (int)Math.Min(int.MaxValue, Math.Round(k / rate.Value))),
        };
    }

    /// <summary>
    /// The code that sends so many bits. CCSDS has no rate matching, so its length may differ by its tail.
    /// </summary>
    internal static TurboCode OfLength(Standard standard, int k, int length)
    {
        if (DuoBinaryStandard.Of(standard) is { } duoBinary)
            return duoBinary.Code(k, duoBinary.RateOfLength(k, length));
        if (standard == Standard.Lte)
            return LteCode.For(k, length);
        if (standard == Standard.Umts)
        {
            return new(
                new UmtsInterleaver(k),
                new RateMatching(RateMatchingScheme.Umts, length),
                termination: Termination.Lte
            );
        }
        int denominator = CcsdsRates.Keys.FirstOrDefault(n => Math.Abs(length - (n * k)) <= 8 * n);
        return Ccsds(k, denominator > 0 ? new CodeRate(1, denominator) : new CodeRate(k, length));
    }

    internal static Interleaver Interleaver(Standard standard, int k) =>
        standard switch
        {
            Standard.Umts => new UmtsInterleaver(k),
            Standard.Ccsds => new CcsdsInterleaver(k),
            _ => LteInterleavers.For(k),
        };

    private static TurboCode Ccsds(int k, CodeRate rate)
    {
        var interleaver = new CcsdsInterleaver(k);
        if (
            rate.Numerator != 1
            || !CcsdsRates.TryGetValue(rate.Denominator, out (string[] Feedforward, string Masks) code)
        )
        {
            int nearest = CcsdsRates.Keys.MinBy(n => Math.Abs((1.0 / n) - rate.Value));
            throw new InvalidInputException(
                $"CCSDS has no rate {rate}; the nearest is 1/{nearest}, of 1/2, 1/3, 1/4 and 1/6."
            );
        }

        return new(
            interleaver,
            PuncturingPattern.Parse(code.Masks),
            ConstituentCode.Parse("23", code.Feedforward),
            Termination.Ccsds
        );
    }
}
