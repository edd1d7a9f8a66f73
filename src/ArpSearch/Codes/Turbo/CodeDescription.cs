using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>
/// A code by its parameters. Its JSON is the form that the output and the database share.
/// </summary>
internal record CodeDescription
{
    /// <summary>Information bits. The interleaver is longer by <see cref="Fillers"/>.</summary>
    public int K { get; init; }

    /// <summary>The interleaver's length, if the code is duo-binary.</summary>
    public int? Couples { get; init; }

    public Mask? Swap { get; init; }

    public int? Q => S?.Count;

    public int? P { get; init; }

    public IReadOnlyList<int>? S { get; init; }

    public IReadOnlyList<int>? Qpp { get; init; }

    public IReadOnlyList<int>? Permutation { get; init; }

    /// <summary>The standard whose interleaver it has, where that has no parameters.</summary>
    public Standard? Standard { get; init; }

    public int? ThirdP { get; init; }

    public IReadOnlyList<int>? ThirdS { get; init; }

    public IReadOnlyList<int>? ThirdQpp { get; init; }

    public IReadOnlyList<int>? ThirdPermutation { get; init; }

    public string Feedback { get; init; } = ConstituentCode.Default.Feedback;

    public IReadOnlyList<string> Feedforward { get; init; } = ConstituentCode.Default.Feedforward;

    public Mask? Systematic { get; init; }

    public IReadOnlyList<Mask>? Parity { get; init; }

    /// <summary>The masks of encoder 2, where they differ.</summary>
    public IReadOnlyList<Mask>? Parity2 { get; init; }

    /// <summary>The masks of a third encoder.</summary>
    public IReadOnlyList<Mask>? Parity3 { get; init; }

    /// <summary>The masks of <see cref="IncrementalPuncturing"/>.</summary>
    public IReadOnlyList<PuncturingPattern>? NestedMasks { get; init; }

    public RateMatchingScheme? RateMatching { get; init; }

    /// <summary>Bits sent, with rate matching or nested masks.</summary>
    public int? Length { get; init; }

    public int? Rv { get; init; }

    /// <summary>The redundancy versions of the transmissions after the first.</summary>
    public IReadOnlyList<int>? LaterRv { get; init; }

    /// <summary>How often bits that masks select are sent, if more than once.</summary>
    public int? Chase { get; init; }

    public Termination Termination { get; init; }

    public int? Fillers { get; init; }

    /// <summary>Filling method 1 or 2.</summary>
    public int? Filling { get; init; }

    /// <summary>Unless the fillers stand before the message.</summary>
    public FillerPlacement? FillerPlacement { get; init; }

    public static CodeDescription Of(TurboCode code)
    {
        var description = new CodeDescription
        {
            K = code.K,
            Couples = code.Swap is null ? null : code.Interleaver.Length,
            Swap = code.Swap,
            Feedback = code.Constituent.Feedback,
            Feedforward = code.Constituent.Feedforward,
            Termination = code.Termination,
            Fillers = code.Filling?.Count,
            Filling = (int?)code.Filling?.Method,
            FillerPlacement = code.Filling is { Placement: not Codes.FillerPlacement.Before } placed
                ? placed.Placement
                : null,
        };
        description = code.Interleaver switch
        {
            ArpInterleaver arp => description with { P = arp.P, S = arp.S },
            QppInterleaver qpp => description with { Qpp = [qpp.F1, qpp.F2] },
            UmtsInterleaver => description with { Standard = Codes.Standard.Umts },
            CcsdsInterleaver => description with { Standard = Codes.Standard.Ccsds },
            _ => description with { Permutation = code.Interleaver.Forward },
        };
        description = code.ThirdInterleaver switch
        {
            ArpInterleaver arp => description with { ThirdP = arp.P, ThirdS = arp.S },
            QppInterleaver qpp => description with { ThirdQpp = [qpp.F1, qpp.F2] },
            _ => description with { ThirdPermutation = code.ThirdInterleaver?.Forward },
        };
        return description.With(code.Selection);
    }

    public CodeDescription With(BitSelection selection) =>
        selection switch
        {
            PuncturingPattern masks => With(masks),
            RateMatching matching => this with
            {
                RateMatching = matching.Scheme,
                Length = matching.Length,
                Rv = matching.RedundancyVersion,
            },
            IncrementalPuncturing nested => this with { NestedMasks = nested.Family, Length = nested.Length },
            _ => With((Retransmissions)selection),
        };

    public CodeDescription With(PuncturingPattern masks) =>
        this with
        {
            Systematic = masks.Systematic,
            Parity = masks.Parity,
            Parity2 = masks.EncodersDiffer ? masks.SecondParity : null,
            Parity3 = masks.ThirdParity,
        };

    public Interleaver ToInterleaver()
    {
        Limits.CheckLength((long)K + (Fillers ?? 0));
        int length = Couples ?? (K + (Fillers ?? 0));
        if (Permutation is not null && Permutation.Count != length)
        {
            throw new InvalidInputException(
                Couples is null
                    ? $"The permutation has {Permutation.Count} indices, but the block has {length} bits. "
                        + "Give one index for each, or change K."
                    : $"The permutation has {Permutation.Count} indices, but a duo-binary code permutes couples: "
                        + $"give {length} indices of couples for its {K} bits. The swap exchanges A and B."
            );
        }

        if (Permutation is not null)
            return new ExplicitInterleaver(Permutation);
        if (Standard is Standard standard)
            return StandardCodes.Interleaver(standard, length);
        if (Qpp is [int f1, int f2])
            return new QppInterleaver(length, f1, f2);
        return new ArpInterleaver(length, P ?? 0, S ?? []);
    }

    public TurboCode ToCode()
    {
        Interleaver interleaver = ToInterleaver();
        BitSelection selection = Chase is int count ? Retransmissions.Chase(ToSelection(), count) : ToSelection();
        ConstituentCode constituent = ToConstituent();
        return TurboCode.Of(interleaver, ToThird(), selection, constituent, Termination, ToFilling(), Swap);
    }

    public ConstituentCode ToConstituent()
    {
        var binary = ConstituentCode.Parse(Feedback, Feedforward);
        if (Couples is null)
            return binary;
        var code = ConstituentCode.DuoBinary(binary.States);
        return code.Feedback == binary.Feedback && code.Feedforward.SequenceEqual(binary.Feedforward)
            ? code
            : throw new InvalidInputException(
                $"The duo-binary code of {code.States} states has feedback {code.Feedback} and feedforward "
                    + $"{string.Join(',', code.Feedforward)}. Leave the polynomials out, and give the states."
            );
    }

    private CodeDescription With(Retransmissions all) =>
        With(all.Transmissions[0]) with
        {
            LaterRv = all.Versions?[1..],
            Chase = all.Versions is null ? all.Transmissions.Count : null,
        };

    private Interleaver? ToThird() =>
        ThirdP is null && ThirdQpp is null && ThirdPermutation is null
            ? null
            : (
                this with
                {
                    P = ThirdP,
                    S = ThirdS,
                    Qpp = ThirdQpp,
                    Permutation = ThirdPermutation,
                    Standard = null,
                }
            ).ToInterleaver();

    private Filling? ToFilling()
    {
        FillingMethod method = Filling == 2 ? FillingMethod.DropParity : FillingMethod.KeepParity;

        return Fillers is int count and not 0
            ? new Filling(count, method) { Placement = FillerPlacement ?? default }
            : null;
    }

    private BitSelection ToSelection()
    {
        if (RateMatching is RateMatchingScheme scheme)
            return Retransmissions.Incremental(scheme, Length ?? 0, [Rv ?? 0, .. LaterRv ?? []]);

        if (NestedMasks is not null)
            return new IncrementalPuncturing(NestedMasks, Length ?? 0);
        Mask ones = Mask.AllOnes(Q is int q and >= 1 and <= Limits.MaxPeriod ? q : 1);
        return new PuncturingPattern(Systematic ?? ones, Parity ?? [.. Feedforward.Select(_ => ones)], Parity2)
        {
            ThirdParity = Parity3,
        };
    }
}
