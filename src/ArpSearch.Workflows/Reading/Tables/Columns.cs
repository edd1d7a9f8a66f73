using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>The headings that tables use, and the option that each of them stands for.</summary>
internal static partial class Columns
{
    // Subscripts, and the Cyrillic and Greek capitals that text recognition puts for K, P, X and Y.
    private const string Lookalikes = "₀₁₂₃₄₅₆₇₈₉\u041A\u0420\u0425\u0423\u039A\u03A1\u03A7\u03A5";
    private const string Meant = "0123456789KPXYKPXY";

    // Each option, and then the other headings for it.
    private const string Headings = """
        k ki blocklength blocksize blocksizes infobits informationbits size sizes framesize cbsize codeblocksize
        k interleaversize interleaverlength
        f1 1f | f2 2f | qpp | indices permutation perm | q period | p step | s si sl shifts shift svector s0sq1
        p0 | p1 | p2 | p3 | q0 | q1 | q2 | q3 | couples | swap | standard | n | states | rate r coderate codingrate
        feedback fb feedbackpolynomial | feedforward ff feedforwardpolynomials feedforwardpolynomial
        systematic systematicmask x sys | parity paritymask paritymasks y z | parity2 | parity3 parity3masks
        masks mask nestedmasks | termination | fillers | filling | filler-placement
        third-p | third-s | third-qpp | third-indices thirdpermutation thirdperm
        rate-matching | length sentlength | rv | later-rv | chase
        span minspan minimumspan smin | girth correlationgirth | status | witness | source label name
        distance d dmin minimumdistance mindistance upper d0 dfree df dh dist mindist wmin mhd freedistance
        distance hammingdistance minhammingdistance minimumhammingdistance minweight minimumweight
        multiplicity mult nd admin a0 ad ad0 amin afree adfree nd0 nmin ndmin nfree ndfree codewords
        """;

    private static readonly Dictionary<string, string> ByKey = Headings
        .Split(['|', '\n'], StringSplitOptions.TrimEntries)
        .Select(entry => entry.Split(' '))
        .SelectMany(words => words, (words, heading) => (Key(heading), words[0]))
        .Distinct()
        .ToDictionary();

    /// <summary>The option for a heading in any letter case, with any punctuation or remark in brackets.</summary>
    public static string? Of(string heading) =>
        HasOtherUnit(heading) ? null
        : Key(heading) is "y" or "z" && heading.AsSpan().ContainsAny('\'', '′') ? "parity2"
        : OfKey(Key(heading)) ?? OfKey(Key(Remark().Replace(heading, "")));

    /// <summary>The option for each heading. Beside a duo-binary interleaver, N and Y mean something else.</summary>
    public static string?[] Names(IReadOnlyList<string> headings)
    {
        bool isDuoBinary = headings.Any(heading => Key(heading) is "p0" or "q0");
        return [.. headings.Select(heading => (isDuoBinary ? DuoBinaryColumns.Of(heading) : null) ?? Of(heading))];
    }

    /// <summary>Each cell's option, if the cells name a size and an interleaver, or a rate and masks.</summary>
    public static string?[]? Header(IReadOnlyList<string> cells)
    {
        if (cells.Count < 2 || cells.Any(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit)))
            return null;
        string?[] names = Names(cells);

        // In 3GPP documents the heading of S is a formula, which is lost in pasting.
        int next = Array.IndexOf(names, "p") + 1;
        bool hasShifts = names.Any(name => name is "s" or "q0" || Index(name, 's') is not null);
        bool isUnknown = names.ElementAtOrDefault(next) is null && !HasOtherUnit(cells.ElementAtOrDefault(next) ?? "");
        if (next > 0 && isUnknown && !hasShifts)
            names = [.. names.Take(next), "s", .. names.Skip(next + 1)];
        bool hasSize = names.Any(name => name is "k" or "q" or "n" or "length" or "couples" or "bytes");
        bool hasMasks = names.Contains("rate") && names.Any(name => name is "masks" or "parity");
        return (hasSize && names.Any(GivesInterleaver)) || hasMasks ? names : null;
    }

    /// <summary>Whether some header may have it, if only to number the rows.</summary>
    public static bool IsHeading(string heading) =>
        (Of(heading) ?? DuoBinaryColumns.Of(heading)) is not null
        || Key(heading) is "i" or "idx" or "index" or "no" or "nr";

    public static bool GivesInterleaver(string? name) =>
        name is "p" or "p0" or "parameters" or "f1" or "qpp" or "indices" or "standard";

    public static bool HoldsNumbers(string? name) =>
        name is not (null or "source" or "standard" or "status" or "termination" or "rate-matching");

    /// <summary>The number in an option such as s3 or f0, if it has that letter.</summary>
    public static int? Index(string? name, char letter) =>
        name is [_, _, ..] && name[0] == letter && int.TryParse(name.AsSpan(1), out int index) ? index : null;

    /// <summary>Whether it heads the masks of encoder 1 alone, as Y1 does.</summary>
    public static bool IsForEncoder1(string heading) => EncoderParity().Match(Key(heading)).Groups[1].Value == "1";

    /// <summary>Whether a remark changes what the numbers of one of our columns mean, as in "K (bytes)".</summary>
    public static bool HasOtherUnit(string heading) =>
        OtherUnit().IsMatch(heading) && OfKey(Key(Remark().Replace(heading, ""))) is not (null or "source");

    /// <summary>The heading that an unknown one was probably meant to be.</summary>
    public static string? Suggestion(string heading) =>
        Key(heading).Length < 4 ? null : Suggestions.Nearest(Key(heading), ByKey.Keys.Where(known => known.Length > 3));

    /// <summary>A heading's letters and digits, in lower case.</summary>
    public static string Key(string heading)
    {
        IEnumerable<char> letters = LatexFont()
            .Replace(heading, "")
            .Where(c => char.IsLetter(c) || char.IsNumber(c))
            .Select(c => Lookalikes.IndexOf(c, StringComparison.Ordinal) is int at and >= 0 ? Meant[at] : c);
        return string.Concat(letters).ToLowerInvariant();
    }

    private static string? OfKey(string key)
    {
        if (Numbered().Match(key) is { Success: true } numbered)
            return $"{key[0]}{ValueText.Integer(numbered.Groups[1].Value)}";
        if (EncoderParity().Match(key) is { Success: true } parity)
            return parity.Groups[1].Value == "1" ? "parity" : "parity2";
        if (key.StartsWith("paritypuncturing", StringComparison.Ordinal))
            return "parity";
        return key.StartsWith("puncturing", StringComparison.Ordinal) ? "masks" : ByKey.GetValueOrDefault(key);
    }

    /// <summary>One shift, or one coefficient of a polynomial.</summary>
    [GeneratedRegex("^(?:s|shift|f)0?([0-9]{1,2})$")]
    private static partial Regex Numbered();

    [GeneratedRegex("^(?:parity|y|z)(?:puncturing)?(?:masks?|vectors?)?(?:enc|encoder|rsc|y|z)?([12])(?:masks?)?$")]
    private static partial Regex EncoderParity();

    [GeneratedRegex(
        @"(?i)[(\[][^()\[\]]*\b(?:bytes?|octets?|couples?|pairs?|hex|hexadecimal|inverse|deinterleaver)\b|"
            + @"^(?:feed|f[bf]).*\b(?:dec|decimal|bin|binary|lsb|reversed)\b"
    )]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"\\(?:math(?:rm|it|bf)|text(?:rm|it|bf)?|rm)\b")]
    private static partial Regex LatexFont();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Remark();
}
