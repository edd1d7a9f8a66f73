using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// A spreadsheet takes a mask for a number, so it drops the leading zeros and rounds a long one. A mask is restored
/// only where just one reading fits; otherwise the row names the cell and the cause.
/// </summary>
internal static partial class MaskCells
{
    public const string WayOut = "Format the spreadsheet's column as text and enter it again.";
    private const int DigitsKept = 15;

    public static TableRow Restore(TableRow row)
    {
        // With several parities, "101,110" is a mask for each.
        bool hasOneParity = !row.Has("couples") && ValueText.Items(row["feedforward"] ?? "").Length < 2;
        string[] columns = [.. ((string[])["systematic", "parity"]).Where(row.Has)];
        foreach (string column in columns)
        {
            string cell = row.Values[column];
            if (Exponent().IsMatch(cell))
                return row.Failing($"column {column}: '{cell}' is a mask that a spreadsheet rounded. {WayOut}");
            if ((hasOneParity || column == "systematic") && Formatted().Match(cell) is { Success: true } number)
                row = row.With(column, string.Concat(number.Groups["digits"].Value.Where(char.IsAsciiDigit)));
        }

        columns = Array.FindAll(columns, column => row.Values[column].All(digit => digit is '0' or '1'));
        int q = row.Integers("s").Length;
        if (columns.Length == 0 || q is 0 or > Limits.MaxPeriod || (row.Has("rate") && row.IsCodeOfItsRate))
            return row;

        // Only a row that cannot be right as it stands is changed.
        bool AreAlike(TableRow masks) => columns.DistinctBy(column => masks.Values[column].Length).Count() == 1;
        bool dividesQ = columns.All(column => q % row.Values[column].Length == 0);
        IEnumerable<TableRow> readings = dividesQ || row.IsCodeOfItsRate ? [] : [row];
        foreach (string column in columns)
            readings = readings.SelectMany(reading => Padded(reading, column, q));
        if (readings.Where(one => one.IsCodeOfItsRate).ToArray() is [var only] && (row.Has("rate") || AreAlike(only)))
            return only;

        // Two masks of one length that divides Q have most likely lost no leading zeros.
        int wholeLength = dividesQ && columns.Length > 1 && AreAlike(row) ? 0 : q;
        return columns.Aggregate(row, (noted, column) => WithDoubt(noted, column, wholeLength));
    }

    private static TableRow WithDoubt(TableRow row, string column, int wholeLength)
    {
        string mask = row.Values[column];
        string? harm =
            mask.Length < wholeLength ? "dropped leading zeros of this mask"
            : mask.Length > DigitsKept && !mask.AsSpan(DigitsKept).Contains('1') ? "turned its last digits into zeros"
            : null;
        string note = $"column {column}: a spreadsheet may have {harm}. If so: {WayOut}";
        return harm is null || mask[0] == '0' ? row : row.Noting(note);
    }

    /// <summary>The row with zeros put before a mask, in every way that makes it divide Q.</summary>
    private static IEnumerable<TableRow> Padded(TableRow row, string column, int q)
    {
        string mask = row.Values[column];
        IEnumerable<int> lengths = mask[0] == '0' ? [mask.Length] : Arithmetic.Divisors(q).Where(n => n >= mask.Length);
        return from padded in lengths.Select(length => mask.PadLeft(length, '0'))
            let note = $"The {column} mask '{mask}' has lost its leading zeros, and is read as {padded}."
            select padded == mask ? row : row.With(column, padded, note);
    }

    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?[eE]\+?[0-9]+$")]
    private static partial Regex Exponent();

    /// <summary>A mask shown as a number, with thousands separators or zero decimals.</summary>
    [GeneratedRegex(@"^(?:(?<digits>1[01]{0,2}([,.' ])[01]{3}(?:\1[01]{3})*)|(?<digits>[01]+)\.00?)$")]
    private static partial Regex Formatted();
}
