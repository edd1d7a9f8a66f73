using System.Text.RegularExpressions;
using ArpSearch.Formats.Options;

namespace ArpSearch.Formats.Tables;

/// <summary>The headings that tables use, and the option that each of them stands for.</summary>
internal static partial class Columns
{
    // Subscripts, and the Cyrillic and Greek capitals that text recognition and foreign keyboards put for K, P, X and Y.
    private const string Lookalikes = "₁₂\u041A\u0420\u0425\u0423\u039A\u03A1\u03A7\u03A5", Meant = "12KPXYKPXY";

    private static readonly Dictionary<string, string> ByHeading = new (string Name, string Headings)[]
    {
        ("k", "k ki blocklength blocksize infobits informationbits"),
        ("rate", "r rate coderate codingrate"),
        ("q", "q period"),
        ("p", "p step"),
        ("s", "s si sl shifts shift svector s0sq1"),
        ("f1", "f1"),
        ("f2", "f2"),
        ("qpp", "qpp"),
        ("indices", "indices permutation"),
        ("feedback", "feedback fb feedbackpolynomial"),
        ("feedforward", "feedforward ff feedforwardpolynomials feedforwardpolynomial"),
        ("systematic", "systematic systematicmask x sys"),
        ("parity", "parity paritymask paritymasks y"),
        ("parity2", "parity2 parity2masks parity2mask"),
        ("masks", "masks mask puncturing nestedmasks"),
        ("termination", "termination"),
        ("fillers", "fillers"),
        ("filling", "filling"),
        ("rate-matching", "ratematching"),
        ("length", "length"),
        ("rv", "rv"),
        ("span", "span minspan minimumspan"),
        ("girth", "girth correlationgirth"),
        ("distance", "distance d dmin minimumdistance mindistance upper"),
        ("multiplicity", "multiplicity mult nd admin"),
        ("status", "status"),
        ("witness", "witness"),
        ("source", "source label name"),
    }.SelectMany(column => column.Headings.Split(' ').Select(heading => (heading, column.Name))).ToDictionary();

    /// <summary>The option for a heading in any letter case, with any punctuation or remark in brackets; null if it is none of ours.</summary>
    public static string? Of(string heading)
    {
        string key = Key(heading);
        return ByHeading.GetValueOrDefault(key) ?? ByHeading.GetValueOrDefault(Key(Remark().Replace(heading, ""))) ?? (
            key.StartsWith("paritypuncturing", StringComparison.Ordinal) ? "parity"
            : key.StartsWith("puncturing", StringComparison.Ordinal) ? "masks"
            : null);
    }

    /// <summary>Each cell's option, if the cells are a header row: one that names an interleaver's or the masks' columns.</summary>
    public static string?[]? Header(IReadOnlyList<string> cells)
    {
        if (cells.Count < 2 || cells.Any(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit)))
            return null;
        List<string?> names = [.. cells.Select(Of)];

        // In 3GPP documents the heading of S is a formula, which is lost in pasting.
        int p = names.IndexOf("p");
        if (p >= 0 && !names.Contains("s") && names.ElementAtOrDefault(p + 1) is null)
            names = [.. names.Take(p + 1), "s", .. names.Skip(p + 2)];
        bool interleaver = names.Any(name => name is "p" or "f1" or "qpp" or "indices") && names.Any(name => name is "k" or "q");
        return interleaver || (names.Contains("rate") && names.Any(name => name is "masks" or "parity")) ? [.. names] : null;
    }

    /// <summary>The heading that an unknown one was probably meant to be.</summary>
    public static string? Suggestion(string heading) => Key(heading).Length < 4
        ? null
        : Spelling.Nearest(Key(heading), ByHeading.Keys.Where(known => known.Length > 3));

    private static string Key(string heading) => string.Concat(
        heading.Where(c => char.IsLetter(c) || char.IsNumber(c)).Select(c => Lookalikes.IndexOf(c, StringComparison.Ordinal) is int at and >= 0 ? Meant[at] : c)).ToLowerInvariant();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Remark();
}
