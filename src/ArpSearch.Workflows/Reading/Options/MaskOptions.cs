using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>The options that give polynomials, masks and termination, for a code and for a search alike.</summary>
internal static class MaskOptions
{
    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new(
            "systematic",
            "MASK",
            "Systematic mask, 1 = sent, in natural order (default: all ones; chosen where masks are searched)"
        ),
        new(
            "parity",
            "MASKS",
            "A mask for each feedforward polynomial, with commas; for a family, one set for each rate, with ';'"
        )
        {
            IsList = true,
        },
        new("parity2", "MASKS", "The parity masks of encoder 2, if they differ") { IsList = true },
        new("parity3", "MASKS", "Those of a third encoder, if they differ from the first's") { IsList = true },
        new("masks", "X/Y", "All masks at once, as in '01111110 / 11000001', or 11,10,01 for data and the two encoders")
        {
            IsList = true,
        },
        new("feedback", "OCTAL", "Feedback polynomial (default: 13)"),
        new("feedforward", "OCTALS", "Feedforward polynomials, up to six (default: 15)") { IsList = true },
        new("termination", "KIND", $"{Names.All<Termination>()} (default: tail-biting; lte with --lte and --qpp)"),
    ];

    public static ConstituentCode Constituent(NamedOptions options) =>
        ConstituentCode.Parse(
            FeedbackText(options),
            options.Object("feedforward", Octals) ?? ConstituentCode.Default.Feedforward
        );

    /// <summary>A code with the feedback alone.</summary>
    public static ConstituentCode Feedback(NamedOptions options) =>
        ConstituentCode.Parse(FeedbackText(options), FeedbackText(options));

    /// <summary>One pattern for each set given; null without parity masks.</summary>
    public static PuncturingPattern[]? Patterns(NamedOptions options)
    {
        options.AtMostOne("masks", "systematic");
        options.AtMostOne("masks", "parity");
        options.AtMostOne("masks", "parity2");
        options.Need("parity2", "parity");
        options.Need("parity3", "parity");
        if (options.Has("masks"))
        {
            return options.Required<PuncturingPattern[]>("masks", text =>
                IsMatrix(text) ? [Matrix(text)] : [.. text.Split(';').Select(Pattern)]
            );
        }

        if (options.Object("parity", Sets) is not { } parity)
            return null;
        Mask[][] systematic = Matching("systematic", parity.Length),
            second = Matching("parity2", parity.Length),
            third = Matching("parity3", parity.Length);
        return
        [
            .. parity.Select(
                (masks, i) =>
                    new PuncturingPattern(
                        systematic.Length == 0 ? Mask.AllOnes(masks[0].Length) : Single(systematic[i]),
                        masks,
                        second.ElementAtOrDefault(i)
                    )
                    {
                        ThirdParity = third.ElementAtOrDefault(i),
                    }
            ),
        ];

        Mask[][] Matching(string name, int count) =>
            options.Object(name, Sets) switch
            {
                null => [],
                [Mask[] one] => [.. Enumerable.Repeat(one, count)],
                Mask[][] each when each.Length == count => each,
                Mask[][] other => throw new InvalidInputException(
                    $"{options.Place(name)} has {other.Length} sets of masks and {options.Place("parity")} has "
                        + $"{count}: give one set, or as many."
                ),
            };
    }

    public static Mask? Systematic(NamedOptions options) =>
        options.Object("systematic", text => Single([.. Sets(text).SelectMany(set => set)]));

    private static string FeedbackText(NamedOptions options) =>
        options.Object("feedback", Octals) is { } given ? string.Join(',', given) : ConstituentCode.Default.Feedback;

    private static string[] Octals(string text) =>
        [.. ValueText.Items(text).Select(item => item.EndsWith(".0", StringComparison.Ordinal) ? item[..^2] : item)];

    /// <summary>
    /// MATLAB's [1 1; 1 0; 0 1] and IT++'s "1 1;1 0;0 1" have a row for each stream. Three sets of a family look alike,
    /// but have slashes or longer masks.
    /// </summary>
    private static bool IsMatrix(string text) =>
        text.Count(';') == 2
        && !text.Contains('/', StringComparison.Ordinal)
        && (text.Trim() is ['[', .., ']'] || ValueText.Items(text).All(item => item.Length == 1));

    private static PuncturingPattern Matrix(string text)
    {
        string[] rows = [.. text.Split(';').Select(row => string.Concat(ValueText.Items(row)))];
        return rows.All(row => row.Length > 0 && row.All(digit => digit is '0' or '1'))
            ? PuncturingPattern.Parse(string.Join('/', rows))
            : throw new InvalidInputException(
                $"'{ValueText.Shortened(text)}' is not a matrix of masks: write three rows of 1 (sent) and 0 "
                    + "(punctured), such as '1 1;1 0;0 1'."
            );
    }

    /// <summary>
    /// Three masks with no slash are the systematic one and one for each encoder, as AFF3CT takes them.
    /// </summary>
    private static PuncturingPattern Pattern(string set)
    {
        string[] streams =
            set.Contains('/', StringComparison.Ordinal) || ValueText.Items(set).Length != 3
                ? set.Split('/')
                : ValueText.Items(set);
        return streams.Length is >= 2 and <= 4 && ValueText.Items(streams[0]).Length == 1
            ? PuncturingPattern.Parse(string.Join('/', streams.Select(Joined)))
            : throw new InvalidInputException(
                $"'{ValueText.Shortened(set.Trim())}' is not a set of masks: write systematic / parity as in "
                    + "'01111110 / 11000001', or the data and each encoder as in 11,10,01 or '1 1;1 0;0 1'."
            );
    }

    private static string Joined(string masks) => string.Join(',', ValueText.Items(masks));

    private static Mask[][] Sets(string text) =>
        [.. text.Split(';').Select(set => ValueText.Items(set).DefaultIfEmpty("").Select(Mask.Parse).ToArray())];

    private static Mask Single(Mask[] masks) =>
        masks is [Mask only]
            ? only
            : throw new InvalidInputException(
                $"There are {masks.Length} systematic masks ({string.Join(", ", masks)}): give one, "
                    + "without spaces or commas."
            );
}
