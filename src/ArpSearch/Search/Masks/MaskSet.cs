using System.Text.Json;
using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>A constituent code with its masks: all of a turbo code but the interleaver.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record MaskSet(ConstituentCode Constituent, PuncturingPattern Pattern)
{
    /// <summary>That of a duo-binary code.</summary>
    public Mask? Swap { get; init; }

    /// <summary>The period with which all of these masks repeat, however they are written.</summary>
    public static int ShortestPeriod(IEnumerable<MaskSet> family) =>
        family.Select(set => set.Pattern.Map(mask => mask.Reduced).Period).Aggregate(1, Arithmetic.Lcm);

    public ConstituentSpectrum? Spectrum() => ConstituentSpectrum.Of(Constituent, Pattern);

    /// <summary>The same masks, written at a multiple of their period.</summary>
    public MaskSet Resized(int period) => this with { Pattern = Pattern.Map(mask => mask.Resized(period)) };

    /// <summary>The same with another mask for one parity.</summary>
    public MaskSet WithParity(int stream, Mask mask)
    {
        Mask[] parity = [.. Pattern.Parity];
        parity[stream] = mask;
        return this with { Pattern = new PuncturingPattern(Pattern.Systematic, parity) };
    }

    /// <summary>The same for all cyclic shifts of the masks.</summary>
    public string ShiftClass() =>
        Constituent.ToString()
        + Enumerable
            .Range(0, Pattern.Period)
            .Select(shift => string.Join(',', Pattern.Masks.Select(mask => Rotated(mask, shift))))
            .Min(StringComparer.Ordinal);

    public void CheckNotCatastrophic()
    {
        if (Pattern.Parity.Count == Constituent.Parities && ConstituentSpectrum.IsCatastrophic(Constituent, Pattern))
        {
            throw new InvalidInputException(
                $"The masks {Pattern} are catastrophic: "
                    + "encoder 1 can leave the all-zero path and send nothing but zeros. "
                    + "Send more systematic bits, move a parity bit, or take a pattern from the masks command."
            );
        }
    }

    private static ulong Rotated(Mask mask, int shift)
    {
        int steps = shift % mask.Length;
        if (steps == 0)
            return mask.Bits;
        return new Mask((mask.Bits >> steps) | (mask.Bits << (mask.Length - steps)), mask.Length).Bits;
    }

    /// <summary>
    /// Checkpoints hold a mask set as one string, such as "13:15:01111110 / 11000001", and then any swap.
    /// </summary>
    private sealed class Converter : JsonConverter<MaskSet>
    {
        public override MaskSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            string[] parts = reader.GetString()!.Split(':');
            var code = ConstituentCode.Parse(parts[0], parts[1].Split(','));
            var masks = new MaskSet(code, PuncturingPattern.Parse(parts[2]));
            return parts is [_, _, _, string swap]
                ? masks with
                {
                    Constituent = ConstituentCode.DuoBinary(code.States),
                    Swap = Mask.Parse(swap),
                }
                : masks;
        }

        public override void Write(Utf8JsonWriter writer, MaskSet value, JsonSerializerOptions options) =>
            writer.WriteStringValue(
                $"{value.Constituent.Feedback}:{string.Join(',', value.Constituent.Feedforward)}:{value.Pattern}"
                    + (value.Swap is null ? "" : $":{value.Swap}")
            );
    }
}
