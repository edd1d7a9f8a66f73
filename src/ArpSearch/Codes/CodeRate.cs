using System.Globalization;
using System.Text.Json.Serialization;

namespace ArpSearch.Codes;

/// <summary>Information bits over bits sent, as a fraction in lowest terms.</summary>
[JsonConverter(typeof(TextJsonConverter<CodeRate>))]
public sealed record CodeRate : ITextual<CodeRate>
{
    /// <summary>Builds the rate and reduces it.</summary>
    /// <exception cref="InvalidInputException">A part is not positive.</exception>
    public CodeRate(int numerator, int denominator)
    {
        if (numerator < 1 || denominator < 1)
        {
            throw new InvalidInputException(
                $"The rate {numerator}/{denominator} is out of range: write two positive numbers, such as 2/3."
            );
        }

        int common = Arithmetic.Gcd(numerator, denominator);
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    /// <summary>Information bits.</summary>
    public int Numerator { get; }

    /// <summary>Bits sent.</summary>
    public int Denominator { get; }

    /// <summary>The fraction as a number.</summary>
    public double Value => (double)Numerator / Denominator;

    /// <summary>
    /// Reads a fraction such as "2/3", or a decimal of one or two places that is not a rounded fraction, such as
    /// "0.75".
    /// </summary>
    /// <exception cref="InvalidInputException">The text is neither.</exception>
    public static CodeRate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Split(['/', '⁄', '∕'], StringSplitOptions.TrimEntries);
        if (parts.Length == 2 && TryWhole(parts[0], out int numerator) && TryWhole(parts[1], out int denominator))
            return new CodeRate(numerator, denominator);

        // Multiples of 0.05 are exact; 0.67 or 0.33 stand for some other fraction, which is not ours to guess.
        bool isNumber = decimal.TryParse(
            text.Trim().Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out decimal value
        );
        return isNumber && value is > 0 and <= 1 && value * 20 % 1 == 0
            ? new CodeRate((int)(value * 20), 20)
            : throw new InvalidInputException($"'{text}' is not an exact rate: write it as a fraction, such as 2/3.");
    }

    /// <summary>The fraction, as in "2/3".</summary>
    public override string ToString() => $"{Numerator}/{Denominator}";

    private static bool TryWhole(string text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    static CodeRate ITextual<CodeRate>.FromText(string text) => Parse(text);
}
