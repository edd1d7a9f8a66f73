using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Options;

/// <summary>How a size outside the LTE table is fitted into the next larger one.</summary>
internal enum Sizing
{
    /// <summary>The surplus positions are struck out of the interleaver.</summary>
    Pruning,

    [JsonStringEnumMemberName("filling-1")]
    Filling1,

    [JsonStringEnumMemberName("filling-2")]
    Filling2,
}

/// <summary>The options that spell out one turbo code, on the command line or in a table's row.</summary>
internal static class CodeOptions
{
    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new("k", "K", "Information bits in a block"),
        new("p", "P", "ARP step: pi(i) = (P*i + S[i mod Q]) mod K"),
        new("s", "S", "ARP shifts, as in 0,89,528"),
        new("q", "Q", "The number of shifts, as a check"),
        new("qpp", "F1,F2", "QPP interleaver: pi(i) = (f1*i + f2*i^2) mod K"),
        new("lte", null, "The LTE interleaver for this K (40 to 8192)"),
        new("permutation", "FILE", "A list of indices, two columns, an array literal or a ROM image"),
        .. MaskOptions.All,
        new("rate", "R", "With masks, a check; without, the rate to match to"),
        new("length", "N", "Bits to send, by rate matching or from a family's nested masks"),
        new("rate-matching", "SCHEME", $"{Names.All<RateMatchingScheme>()} (default: circular-buffer)"),
        new("rv", "0-3", "Redundancy version (default: 0)"),
        new("sizing", "METHOD", $"For --lte with a size outside the table: {Names.All<Sizing>()}"),
        new("fillers", "F", "Known zeros before the message; the interleaver has length K + F"),
        new("filling", "1|2", "Filling method: 1 keeps the fillers' parity bits, 2 drops them (default: 1)"),
    ];

    /// <param name="options">The options.</param>
    /// <param name="note">Takes what was assumed in reading them.</param>
    public static TurboCode Read(NamedOptions options, Action<string>? note = null)
    {
        TurboCode code = Describe(options, note).ToCode();
        CheckRate(options, code);
        if (note is not null && GeneratorList.Doubt(options) is string doubt)
            note(doubt);
        return code;
    }

    /// <summary>A rate beside masks must be theirs, or that of the code with its tail and filler bits.</summary>
    public static void CheckRate(NamedOptions options, TurboCode code)
    {
        CodeRate given = code.Selection is PuncturingPattern masks ? masks.Rate : code.Rate;
        bool matched = code.Selection is RateMatching && !options.Has("length");
        if (
            options.Object("rate", ReadRate) is CodeRate claimed
            && !matched
            && claimed != given
            && claimed != code.Rate
        )
        {
            throw new InvalidInputException(
                $"The {(code.Selection is PuncturingPattern ? "masks " : "")}{code.Selection} give rate {given}, "
                    + $"not {claimed}. Correct the one or the other."
            );
        }
    }

    public static CodeRate ReadRate(string text) => CodeRate.Parse(ValueText.Plain(text));

    public static CodeDescription Describe(NamedOptions options, Action<string>? note = null)
    {
        ConstituentCode constituent = MaskOptions.Constituent(options);
        Termination usual = options.Has("qpp") || options.Switch("lte") ? Termination.Lte : Termination.TailBiting;
        return WithSelection(
            options,
            WithInterleaver(options, note) with
            {
                Feedback = constituent.Feedback,
                Feedforward = constituent.Feedforward,
                Termination = Names.Of(options.Choice<Termination>("termination") ?? usual),
            }
        );
    }

    private static CodeDescription WithInterleaver(NamedOptions options, Action<string>? note)
    {
        options.AtMostOne("p", "qpp", "lte", "permutation", "indices");
        options.AtMostOne("lte", "fillers");
        options.Need("s", "p");
        options.Need("q", "p");
        options.Need("sizing", "lte");
        options.Need("filling", "fillers");
        int? fillers = options.Integer("fillers", 0, Limits.MaxLength) is int count and > 0 ? count : null;
        int[]? permutation = options.Integers("indices")
            ?? options.Object("permutation", path =>
                PermutationFile.Read(path, options.Integer("k") + (fillers ?? 0), note)
            );
        int k =
            permutation is null || options.Has("k")
                ? options.Required("k", ValueText.Integer, "--k 1504")
                : permutation.Length - (fillers ?? 0);
        var code = new CodeDescription
        {
            K = k,
            Fillers = fillers,
            Filling = fillers is null ? null : options.Integer("filling", 1, 2) ?? 1,
        };
        if (permutation is not null)
            return code with { Permutation = permutation };
        if (options.Switch("lte"))
            return Lte(k, options.Choice<Sizing>("sizing"));
        if (options.Integers("qpp") is int[] qpp)
        {
            return qpp.Length == 2
                ? code with
                {
                    Qpp = qpp,
                }
                : throw new InvalidInputException(
                    $"{options.Place("qpp")} has {qpp.Length} values: give f1,f2, such as 263,480."
                );
        }

        if (!options.Has("p"))
        {
            throw new InvalidInputException(
                "No interleaver is given: add --p and --s, or --qpp, --lte, --permutation or --design."
            );
        }

        int[] s = options.Required("s", ValueText.Integers, "--s 0,89,528,852");
        return options.Integer("q") is int q && q != s.Length
            ? throw new InvalidInputException(
                $"{options.Place("s")} has {s.Length} values, but Q = {q}. Give one shift for each layer."
            )
            : code with
            {
                P = options.Integer("p"),
                S = s,
            };
    }

    private static CodeDescription Lte(int k, Sizing? sizing)
    {
        QppInterleaver qpp = sizing is null ? LteInterleavers.For(k) : LteInterleavers.AtLeast(k);
        var code = new CodeDescription { K = k, Qpp = [qpp.F1, qpp.F2] };
        return qpp.Length == k ? code
            : sizing == Sizing.Pruning
                ? new CodeDescription { K = k, Permutation = [.. qpp.Forward.Where(position => position < k)] }
            : code with { Fillers = qpp.Length - k, Filling = sizing == Sizing.Filling1 ? 1 : 2 };
    }

    private static CodeDescription WithSelection(NamedOptions options, CodeDescription code)
    {
        options.Need("rv", "length", "rate");
        options.Need("rate-matching", "length", "rate");
        PuncturingPattern[]? patterns = MaskOptions.Patterns(options);
        int? length = options.Integer("length");
        if (patterns is null && !options.Has("systematic"))
        {
            // An ARP that is said to have its mother code's rate is that code; LTE is always matched.
            CodeRate? rate = options.Object("rate", ReadRate);
            bool isMother =
                rate == new CodeRate(1, 1 + (2 * code.Feedforward.Count))
                && !options.Has("rate-matching")
                && !options.Has("rv")
                && !options.Switch("lte");
            length ??= rate is null || isMother ? null : (int)Math.Min(Math.Round(code.K / rate.Value), int.MaxValue);
            return length is null
                ? code
                : code with
                {
                    RateMatching = Names.Of(
                        options.Choice<RateMatchingScheme>("rate-matching") ?? RateMatchingScheme.CircularBuffer
                    ),
                    Length = length,
                    Rv = options.Integer("rv") ?? 0,
                };
        }

        if (options.Has("rate-matching") || options.Has("rv") || (patterns?.Length > 1) != length.HasValue)
        {
            throw new InvalidInputException(
                "Masks and a length go together only for a family: give one set of masks, or a length alone, "
                    + "or a length with nested sets separated by ';'."
            );
        }

        return patterns switch
        {
            null => code with { Systematic = MaskOptions.Systematic(options)!.ToString() },
            [PuncturingPattern only] => code.With(only),
            _ => code with { NestedMasks = [.. patterns.Select(pattern => pattern.ToString())], Length = length },
        };
    }
}
