using System.Numerics;

namespace ArpSearch.Codes;

/// <summary>
/// Every codeword length between the rates of a family, bit by bit. The highest rate's bits come first. Each lower rate
/// then adds its new places one after another, and a place is added period by period in bit-reversed order, encoder 1
/// before encoder 2. So a shorter codeword is always the start of a longer one.
/// </summary>
public sealed class IncrementalPuncturing : BitSelection
{
    /// <summary>Builds the selection.</summary>
    /// <param name="family">Nested masks, highest rate first. Higher rates may leave out the last parities.</param>
    /// <param name="length">Bits to send.</param>
    /// <exception cref="InvalidInputException">The masks do not nest.</exception>
    public IncrementalPuncturing(IReadOnlyList<PuncturingPattern> family, int length)
    {
        ArgumentNullException.ThrowIfNull(family);
        Family = [.. family];
        Length = Limits.CheckSentBits(length);
        if (FirstBreak(family) is int index)
        {
            throw new InvalidInputException(
                $"The masks {family[index]} do not send all that {family[index - 1]} sends. "
                    + "List nested masks, highest rate first."
            );
        }
    }

    /// <summary>The masks, highest rate first.</summary>
    public IReadOnlyList<PuncturingPattern> Family { get; }

    /// <summary>Bits sent.</summary>
    public int Length { get; }

    /// <summary>The masks and the length.</summary>
    public override string ToString() => $"{string.Join("; ", Family)} to {Length} bits";

    /// <summary>The index of the first pattern that drops a bit of the one before, if any.</summary>
    internal static int? FirstBreak(IReadOnlyList<PuncturingPattern> family)
    {
        for (int index = 1; index < family.Count; index++)
        {
            if (DropsBits(family[index - 1], family[index]))
                return index;
        }

        return null;
    }

    /// <summary>
    /// The places in the order added. Stream 0 is systematic, 2j + 1 is parity j of encoder 1, and 2j + 2 that of
    /// encoder 2.
    /// </summary>
    internal static IEnumerable<(int Rate, int Stream, int Place)> Additions(IReadOnlyList<PuncturingPattern> family) =>
        from rate in Enumerable.Range(1, family.Count - 1)
        from place in Enumerable.Range(0, PeriodOf(family))
        from stream in Streams(family[rate])
        where stream.Mask[place] && MaskOf(family[rate - 1], stream.Stream)?[place] != true
        select (rate, stream.Stream, place);

    internal override int[] Select(MotherCode mother, bool[] omitted)
    {
        Family[^1].CheckFits(mother.Length, mother.Parities);
        IReadOnlyList<Mask> Padded(IReadOnlyList<Mask> masks) =>
            [.. masks, .. Enumerable.Repeat(new Mask(0, 1), Math.Max(0, mother.Parities - masks.Count))];
        var highest = new PuncturingPattern(
            Family[0].Systematic,
            Padded(Family[0].Parity),
            Padded(Family[0].SecondParity)
        );
        int[] first = highest.Select(mother, omitted);
        foreach (PuncturingPattern pattern in Family)
            pattern.CheckFits(mother.Length, pattern.Parity.Count);
        IEnumerable<int> added = AddedBits(mother);
        int[] all = [.. first, .. added.Where(bit => !omitted[bit])];
        return Length >= first.Length && Length <= all.Length
            ? all[..Length]
            : throw new InvalidInputException(
                $"A length of {Length} is outside this family, whose rates send from {first.Length} to "
                    + $"{all.Length} bits. Choose a length between them."
            );
    }

    internal override BitSelection For(int encoders) =>
        encoders == 2
            ? this
            : throw new InvalidInputException(
                "Nested masks take two encoders. With a third, give one set of masks or a length alone."
            );

    internal override string Describe() => $"incremental {this}";

    /// <summary>The mother-code bits that follow those of the highest rate, in the order sent.</summary>
    private IEnumerable<int> AddedBits(MotherCode mother)
    {
        int period = PeriodOf(Family);
        int[] turns = BitReversedOrder(mother.Length / period);

        // The same parity of both encoders is added together.
        var steps = Additions(Family).GroupBy(addition => (addition.Rate, addition.Place, (addition.Stream + 1) / 2));
        return from together in steps
            from turn in turns
            from addition in together
            select Bit(addition.Stream, (turn * period) + addition.Place);

        int Bit(int stream, int time) => stream == 0 ? time : mother.Parity((stream - 1) % 2, (stream - 1) / 2, time);
    }

    private static int[] BitReversedOrder(int count)
    {
        int bits = BitOperations.Log2((uint)count) + 1;
        return [.. Enumerable.Range(0, 1 << bits).Select(i => Arithmetic.ReverseBits(i, bits)).Where(i => i < count)];
    }

    private static bool DropsBits(PuncturingPattern higher, PuncturingPattern lower) =>
        Streams(higher).Any(sent => sent.Mask.Ones > 0 && MaskOf(lower, sent.Stream)?.Covers(sent.Mask) != true);

    private static int PeriodOf(IReadOnlyList<PuncturingPattern> family) =>
        family.Aggregate(1, (period, pattern) => Arithmetic.Lcm(period, pattern.Period));

    private static IEnumerable<(int Stream, Mask Mask)> Streams(PuncturingPattern pattern) =>
        Enumerable.Range(0, 1 + (2 * pattern.Parity.Count)).Select(stream => (stream, MaskOf(pattern, stream)!));

    private static Mask? MaskOf(PuncturingPattern pattern, int stream) =>
        stream == 0 ? pattern.Systematic : pattern.ParityOf((stream - 1) % 2).ElementAtOrDefault((stream - 1) / 2);
}
