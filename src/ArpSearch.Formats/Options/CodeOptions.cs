using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Formats.Options;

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
    public static IReadOnlyList<Field> All { get; } =
    [
        new("k", "K", "Information bits in a block"),
        new("p", "P", "ARP step: pi(i) = (P*i + S[i mod Q]) mod K"),
        new("s", "S", "ARP shifts, as in 0,89,528"),
        new("q", "Q", "The number of shifts, as a check"),
        new("qpp", "F1,F2", "QPP interleaver: pi(i) = (f1*i + f2*i^2) mod K"),
        new("lte", null, "The LTE interleaver for this K (40 to 8192)"),
        new("permutation", "FILE", "K zero-based indices, or an AFF3CT user interleaver"),
        .. MaskOptions.All,
        new("rate", "R", "With masks, a check; without, the rate to match to"),
        new("length", "N", "Bits to send, by rate matching or from a family's nested masks"),
        new("rate-matching", "SCHEME", $"{Names.All<RateMatchingScheme>()} (default: circular-buffer)"),
        new("rv", "0-3", "Redundancy version (default: 0)"),
        new("sizing", "METHOD", $"For --lte with a size outside the table: {Names.All<Sizing>()}"),
        new("fillers", "F", "Known zeros before the message; the interleaver has length K + F"),
        new("filling", "1|2", "Filling method: 1 keeps the fillers' parity bits, 2 drops them (default: 1)"),
    ];

    /// <param name="fields">The options.</param>
    /// <param name="note">Takes what was assumed in reading them.</param>
    public static TurboCode Read(Fields fields, Action<string>? note = null)
    {
        TurboCode code = Describe(fields, note).ToCode();
        CheckRate(fields, code);
        if (note is not null && GeneratorList.Doubt(fields) is string doubt)
            note(doubt);
        return code;
    }

    /// <summary>A rate beside masks must be theirs, or that of the code with its tail and filler bits.</summary>
    public static void CheckRate(Fields fields, TurboCode code)
    {
        CodeRate given = code.Selection is PuncturingPattern masks ? masks.Rate : code.Rate;
        bool matched = code.Selection is RateMatching && !fields.Has("length");
        if (fields.Object("rate", ReadRate) is CodeRate claimed && !matched && claimed != given && claimed != code.Rate)
        {
            throw new InvalidInputException(
                $"The {(code.Selection is PuncturingPattern ? "masks " : "")}{code.Selection} give rate {given}, not {claimed}. Correct the one or the other."
            );
        }
    }

    public static CodeRate ReadRate(string text) => CodeRate.Parse(Spelling.Plain(text));

    public static CodeDescription Describe(Fields fields, Action<string>? note = null)
    {
        ConstituentCode constituent = MaskOptions.Constituent(fields);
        Termination usual = fields.Has("qpp") || fields.Switch("lte") ? Termination.Lte : Termination.TailBiting;
        return WithSelection(
            fields,
            WithInterleaver(fields, note) with
            {
                Feedback = constituent.Feedback,
                Feedforward = constituent.Feedforward,
                Termination = Names.Of(fields.Choice<Termination>("termination") ?? usual),
            }
        );
    }

    private static CodeDescription WithInterleaver(Fields fields, Action<string>? note)
    {
        fields.AtMostOne("p", "qpp", "lte", "permutation", "indices");
        fields.AtMostOne("lte", "fillers");
        fields.Need("s", "p");
        fields.Need("q", "p");
        fields.Need("sizing", "lte");
        fields.Need("filling", "fillers");
        int? fillers = fields.Integer("fillers", 0, Limits.MaxLength) is int count and > 0 ? count : null;
        int[]? permutation = fields.Integers("indices")
            ?? fields.Object("permutation", path =>
                PermutationFile.Read(path, fields.Integer("k") + (fillers ?? 0), note)
            );
        int k =
            permutation is null || fields.Has("k")
                ? fields.Required("k", Spelling.Integer, "--k 1504")
                : permutation.Length - (fillers ?? 0);
        var code = new CodeDescription
        {
            K = k,
            Fillers = fillers,
            Filling = fillers is null ? null : fields.Integer("filling", 1, 2) ?? 1,
        };
        if (permutation is not null)
            return code with { Permutation = permutation };
        if (fields.Switch("lte"))
            return Lte(k, fields.Choice<Sizing>("sizing"));
        if (fields.Integers("qpp") is int[] qpp)
        {
            return qpp.Length == 2
                ? code with
                {
                    Qpp = qpp,
                }
                : throw new InvalidInputException(
                    $"{fields.Place("qpp")} has {qpp.Length} values: give f1,f2, such as 263,480."
                );
        }

        if (!fields.Has("p"))
        {
            throw new InvalidInputException(
                "No interleaver is given: add --p and --s, or --qpp, --lte, --permutation or --design."
            );
        }

        int[] s = fields.Required("s", Spelling.Integers, "--s 0,89,528,852");
        return fields.Integer("q") is int q && q != s.Length
            ? throw new InvalidInputException(
                $"{fields.Place("s")} has {s.Length} values, but Q = {q}. Give one shift for each layer."
            )
            : code with
            {
                P = fields.Integer("p"),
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

    private static CodeDescription WithSelection(Fields fields, CodeDescription code)
    {
        fields.Need("rv", "length", "rate");
        fields.Need("rate-matching", "length", "rate");
        PuncturingPattern[]? patterns = MaskOptions.Patterns(fields);
        int? length = fields.Integer("length");
        if (patterns is null && !fields.Has("systematic"))
        {
            // An ARP that is said to have its mother code's rate is that code; LTE is always matched.
            CodeRate? rate = fields.Object("rate", ReadRate);
            bool isMother =
                rate == new CodeRate(1, 1 + (2 * code.Feedforward.Count))
                && !fields.Has("rate-matching")
                && !fields.Has("rv")
                && !fields.Switch("lte");
            length ??= rate is null || isMother ? null : (int)Math.Min(Math.Round(code.K / rate.Value), int.MaxValue);
            return length is null
                ? code
                : code with
                {
                    RateMatching = Names.Of(
                        fields.Choice<RateMatchingScheme>("rate-matching") ?? RateMatchingScheme.CircularBuffer
                    ),
                    Length = length,
                    Rv = fields.Integer("rv") ?? 0,
                };
        }

        if (fields.Has("rate-matching") || fields.Has("rv") || (patterns?.Length > 1) != length.HasValue)
        {
            throw new InvalidInputException(
                "Masks and a length go together only for a family: give one set of masks, or a length alone, or a length with nested sets separated by ';'."
            );
        }

        return patterns switch
        {
            null => code with { Systematic = MaskOptions.Systematic(fields)!.ToString() },
            [PuncturingPattern only] => code.With(only),
            _ => code with { NestedMasks = [.. patterns.Select(pattern => pattern.ToString())], Length = length },
        };
    }
}
