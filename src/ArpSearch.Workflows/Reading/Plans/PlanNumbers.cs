using System.Globalization;
using Tomlyn.Syntax;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// TOML's whole numbers as the text of an option. Polynomials and masks are strings of digits, so the decimal value of
/// 0o13 or 0b0110 would be another polynomial or mask.
/// </summary>
internal static class PlanNumbers
{
    public static string Text(string key, IntegerValueSyntax number)
    {
        string written = (number.Token?.Text ?? "").Replace("_", "", StringComparison.Ordinal);
        bool isMask = key is "systematic" or "parity" or "parity2" or "masks";
        return written switch
        {
            ['0', 'o' or 'x' or 'b', ..] when key is "feedback" or "feedforward" => Convert.ToString(number.Value, 8),
            ['0', 'b', ..] when isMask => written[2..],
            ['0', 'o' or 'x', ..] when isMask => throw new InvalidInputException(
                $"{written} does not show the length of the mask. Write its places in quotes, such as \"0110\"."
            ),
            _ => number.Value.ToString(CultureInfo.InvariantCulture),
        };
    }
}
