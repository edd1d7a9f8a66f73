using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// Tables as the duo-binary standards print them: P0 to P3, or P and Q0 to Q3, and a size in any unit.
/// </summary>
internal static partial class DuoBinaryColumns
{
    private static readonly StandardForm[] Forms = [StandardForm.DvbRcs, StandardForm.DvbRcs2];

    /// <summary>Each heading's option, if they hold all the parameters of a form.</summary>
    public static IEnumerable<string?>? Names(IReadOnlyList<string> headings)
    {
        // Nearly every line that is tried as a header is refused here.
        if (!headings.Any(heading => heading.AsSpan().ContainsAny("3₃") && Columns.Key(heading) is "p3" or "q3"))
            return null;
        string[] keys = [.. headings.Select(Columns.Key)];
        if (Array.Find(Forms, form => Parameters(form).All(keys.Contains)) is not { } found)
            return null;
        string? Name(string key, int column) =>
            Parameters(found).Contains(key) ? key : Size(key) ?? Parity(key) ?? Columns.Of(headings[column]);
        return keys.Select(Name);
    }

    public static bool IsHeading(string heading) =>
        Columns.Key(heading) is var key
        && (Forms.SelectMany(Parameters).Contains(key) || (Size(key) ?? Parity(key)) is not null);

    /// <summary>Gathers the parameters, and states the size in couples and bits.</summary>
    public static TableRow Join(TableRow row)
    {
        if (
            Array.Find(Forms, form =>
                Parameters(form).Skip(1).Append(form.States == 8 ? "p0" : "q0").Any(row.Fields.Has)
            )
            is not { } found
        )
        {
            return row;
        }
        int[] values = [.. Parameters(found).Select(name => row.Fields.Integer(name) ?? throw Missing(name))];
        row = WithParities(WithSize(row, found, values));
        if (row.Fields.Has("standard") && TableRow.OrNothing(() => row.Fields.Choice<Standard>("standard")) is null)
        {
            row = row.With(
                "standard",
                null,
                "The column standard is taken as a label, since it names none that is known."
            );
        }
        return Parameters(found)
            .Aggregate(row, (rest, name) => rest.With(name, null))
            .With("parameters", string.Join(';', values))
            .With("states", row.Fields.Text("states") ?? $"{found.States}");
    }

    private static string? Size(string key) =>
        key is "n" or "nc" || Mentions(key, "couple", "pair") ? "couples"
        : Mentions(key, "byte", "octet") && !Mentions(key, "coded", "encod") ? "bytes"
        : null;

    private static string? Parity(string key) =>
        ParityHeading().Match(key) is { Success: true } match ? $"{key[0]}{match.Groups["period"].Value}" : null;

    /// <summary>The masks of Y and W, each from its own column. A period beside a mask must be its length.</summary>
    private static TableRow WithParities(TableRow row)
    {
        foreach (string name in (string[])["y", "w"])
        {
            if (row.Fields.Integer($"{name}period") is int period && period != row.Fields.Text(name)?.Length)
            {
                throw new InvalidInputException(
                    $"The mask '{row.Fields.Text(name)}' of {name.ToUpperInvariant()} does not have its period {period}."
                );
            }
        }

        if (!row.Fields.Has("y") && !row.Fields.Has("w"))
            return row;
        row.Fields.AtMostOne("y", "parity");
        return row.With("parity", $"{row.Fields.Text("y") ?? throw Missing("y")} {row.Fields.Text("w")}".Trim());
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
        {
            throw new InvalidInputException(
                $"{bytes} bytes are {4 * bytes} couples, not {couples}. Correct the one or the other."
            );
        }
        if (
            couples is null
            && Size("k") is int k
            && !(k % 2 == 0 && IsListed(k / 2))
            && (IsListed(k) || IsListed(4 * k))
        )
        {
            string unit = IsListed(k) ? "couples" : "bytes";
            couples = IsListed(k) ? k : 4 * k;
            row = row.With("k", null, $"The size is taken to count {unit}, since the row is then the standard's.");
        }

        couples ??= Couples.In(Size("k") ?? throw Missing("size"));
        return row.With("bytes", null)
            .With("couples", $"{couples}")
            .With("k", row.Fields.Text("k") ?? $"{2 * couples}");
    }

    private static string[] Parameters(StandardForm form) =>
        [.. form.ParameterNames().Select(name => name.ToLowerInvariant())];

    private static bool Mentions(string key, params string[] words) =>
        words.Any(word => key.Contains(word, StringComparison.Ordinal));

    private static InvalidInputException Missing(string name) =>
        new($"The duo-binary row has no {(name.Length <= 2 ? name.ToUpperInvariant() : name)}. Fill it in.");

    [GeneratedRegex("^[yw](?:puncture|puncturing)?(?:pattern|mask|(?<period>period))?$")]
    private static partial Regex ParityHeading();
}
