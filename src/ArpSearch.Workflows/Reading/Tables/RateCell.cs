using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>A rate that was rounded, or that a spreadsheet turned into a date.</summary>
internal static partial class RateCell
{
    private const int LargestDenominator = 32;

    // Day and month may stand in either order, since a rate is below 1 and so has the smaller as its numerator.
    private static readonly string[] Dates = "yyyy-M-d M-d-yyyy d-M-yyyy M-d-yy d-M-yy d-MMM MMM-d".Split();

    private static CultureInfo Culture => CultureInfo.InvariantCulture;

    public static TableRow Exact(TableRow row)
    {
        string text = row["rate"] ?? "";
        if (text.Length == 5 && text.All(char.IsAsciiDigit))
            return row.Failing($"column rate: '{text}' is the serial number of a date. {MaskCells.WayOut}");
        string dashed = DateMark().Replace(text, "-").TrimEnd('-');
        if (DateOnly.TryParseExact(dashed, Dates, Culture, DateTimeStyles.None, out DateOnly date))
        {
            string rate = $"{Math.Min(date.Day, date.Month)}/{Math.Max(date.Day, date.Month)}";
            return row.With("rate", rate, $"The rate '{text}' is a date made by a spreadsheet, and is read as {rate}.");
        }

        bool isDecimal = decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, Culture, out decimal value);
        return isDecimal && value is > 0 and < 1 && Unrounded(value, row.RateOfMasks) is { } meant && meant != row.Rate
            ? row.With("rate", meant.ToString(), $"The rate {text} is taken as {meant}.")
            : row;
    }

    /// <summary>The masks' rate if it rounds to the value, and otherwise the simplest fraction that does.</summary>
    private static CodeRate? Unrounded(decimal value, CodeRate? masks)
    {
        // Some round, and some cut the digits off.
        double unit = Math.Pow(10, -Math.Min((int)value.Scale, 9));
        bool Fits(CodeRate rate) => (rate.Value - (double)value) / unit is >= -0.51 and < 0.99;
        if (value.Scale > 1 && masks is not null && Fits(masks))
            return masks;
        IEnumerable<CodeRate> fractions =
            from n in Enumerable.Range(2, LargestDenominator - 1)
            from k in Enumerable.Range(1, n - 1)
            select new CodeRate(k, n);
        return TableRow.OrNothing(() => CodeRate.Parse(value.ToString(Culture))) ?? fractions.FirstOrDefault(Fits);
    }

    /// <summary>The marks in a date, a month's name beyond three letters, and the midnight that may follow.</summary>
    [GeneratedRegex("[ T]0?0:00(?::00)?$|(?<=[A-Z][a-z]{2})[a-z]+[-/. ]*|[/. ]+")]
    private static partial Regex DateMark();
}
