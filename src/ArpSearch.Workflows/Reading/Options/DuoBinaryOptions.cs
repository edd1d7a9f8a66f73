using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reading;

/// <summary>The options that make a code duo-binary: its couples, or a standard that has them.</summary>
internal static class DuoBinaryOptions
{
    private static readonly string[] OwnInterleaver = ["p", "qpp", "permutation", "indices"];

    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new("couples", "N", "In place of --k: a duo-binary code of N couples, with --states 8 (default) or 16"),
        new("swap", "MASK", "Duo-binary: the interleaved positions at which A and B change places (default: 10)"),
        new("parameters", "LIST", "A duo-binary interleaver as P0,P1,P2,P3, or for 16 states as P,Q0,Q1,Q2,Q3")
        {
            IsList = true,
        },
    ];

    public static bool Apply(NamedOptions options) => options.Has("couples") || StandardOf(options) is not null;

    public static ConstituentCode Constituent(NamedOptions options)
    {
        int? byFeedback = options.Has("feedback") ? MaskOptions.Feedback(options).States : null;
        int? fixedStates = StandardOf(options)?.Form.States;
        int[] given = [.. ((int?[])[fixedStates, options.Integer("states"), byFeedback]).OfType<int>().Distinct()];
        return given.Length <= 1
            ? ConstituentCode.DuoBinary(given.FirstOrDefault(ConstituentCode.Default.States))
            : throw new InvalidInputException(
                $"The standard, the states and the feedback give both {given[0]} and {given[1]} states. Keep one."
            );
    }

    /// <summary>With K and the couples, the polynomials, and any parameters as P and S.</summary>
    public static NamedOptions Spelt(NamedOptions options)
    {
        options.AtMostOne("parameters", "p", "qpp", "permutation", "indices");
        int couples = options.Integer("couples", 0, Limits.MaxLength)
            ?? Couples.In(options.Required("k", ValueText.Integer, "--k 424"));
        if (options.Integer("k") is int k && k != 2 * couples)
        {
            throw new InvalidInputException(
                $"{couples} couples are K = {2 * couples} bits, not {k}. Give one of the two."
            );
        }
        ConstituentCode code = Constituent(options);
        options = options.With(
            ("k", $"{2 * couples}"),
            ("couples", $"{couples}"),
            ("states", null),
            ("feedback", options.Text("feedback") ?? code.Feedback),
            ("feedforward", options.Text("feedforward") ?? string.Join(',', code.Feedforward))
        );
        return options.Integers("parameters") is { } parameters
            ? With(options, StandardForm.For(code.States).Interleaver(couples, parameters))
            : options;
    }

    /// <summary>A whole code: the standard supplies the interleaver and the masks that are left open.</summary>
    public static NamedOptions Expanded(NamedOptions options)
    {
        int[]? parameters = options.Integers("parameters");
        options = Spelt(options);
        DuoBinaryStandard? standard = StandardOf(options);
        if (((string[])["length", "rate-matching", "rv"]).FirstOrDefault(options.Has) is string matching)
        {
            throw new InvalidInputException(
                $"A duo-binary code takes a rate or masks, and no {options.Place(matching)}."
            );
        }
        if (standard is not null && !OwnInterleaver.Any(options.Has))
            options = With(options, standard.Interleaver(options.Required("k", ValueText.Integer)));
        if (!((string[])["masks", "parity", "systematic"]).Any(options.Has))
        {
            CodeRate rate = options.Object("rate", CodeOptions.ReadRate) ?? new CodeRate(1, 3);
            ConstituentCode code = Constituent(options);
            DuoBinaryStandard meant = parameters is null
                ? DuoBinaryStandard.Usual(code)
                : DuoBinaryStandard.Meant(code, options.Required("couples", ValueText.Integer), parameters);
            options = options.With("masks", (standard ?? meant).Masks(rate).ToString());
        }

        return options.With(("standard", standard is null ? options.Text("standard") : null));
    }

    private static DuoBinaryStandard? StandardOf(NamedOptions options) =>
        DuoBinaryStandard.Of(options.Choice<Standard>("standard"));

    private static NamedOptions With(NamedOptions options, ArpInterleaver arp) =>
        options.With(("parameters", null), ("p", $"{arp.P}"), ("s", string.Join(',', arp.S)));
}
