using System.Text.Json;
using System.Text.Json.Serialization;
using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>
/// A code as plain values: the form that JSON output and the database share. Members are only ever added.
/// </summary>
internal sealed record CodeDescription
{
    public static JsonSerializerOptions Json { get; } =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>Information bits. The interleaver is longer by <see cref="Fillers"/>.</summary>
    public int K { get; init; }

    public int? Q => S?.Count;

    public int? P { get; init; }

    public IReadOnlyList<int>? S { get; init; }

    public IReadOnlyList<int>? Qpp { get; init; }

    public IReadOnlyList<int>? Permutation { get; init; }

    public string Feedback { get; init; } = ConstituentCode.Default.Feedback;

    public IReadOnlyList<string> Feedforward { get; init; } = ConstituentCode.Default.Feedforward;

    public string? Systematic { get; init; }

    public IReadOnlyList<string>? Parity { get; init; }

    /// <summary>The masks of encoder 2, where they differ.</summary>
    public IReadOnlyList<string>? Parity2 { get; init; }

    /// <summary>
    /// The nested masks of <see cref="IncrementalPuncturing"/>, each as <see cref="PuncturingPattern.ToString"/> writes
    /// it.
    /// </summary>
    public IReadOnlyList<string>? NestedMasks { get; init; }

    public string? RateMatching { get; init; }

    /// <summary>Bits sent, with rate matching or nested masks.</summary>
    public int? Length { get; init; }

    public int? Rv { get; init; }

    public string Termination { get; init; } = Names.Of(Codes.Termination.TailBiting);

    public int? Fillers { get; init; }

    /// <summary>Filling method 1 or 2.</summary>
    public int? Filling { get; init; }

    public static CodeDescription Of(TurboCode code)
    {
        var description = new CodeDescription
        {
            K = code.K,
            Feedback = code.Constituent.Feedback,
            Feedforward = code.Constituent.Feedforward,
            Termination = Names.Of(code.Termination),
            Fillers = code.Filling?.Count,
            Filling = (int?)code.Filling?.Method,
        };
        description = code.Interleaver switch
        {
            ArpInterleaver arp => description with { P = arp.P, S = arp.S },
            QppInterleaver qpp => description with { Qpp = [qpp.F1, qpp.F2] },
            _ => description with { Permutation = code.Interleaver.Forward },
        };
        return code.Selection switch
        {
            PuncturingPattern masks => description.With(masks),
            RateMatching matching => description with
            {
                RateMatching = Names.Of(matching.Scheme),
                Length = matching.Length,
                Rv = matching.RedundancyVersion,
            },
            _ => description with
            {
                NestedMasks = [.. ((IncrementalPuncturing)code.Selection).Family.Select(masks => masks.ToString())],
                Length = code.N,
            },
        };
    }

    public CodeDescription With(PuncturingPattern masks) =>
        this with
        {
            Systematic = masks.Systematic.ToString(),
            Parity = [.. masks.Parity.Select(mask => mask.ToString())],
            Parity2 = masks.EncodersDiffer ? [.. masks.SecondParity.Select(mask => mask.ToString())] : null,
        };

    public Interleaver ToInterleaver()
    {
        Limits.CheckLength((long)K + (Fillers ?? 0));
        int length = K + (Fillers ?? 0);
        if (Permutation is not null && Permutation.Count != length)
        {
            throw new InvalidInputException(
                $"The permutation has {Permutation.Count} indices, but the block has {length} bits. "
                    + "Give one index for each, or change K."
            );
        }

        if (Permutation is not null)
            return new ExplicitInterleaver(Permutation);
        if (Qpp is [int f1, int f2])
            return new QppInterleaver(length, f1, f2);
        return new ArpInterleaver(length, P ?? 0, S ?? []);
    }

    public TurboCode ToCode() =>
        new(
            ToInterleaver(),
            ToSelection(),
            ConstituentCode.Parse(Feedback, Feedforward),
            Names.Parse<Termination>(Termination, "termination"),
            ToFilling()
        );

    private Filling? ToFilling()
    {
        FillingMethod method = Filling == 2 ? FillingMethod.DropParity : FillingMethod.KeepParity;
        return Fillers is int count and not 0 ? new Filling(count, method) : null;
    }

    private BitSelection ToSelection()
    {
        if (RateMatching is not null)
        {
            return new RateMatching(
                Names.Parse<RateMatchingScheme>(RateMatching, "rate matching"),
                Length ?? 0,
                Rv ?? 0
            );
        }

        if (NestedMasks is not null)
            return new IncrementalPuncturing([.. NestedMasks.Select(PuncturingPattern.Parse)], Length ?? 0);
        Mask ones = Mask.AllOnes(Q is int q and >= 1 and <= Limits.MaxPeriod ? q : 1);
        return new PuncturingPattern(
            Systematic is null ? ones : Mask.Parse(Systematic),
            [.. Parity?.Select(Mask.Parse) ?? Feedforward.Select(_ => ones)],
            Parity2?.Select(Mask.Parse).ToArray()
        );
    }
}
