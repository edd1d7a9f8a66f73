using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>Cells as people write them: a rounded rate, and claims such as "6 (exact)", "≥5" or "14 to 20".</summary>
internal static partial class LooseCells
{
    private const int LargestDenominator = 32;

    public static TableRow Tighten(TableRow row) => WithMultiplicity(WithDistance(WithRate(row)));

    /// <summary>The masks' rate if it rounds to the cell, and otherwise the simplest fraction that does.</summary>
    public static TableRow WithRate(TableRow row)
    {
        if (Decimal().Match(WithoutExponent(row.Fields.Text("rate") ?? "")) is not { Success: true } match)
            return row;
        string digits = match.Groups[1].Value;
        double value = double.Parse($"0.{digits}", CultureInfo.InvariantCulture);
        double unit = Math.Pow(10, -Math.Min(digits.Length, 9));

        // Some round, and some cut the digits off.
        bool Fits(CodeRate rate) => rate.Value - value >= -0.51 * unit && rate.Value - value < 0.99 * unit;
        CodeRate? exact = TableRow.OrNothing(() => CodeRate.Parse(match.Value));
        CodeRate? masks = TableRow.OrNothing(() => MaskOptions.Patterns(row.Fields)?[0].Rate);
        IEnumerable<CodeRate> fractions =
            from n in Enumerable.Range(2, LargestDenominator - 1)
            from k in Enumerable.Range(1, n - 1)
            select new CodeRate(k, n);
        CodeRate? meant =
            digits.Length > 1 && masks is not null && Fits(masks) ? masks : exact ?? fractions.FirstOrDefault(Fits);
        return meant is null || (meant == exact && match.Value == row.Fields.Text("rate"))
            ? row
            : row.With("rate", meant.ToString(), $"The rate {match.Value} is taken as {meant}.");
    }

    /// <summary>6.67E-01 as 0.667. A spreadsheet's scientific format pads with zeros, so those are kept.</summary>
    private static string WithoutExponent(string cell) =>
        cell.Contains("e-", StringComparison.OrdinalIgnoreCase)
        && decimal.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value.ToString(CultureInfo.InvariantCulture)
            : cell;

    private static TableRow WithDistance(TableRow row)
    {
        if (Loose(row, "distance") is not Match claim)
            return row;
        row = row.With("distance", Text(claim, "value"))
            .With(DistanceClaim.AtLeastKey, Text(claim, "least"))
            .With(DistanceClaim.AtMostKey, Text(claim, "most"));
        if (Text(claim, "above") is string above)
            row = row.With(DistanceClaim.AtLeastKey, ValueText.Of(ValueText.Integer(above) + 1));
        if (Text(claim, "below") is string below)
            row = row.With(DistanceClaim.AtMostKey, ValueText.Of(ValueText.Integer(below) - 1));
        if (Text(claim, "count") is string count && !row.Fields.Has("multiplicity"))
        {
            row = row.With("multiplicity", count, $"'{claim.Value}' is taken as a distance and its multiplicity.");
        }
        else if (claim.Groups["count"].Success)
        {
            row = row.Failing(
                $"The distance '{claim.Value}' holds a second number, and the row has a multiplicity too."
            );
        }

        // Such a distance vouches for itself alone, while the status "exact" speaks of the multiplicity too.
        return claim.Groups["exact"].Success ? row.With(DistanceClaim.AtLeastKey, Text(claim, "value")) : row;
    }

    private static TableRow WithMultiplicity(TableRow row)
    {
        Match? claim = Loose(row, "multiplicity");
        if (claim?.Groups["exact"].Success == true)
            return row.With("multiplicity", Text(claim, "value"));
        return claim is not null && Text(claim, "least") is string least && Text(claim, "most") is null
            ? row.With("multiplicity", least).With("status", row.Fields.Text("status") ?? "upper bound")
            : row;
    }

    private static Match? Loose(TableRow row, string name) =>
        Claim().Match(row.Fields.Text(name) ?? "") is { Success: true } match ? match : null;

    private static string? Text(Match match, string group) =>
        match.Groups[group].Success ? match.Groups[group].Value : null;

    [GeneratedRegex("^0?[.,]([0-9]{1,17})$")]
    private static partial Regex Decimal();

    [GeneratedRegex(
        """
            (?ix)^(?:d_?(?:min|free)?\s?=?\s?)?(?:
                (?<value>[0-9]{1,9})\s?(?<exact>\(?(?:exact|proven|proved)\)?)
              | (?:≥|⩾|>=|at\sleast)\s?(?<least>[0-9]{1,9}) | (?<least>[0-9]{1,9})(?:\+|\s?\(lower\sbound\)|\sor\smore)
              | (?:≤|⩽|<=|at\smost)\s?(?<most>[0-9]{1,9}) | (?<most>[0-9]{1,9})\s?\((?:upper\sbound|ub)\)
              | >\s?(?<above>[0-9]{1,9}) | <\s?(?<below>[0-9]{1,9})
              | (?:between\s)?(?<least>[0-9]{1,9})\s?(?:-|\.\.|…|to|and)\s?(?<most>[0-9]{1,9})
              | (?<value>[0-9]{1,9})\s?(?:/\s?(?<count>[0-9]{1,9})|\((?<count>[0-9]{1,9})\))
              | (?<=^d.*)(?<value>[0-9]{1,9})
            )$
            """
    )]
    private static partial Regex Claim();
}
