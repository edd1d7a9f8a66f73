using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which transport block to split.</summary>
/// <param name="Bits">Its bits, its own CRC included.</param>
public sealed record SegmentRequest(int Bits)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("bits", "B", "Bits in the transport block, its own CRC included"),
        new("rule", "NAME", "lte (TS 36.212; default), or equal: blocks of one size"),
        new("largest", "Z", "The largest code block, in bits or as in 1504B (default: 6144)"),
    ];

    /// <summary>Makes blocks of one size, in place of following TS 36.212.</summary>
    public bool EqualBlocks { get; init; }

    /// <summary>The largest code block, in bits. It must be one of the rule's sizes.</summary>
    public int Largest { get; init; } = LteInterleavers.LargestStandardSize;

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static SegmentRequest Parse(NamedOptions options) =>
        new(options.Required("bits", ValueText.Integer, "--bits 12024"))
        {
            EqualBlocks = options.Choice<SegmentationRule>("rule") == SegmentationRule.Equal,
            Largest = options.Value("largest", BitsOrBytes) ?? LteInterleavers.LargestStandardSize,
        };

    private static int BitsOrBytes(string text)
    {
        string number = text.Replace("bytes", "B", StringComparison.OrdinalIgnoreCase).Trim();
        return number.EndsWith('B')
            ? (int)Math.Clamp(8L * ValueText.Integer(number[..^1]), 0, int.MaxValue)
            : ValueText.Integer(text);
    }
}
