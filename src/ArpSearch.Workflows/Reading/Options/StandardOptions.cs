using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>What --standard stands for.</summary>
internal static class StandardOptions
{
    private static readonly string[] OwnBits = ["masks", "systematic", "parity", "rate-matching", "feedforward"];

    /// <summary>The options with the standard's own values for all that they leave open.</summary>
    public static NamedOptions Expanded(NamedOptions options)
    {
        options.AtMostOne("standard", "lte");
        if (DuoBinaryOptions.Apply(options))
            return DuoBinaryOptions.Expanded(options);
        options.Need("parameters", "couples");
        Standard? standard = options.Choice<Standard>("standard");
        if (standard is null)
            return options;
        if (standard == Standard.Lte)
            return options.With(("standard", null), ("lte", "true"));

        int k = options.Required("k", ValueText.Integer, "--k 1784") + (options.Integer("fillers") ?? 0);
        bool hasOwnBits = standard == Standard.Umts || OwnBits.Any(options.Has);
        CodeRate rate = (hasOwnBits ? null : options.Object("rate", CodeOptions.ReadRate)) ?? new CodeRate(1, 3);
        if (!hasOwnBits && options.Has("length"))
        {
            throw new InvalidInputException(
                "CCSDS has no rate matching: give --rate 1/2, 1/3, 1/4 or 1/6, or name a --rate-matching."
            );
        }
        TurboCode code = StandardCodes.For(standard.Value, k, rate);
        (string Name, string? Value)[] usual =
        [
            ("feedback", code.Constituent.Feedback),
            ("feedforward", string.Join(',', code.Constituent.Feedforward)),
            ("termination", Names.Of(code.Termination)),
            ("masks", hasOwnBits ? null : code.Selection.ToString()),
        ];
        return options.With([.. usual.Where(option => !options.Has(option.Name))]);
    }

    public static RateMatchingScheme UsualScheme(NamedOptions options) =>
        options.Choice<Standard>("standard") == Standard.Umts
            ? RateMatchingScheme.Umts
            : RateMatchingScheme.CircularBuffer;
}
