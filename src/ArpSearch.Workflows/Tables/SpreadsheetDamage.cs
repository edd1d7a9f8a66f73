using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// What spreadsheets do to these tables: they turn 2/3 into a date, drop a mask's leading zeros, and round a long mask.
/// A value is restored only where just one reading fits; otherwise the row names the cell and the cause.
/// </summary>
internal static partial class SpreadsheetDamage
{
    private const string WayOut = "Format the column as text and enter it again.";
    private const int DigitsKept = 15;

    /// <summary>A rate is below 1, so whichever of day and month is smaller is its numerator.</summary>
    public static TableRow RestoreRate(TableRow row)
    {
        if (row.Fields.Text("rate") is not string text)
            return row;
        if (text.Length == 5 && text.All(char.IsAsciiDigit))
        {
            return row with
            {
                Problem = row.Problem
                    ?? $"column rate: '{text}' is the serial number of a date, "
                        + $"into which a spreadsheet turned the rate. {WayOut}",
            };
        }

        Match date = Date().Match(text);
        int Part(string name) =>
            date.Groups[name].Value is [>= '0' and <= '9', ..] digits
                ? int.Parse(digits, CultureInfo.InvariantCulture)
                : 1
                    + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames, month =>
                        month.Equals(date.Groups[name].Value, StringComparison.OrdinalIgnoreCase)
                    );
        if (!date.Success || Part("a") == Part("b") || Part("a") * Part("b") == 0)
            return row;
        string rate = $"{Math.Min(Part("a"), Part("b"))}/{Math.Max(Part("a"), Part("b"))}";
        return row.With("rate", rate, $"The rate '{text}' is a date made by a spreadsheet, and is read as {rate}.");
    }

    public static TableRow RestoreMasks(TableRow row)
    {
        string[] cells = [.. ((string[])["systematic", "parity"]).Where(row.Fields.Has)];
        foreach (string cell in cells)
        {
            if (Exponent().IsMatch(row.Values[cell]))
            {
                return row with
                {
                    Problem = row.Problem
                        ?? $"column {cell}: '{row.Values[cell]}' is a mask that a spreadsheet rounded as a number; "
                            + $"its digits are lost. {WayOut}",
                };
            }

            // With several polynomials, "101,110" is a mask for each.
            bool oneMask =
                cell == "systematic"
                || (!row.Fields.Has("couples") && ValueText.Items(row.Fields.Text("feedforward") ?? "").Length < 2);
            if (oneMask && NumberStyle().IsMatch(row.Values[cell]))
                row = row.With(cell, string.Concat(Decimals().Replace(row.Values[cell], "").Where(char.IsAsciiDigit)));
        }

        string[] single =
        [
            .. cells.Where(cell =>
                row.Values[cell].Length <= Limits.MaxPeriod && row.Values[cell].All(digit => digit is '0' or '1')
            ),
        ];
        if (single.Length == 0 || Period(row) is not int period || (row.Fields.Has("rate") && GivesRate(row)))
            return row;

        // Only a mask that cannot be right as it stands is changed. One that divides the period may be meant as it is.
        string[] misfits =
        [
            .. single.Where(cell =>
                row.Values[cell][0] == '1' && period % row.Values[cell].Length != 0 && !GivesRate(row)
            ),
        ];
        TableRow[] readings = [.. Readings(row, single, period).Where(GivesRate)];
        if (
            misfits.Length > 0
            && readings is [TableRow only]
            && (row.Fields.Has("rate") || single.Select(cell => only.Values[cell].Length).Distinct().Count() == 1)
        )
        {
            return only;
        }

        string? suspect = single.FirstOrDefault(cell => MayBeRounded(row.Values[cell]));

        // With no rate to tell, a mask shorter than the period is in doubt, unless both masks have one length that fits
        // it.
        bool alike =
            single is [string first, string second]
            && row.Values[first].Length == row.Values[second].Length
            && period % row.Values[first].Length == 0;
        string? doubtful = misfits.FirstOrDefault()
            ?? single
                .Where(cell => row.Values[cell][0] == '1' && row.Values[cell].Length < period)
                .Where(_ => row.Fields.Has("rate") ? readings.Length > 0 : !alike)
                .MinBy(cell => row.Values[cell].Length);
        string? hint =
            doubtful is not null ? $"column {doubtful}: a spreadsheet may have dropped leading zeros of this mask."
            : suspect is null ? null
            : $"column {suspect}: a spreadsheet keeps only {DigitsKept} digits of a number, "
                + $"and may have turned the last of '{row.Values[suspect]}' into zeros.";
        return hint is null ? row : row with { Notes = [.. row.Notes, $"{hint} If so: {WayOut}"] };
    }

    private static bool MayBeRounded(string mask) =>
        mask.Length > DigitsKept && mask[0] == '1' && !mask.AsSpan(DigitsKept).Contains('1');

    /// <summary>The row with zeros put before its masks in every way that makes them divide the period.</summary>
    private static IEnumerable<TableRow> Readings(TableRow row, string[] cells, int period) =>
        cells.Aggregate((IEnumerable<TableRow>)[row], (readings, cell) =>
            from reading in readings
            let mask = row.Values[cell]
            from length in mask[0] == '0'
                ? [mask.Length]
                : Arithmetic.Divisors(period).Where(length => length >= mask.Length)
            let padded = mask.PadLeft(length, '0')
            select padded == mask
                ? reading
                : reading.With(
                    cell,
                    padded,
                    $"The {cell} mask '{mask}' has lost its leading zeros, and is read as {padded}."
                )
        );

    private static int? Period(TableRow row) =>
        TableRow.OrNothing(() => row.Fields.Integers("s"))?.Length is int q and > 0 and <= Limits.MaxPeriod ? q : null;

    /// <summary>Whether the row is a code, and of the rate that it states, if it states one.</summary>
    private static bool GivesRate(TableRow row) => TableRow.OrNothing(() => CodeOptions.Read(row.Fields)) is not null;

    [GeneratedRegex(
        @"^(?:[0-9]{4}-(?<a>[0-9]{2})-(?<b>[0-9]{2})(?:[ T]00:00(?::00)?)?"
            + @"|(?<a>[0-9]{1,2})[/.-](?<b>[0-9]{1,2})[/.-][0-9]{2,4}"
            + @"|(?<a>[0-9]{1,2})\.?[ -]?(?<b>[A-Za-z]{3})[a-z]*"
            + @"|(?<a>[A-Za-z]{3})[a-z]*[ -](?<b>[0-9]{1,2}))$"
    )]
    private static partial Regex Date();

    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?[eE]\+?[0-9]+$")]
    private static partial Regex Exponent();

    /// <summary>A mask shown as a number, with thousands separators or zero decimals.</summary>
    [GeneratedRegex(@"^(?:1[01]{0,2}([,.' ])[01]{3}(?:\1[01]{3})*|[01]+\.00?)$")]
    private static partial Regex NumberStyle();

    [GeneratedRegex(@"\.00?$")]
    private static partial Regex Decimals();
}
