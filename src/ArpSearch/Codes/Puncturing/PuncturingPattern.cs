using System.Text.Json.Serialization;

namespace ArpSearch.Codes;

/// <summary>
/// Periodic masks. The systematic mask is indexed in natural order, and each parity mask in its own encoder's time.
/// Bits are sent step by step: systematic, the parities of encoder 1, those of encoder 2; then any tail bits,
/// unpunctured.
/// </summary>
[JsonConverter(typeof(TextJsonConverter<PuncturingPattern>))]
public sealed class PuncturingPattern : BitSelection, ITextual<PuncturingPattern>
{
    /// <summary>Builds the pattern.</summary>
    /// <param name="systematic">The mask of the information bits.</param>
    /// <param name="parity">One mask for each feedforward polynomial.</param>
    /// <param name="secondParity">The masks of encoder 2, if they differ from those of encoder 1.</param>
    /// <exception cref="InvalidInputException">The two encoders have different numbers of masks.</exception>
    public PuncturingPattern(Mask systematic, IReadOnlyList<Mask> parity, IReadOnlyList<Mask>? secondParity = null)
    {
        Systematic = systematic;
        Parity = [.. parity];
        SecondParity = [.. secondParity ?? parity];
        if (SecondParity.Count != Parity.Count)
        {
            throw new InvalidInputException(
                $"Encoder 1 has {Parity.Count} parity masks and encoder 2 has {SecondParity.Count}: "
                    + "give both one for each feedforward polynomial."
            );
        }
    }

    /// <summary>The mask of the information bits.</summary>
    public Mask Systematic { get; }

    /// <summary>The masks of encoder 1, one for each feedforward polynomial.</summary>
    public IReadOnlyList<Mask> Parity { get; }

    /// <summary>The masks of encoder 2.</summary>
    public IReadOnlyList<Mask> SecondParity { get; }

    /// <summary>The masks of a third encoder; null for a code of two.</summary>
    public IReadOnlyList<Mask>? ThirdParity { get; init; }

    /// <summary>The rate that the masks give a binary code, without tail or filler bits.</summary>
    public CodeRate Rate => RateFor(inputs: 1);

    /// <summary>The least common multiple of the masks' lengths.</summary>
    internal int Period => Masks.Aggregate(1, (period, mask) => Arithmetic.Lcm(period, mask.Length));

    internal bool EncodersDiffer =>
        !Parity.Select(mask => mask.Reduced).SequenceEqual(SecondParity.Select(mask => mask.Reduced));

    /// <summary>Every mask, in the order in which a step's bits are sent.</summary>
    internal IEnumerable<Mask> Masks => [Systematic, .. Parity, .. SecondParity, .. ThirdParity ?? []];

    /// <summary>Reads masks such as "01111110" and "11000001". Several parity masks are separated by commas.</summary>
    /// <exception cref="InvalidInputException">A mask holds anything but zeros and ones.</exception>
    public static PuncturingPattern Parse(string systematic, string parity)
    {
        ArgumentNullException.ThrowIfNull(parity);
        return new(Mask.Parse(systematic), [.. parity.Split(',', StringSplitOptions.TrimEntries).Select(Mask.Parse)]);
    }

    /// <summary>The masks, as in "01111110 / 11000001".</summary>
    public override string ToString() =>
        $"{Systematic} / {string.Join(',', Parity)}"
        + (EncodersDiffer || ThirdParity is not null ? $" / {string.Join(',', SecondParity)}" : "")
        + (ThirdParity is null ? "" : $" / {string.Join(',', ThirdParity)}");

    /// <summary>Reads what <see cref="ToString"/> writes.</summary>
    internal static PuncturingPattern Parse(string text)
    {
        static Mask[] ParseList(string list) => [.. list.Split(',', StringSplitOptions.TrimEntries).Select(Mask.Parse)];

        Mask[][] parts = [.. text.Split('/').Select(ParseList)];
        return parts is [[Mask systematic], Mask[] parity, ..] && parts.Length <= 4
            ? new PuncturingPattern(systematic, parity, parts.ElementAtOrDefault(2))
            {
                ThirdParity = parts.ElementAtOrDefault(3),
            }
            : throw new InvalidInputException(
                $"'{text}' is not a pair of masks: write systematic / parity, such as 01111110 / 11000001."
            );
    }

    internal static PuncturingPattern None(int parities) =>
        new(Mask.AllOnes(1), [.. Enumerable.Repeat(Mask.AllOnes(1), parities)]);

    internal static InvalidInputException NothingSent() =>
        new("The masks send no bit at all: put a 1 wherever a bit is to be sent.");

    /// <summary>The rate with so many information bits in a step.</summary>
    internal CodeRate RateFor(int inputs)
    {
        int period = Period;
        int Sent(Mask mask) => mask.Ones * (period / mask.Length);
        int sent = Masks.Sum(Sent) + ((inputs - 1) * Sent(Systematic));
        return sent > 0 ? new CodeRate(inputs * period, sent) : throw NothingSent();
    }

    internal IReadOnlyList<Mask> ParityOf(int encoder) =>
        encoder switch
        {
            0 => Parity,
            1 => SecondParity,
            _ => ThirdParity!,
        };

    internal PuncturingPattern Map(Func<Mask, Mask> change) =>
        new(change(Systematic), [.. Parity.Select(change)], [.. SecondParity.Select(change)])
        {
            ThirdParity = ThirdParity?.Select(change).ToArray(),
        };

    internal void CheckFits(int length, int parities)
    {
        if (Parity.Count != parities)
        {
            throw new InvalidInputException(
                $"There are {Parity.Count} parity masks for {parities} feedforward polynomials: "
                    + "give one mask for each polynomial."
            );
        }

        foreach (Mask mask in Masks)
            Limits.CheckPeriod($"The length of mask {mask}", mask.Length, length);
    }

    internal override BitSelection For(int encoders)
    {
        if (ThirdParity is not null && (encoders < 3 || ThirdParity.Count != Parity.Count))
        {
            throw new InvalidInputException(
                $"The masks {this} need a third interleaver, and as many masks for each encoder."
            );
        }
        return encoders < 3 || ThirdParity is not null
            ? this
            : new PuncturingPattern(Systematic, Parity, SecondParity) { ThirdParity = Parity };
    }

    internal override int[] Select(MotherCode mother, bool[] omitted)
    {
        // The duo-binary standards cut the last period short.
        CheckFits(mother.Inputs > 1 ? Period : mother.Length, mother.Parities);
        bool masksTail = mother.Termination == Termination.Ccsds;
        int[][] steps = AlignedSteps(mother, omitted);
        var sent = new List<int>(mother.Size);
        for (int index = 0; index < steps[0].Length + (masksTail ? mother.TailSteps : 0); index++)
        {
            int Time(int encoder) =>
                index < steps[0].Length ? steps[encoder][index] : mother.Length + index - steps[0].Length;
            for (int bit = 0; bit < mother.Inputs && Systematic[Time(0)]; bit++)
            {
                sent.Add(
                    Time(0) < mother.Steps ? (mother.Inputs * Time(0)) + bit : mother.Tail(0, Time(0) - mother.Steps, 0)
                );
            }
            for (int encoder = 0; encoder < mother.Encoders; encoder++)
            {
                for (int j = 0; j < mother.Parities; j++)
                {
                    if (ParityOf(encoder)[j][Time(encoder)])
                        sent.Add(mother.Parity(encoder, j, Time(encoder)));
                }
            }
        }

        return [.. sent.Where(bit => !omitted[bit]), .. masksTail ? [] : mother.TailBits()];
    }

    internal override string Describe() => $"masks {Map(mask => mask.Reduced)}";

    /// <summary>
    /// By encoder: the steps whose bits go out together. Under filling method II each keeps as many steps as there are
    /// message bits, and its i-th goes with the i-th message bit.
    /// </summary>
    private static int[][] AlignedSteps(MotherCode mother, bool[] omitted)
    {
        int[] all = [.. Enumerable.Range(0, mother.Steps)];
        int[][] kept =
        [
            .. Enumerable
                .Range(0, mother.Encoders)
                .Select(encoder => Array.FindAll(all, time => !omitted[mother.Parity(encoder, 0, time)])),
        ];
        return kept[1].Length < all.Length ? kept : [.. kept.Select(_ => all)];
    }

    static PuncturingPattern ITextual<PuncturingPattern>.FromText(string text) => Parse(text);
}
