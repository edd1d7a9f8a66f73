using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reading;

/// <summary>The duo-binary standards' tables: P0 to P3, or P and Q0 to Q3, and a size in any unit.</summary>
internal static partial class DuoBinaryColumns
{
    /// <summary>The option for a heading that only such a table has.</summary>
    public static string? Of(string heading) =>
        Heading().Match(Columns.Key(heading)).Groups.Values.Skip(1).LastOrDefault(group => group.Success)?.Name;

    /// <summary>Gathers the parameters and the masks, and states the size in couples and bits.</summary>
    public static TableRow Join(TableRow row)
    {
        if (row.Values.Keys.FirstOrDefault(name => name is ['p' or 'q', >= '0' and <= '3']) is not string first)
            return row;
        StandardForm form = first[0] == 'p' ? StandardForm.DvbRcs : StandardForm.DvbRcs2;
        string[] names = [.. form.ParameterNames().Select(name => name.ToLowerInvariant())];
        int[] values = [.. names.Select(name => row.Fields.Integer(name) ?? throw Missing(name.ToUpperInvariant()))];
        row = WithParities(WithSize(names.Aggregate(row, (rest, name) => rest.With(name, null)), form, values));
        if (row.Values.Keys.Any(name => name is ['p' or 'q', >= '0' and <= '3']))
            throw new InvalidInputException("The row has both P0 to P3 and Q0 to Q3. Keep one of the two forms.");
        return row.With("parameters", string.Join(';', values)).With("states", row["states"] ?? $"{form.States}");
    }

    /// <summary>The masks of Y and W, each from its own column. A period beside a mask must be its length.</summary>
    private static TableRow WithParities(TableRow row)
    {
        foreach (string name in (string[])["y", "w"])
        {
            if (row.Fields.Integer($"{name}period") is int period && period != row[name]?.Length)
                throw new InvalidInputException($"The mask '{row[name]}' does not have its period {period}.");
        }

        row.Fields.AtMostOne("y", "parity");
        row.Fields.Need("w", "y");
        return row.Has("y") ? row.With("parity", $"{row["y"]} {row["w"]}".Trim()) : row;
    }

    /// <summary>Authors write K for couples and bytes too. A row of a standard shows which is meant.</summary>
    private static TableRow WithSize(TableRow row, StandardForm form, int[] values)
    {
        int? Size(string name) => row.Fields.Integer(name, 0, Limits.MaxLength);
        bool IsListed(int couples) =>
            DuoBinaryStandard.All.Any(standard =>
                standard.Form == form && standard.Table.GetValueOrDefault(couples)?.SequenceEqual(values) == true
            );

        int? couples = Size("couples") ?? (4 * Size("bytes"));
        if (Size("bytes") is int bytes && 4 * bytes != couples)
            throw new InvalidInputException($"{bytes} bytes are {4 * bytes} couples, not {couples}. Correct one.");
        int? k = couples is null ? Size("k") : null;
        if (k is int size && !(size % 2 == 0 && IsListed(size / 2)) && (IsListed(size) || IsListed(4 * size)))
        {
            (couples, string unit) = IsListed(size) ? (size, "couples") : (4 * size, "bytes");
            row = row.With("k", null, $"The size is taken to count {unit}, since the row is then the standard's.");
        }

        couples ??= Couples.In(Size("k") ?? throw Missing("size"));
        return row.With("bytes", null).With("couples", $"{couples}").With("k", row["k"] ?? $"{2 * couples}");
    }

    private static InvalidInputException Missing(string name) =>
        new($"The row has no {name}. A duo-binary row has a size and P0 to P3, or P and Q0 to Q3.");

    [GeneratedRegex(
        "(?<couples>^nc?$|couple|pair)|^(?!.*(?:coded|encod)).*(?<bytes>byte|octet)|"
            + "^(?<y>y)(?:punctur(?:e|ing))?(?:pattern|mask|(?<yperiod>period))?$|"
            + "^(?<w>w)(?:punctur(?:e|ing))?(?:pattern|mask|(?<wperiod>period))?$"
    )]
    private static partial Regex Heading();
}
