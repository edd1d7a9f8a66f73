using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The headings that tables use, and the option that each of them stands for.</summary>
internal static partial class Columns
{
    // Subscripts, and the Cyrillic and Greek capitals that text recognition and foreign keyboards put for K, P, X and
    // Y.
    private const string Lookalikes = "₀₁₂₃₄₅₆₇₈₉\u041A\u0420\u0425\u0423\u039A\u03A1\u03A7\u03A5";
    private const string Meant = "0123456789KPXYKPXY";

    private static readonly Dictionary<string, string> ByHeading = new (string Name, string Headings)[]
    {
        ("k", "k ki blocklength blocksize infobits informationbits"),
        ("k", "size sizes framesize interleaversize interleaverlength blocksizes cbsize codeblocksize"),
        ("f1", "1f"),
        ("f2", "2f"),
        ("rate", "r rate coderate codingrate"),
        ("q", "q period"),
        ("p", "p step"),
        ("s", "s si sl shifts shift svector s0sq1"),
        ("qpp", "qpp"),
        ("indices", "indices permutation perm"),
        ("feedback", "feedback fb feedbackpolynomial"),
        ("feedforward", "feedforward ff feedforwardpolynomials feedforwardpolynomial"),
        ("systematic", "systematic systematicmask x sys"),
        ("parity", "parity paritymask paritymasks y z"),
        ("parity2", "parity2 parity2masks parity2mask"),
        ("masks", "masks mask puncturing nestedmasks"),
        ("parity3", "parity3masks parity3"),
        ("standard", "standard"),
        ("couples", "couples"),
        ("swap", "swap"),
        ("third-p", "thirdp"),
        ("third-s", "thirds"),
        ("third-qpp", "thirdqpp"),
        ("third-indices", "thirdpermutation thirdperm thirdindices"),
        ("filler-placement", "fillerplacement"),
        ("later-rv", "laterrv"),
        ("chase", "chase"),
        ("termination", "termination"),
        ("fillers", "fillers"),
        ("filling", "filling"),
        ("rate-matching", "ratematching"),
        ("length", "length sentlength"),
        ("rv", "rv"),
        ("n", "n"),
        ("states", "states"),
        ("span", "span minspan minimumspan smin"),
        ("girth", "girth correlationgirth"),
        ("distance", "distance d dmin minimumdistance mindistance upper d0 dfree df dh dist mindist wmin mhd"),
        ("distance", "freedistance hammingdistance minhammingdistance minimumhammingdistance minweight minimumweight"),
        ("multiplicity", "multiplicity mult nd admin a0 ad ad0 amin afree adfree"),
        ("multiplicity", "nd0 nmin ndmin nfree ndfree codewords"),
        ("status", "status"),
        ("witness", "witness"),
        ("source", "source label name"),
    }
        .SelectMany(column => column.Headings.Split(' ').Select(heading => (heading, column.Name)))
        .ToDictionary();

    /// <summary>
    /// The option for a heading in any letter case, with any punctuation or remark in brackets; null if it is none of
    /// ours.
    /// </summary>
    public static string? Of(string heading)
    {
        string key = Key(heading);
        if (HasOtherUnit(heading))
            return null;
        if (Encoder(heading) is int encoder)
            return encoder == 1 ? "parity" : "parity2";
        return Exactly(key)
            ?? Exactly(Key(Remark().Replace(heading, "")))
            ?? (
                key.StartsWith("paritypuncturing", StringComparison.Ordinal) ? "parity"
                : key.StartsWith("puncturing", StringComparison.Ordinal) ? "masks"
                : null
            );
    }

    public static bool GivesInterleaver(string? name) =>
        name is "p" or "p0" or "parameters" or "f1" or "qpp" or "indices" or "standard";

    /// <summary>Whether some header may have it.</summary>
    public static bool IsHeading(string heading) =>
        Of(heading) is not null || IsIndex(heading) || DuoBinaryColumns.IsHeading(heading);

    /// <summary>Whether a column only numbers the rows.</summary>
    public static bool IsIndex(string heading) => Key(heading) is "i" or "idx" or "index" or "no" or "nr";

    /// <summary>The number in an option such as s3 or f0, if it has that letter.</summary>
    public static int? Index(string? name, char letter) =>
        name is [_, _, ..] && name[0] == letter && int.TryParse(name.AsSpan(1), out int index) ? index : null;

    /// <summary>The encoder, 1 or 2, if the heading is that of one encoder's parity: Y1, Y2, Z'.</summary>
    public static int? Encoder(string heading)
    {
        if (Key(heading) is "y" or "z" && heading.AsSpan().ContainsAny('\'', '′'))
            return 2;
        return EncoderParity().Match(Key(heading)) is { Success: true } match ? match.Groups[1].Value[0] - '0' : null;
    }

    /// <summary>Whether a remark changes what the numbers of one of our columns mean, as in "K (bytes)".</summary>
    public static bool HasOtherUnit(string heading) =>
        Exactly(Key(Remark().Replace(heading, ""))) is string name and not "source"
        && Remark()
            .Matches(heading)
            .Any(remark =>
                OtherUnit().IsMatch(remark.Value)
                || (name is "feedback" or "feedforward" && OtherBase().IsMatch(remark.Value))
            );

    /// <summary>
    /// Each cell's option, if the cells are a header row: one that names an interleaver's or the masks' columns.
    /// </summary>
    public static string?[]? Header(IReadOnlyList<string> cells)
    {
        if (cells.Count < 2 || cells.Any(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit)))
            return null;
        List<string?> names = [.. DuoBinaryColumns.Names(cells) ?? cells.Select(Of)];

        // In 3GPP documents the heading of S is a formula, which is lost in pasting.
        int p = names.IndexOf("p");
        string afterP = cells.ElementAtOrDefault(p + 1) ?? "";
        bool hasShifts = names.Any(name => name == "s" || Index(name, 's') is not null);
        bool isOther = UnreadColumn.IsDuoBinary(afterP) || HasOtherUnit(afterP);
        if (p >= 0 && !hasShifts && !isOther && names.ElementAtOrDefault(p + 1) is null)
            names = [.. names.Take(p + 1), "s", .. names.Skip(p + 2)];
        bool interleaver =
            names.Any(GivesInterleaver)
            && names.Any(name => name is "k" or "q" or "n" or "length" or "couples" or "bytes");
        return interleaver || (names.Contains("rate") && names.Any(name => name is "masks" or "parity"))
            ? [.. names]
            : null;
    }

    /// <summary>The heading that an unknown one was probably meant to be.</summary>
    public static string? Suggestion(string heading) =>
        Key(heading).Length < 4
            ? null
            : Suggestions.Nearest(Key(heading), ByHeading.Keys.Where(known => known.Length > 3));

    /// <summary>A heading's letters and digits, in lower case.</summary>
    public static string Key(string heading)
    {
        IEnumerable<char> letters = LatexFont()
            .Replace(heading, "")
            .Where(c => char.IsLetter(c) || char.IsNumber(c))
            .Select(c => Lookalikes.IndexOf(c, StringComparison.Ordinal) is int at and >= 0 ? Meant[at] : c);
        return string.Concat(letters).ToLowerInvariant();
    }

    private static string? Exactly(string key) =>
        Numbered().Match(key) is { Success: true } numbered
            ? $"{key[0]}{ValueText.Integer(numbered.Groups[1].Value)}"
            : ByHeading.GetValueOrDefault(key);

    /// <summary>One shift, or one coefficient of a polynomial.</summary>
    [GeneratedRegex("^(?:s|shift|f)0?([0-9]{1,2})$")]
    private static partial Regex Numbered();

    [GeneratedRegex("^(?:parity|y|z)(?:puncturing)?(?:masks?|vectors?)?(?:enc|encoder|rsc|y|z)?([12])(?:masks?)?$")]
    private static partial Regex EncoderParity();

    [GeneratedRegex(@"(?i)\b(?:bytes?|octets?|couples?|pairs?|hex|hexadecimal|inverse|deinterleaver)\b")]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"(?i)\b(?:dec|decimal|bin|binary|lsb|reversed)\b")]
    private static partial Regex OtherBase();

    [GeneratedRegex(@"\\(?:math(?:rm|it|bf)|text(?:rm|it|bf)?|rm)\b")]
    private static partial Regex LatexFont();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Remark();
}
