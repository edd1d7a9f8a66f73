using System.Globalization;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>A message as people type it: in bits, or in hexadecimal with the highest bit of each digit first.</summary>
internal static class MessageText
{
    public static byte[] Bits(string text, int k)
    {
        string digits = string.Concat(ValueText.Items(text));
        bool isMarked = digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        digits = digits.Replace("0x", "", StringComparison.OrdinalIgnoreCase);

        // Unmarked zeros and ones are always bits, so that a message that is too short is never taken for hexadecimal.
        bool isBinary = !isMarked && digits.All(digit => digit is '0' or '1');
        if (!digits.All(char.IsAsciiHexDigit) || digits.Length * (isBinary ? 1 : 4) != k)
        {
            string hexadecimal = k % 4 == 0 ? $", or 0x and {k / 4} hexadecimal digits" : "";
            throw new InvalidInputException(
                $"'{ValueText.Shortened(text)}' does not fit: give exactly K = {k} bits, each 0 or 1{hexadecimal}."
            );
        }

        string bits = isBinary ? digits : string.Concat(digits.Select(FourBits));
        return [.. bits.Select(bit => (byte)(bit - '0'))];
    }

    private static string FourBits(char digit) =>
        Convert.ToByte($"{digit}", 16).ToString("B4", CultureInfo.InvariantCulture);
}
