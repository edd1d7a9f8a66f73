using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which transport block to split.</summary>
/// <param name="Bits">Its bits, its own CRC included.</param>
public sealed record SegmentRequest(int Bits)
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [
            new("bits", "B", "Bits in the transport block, its own CRC included"),
            .. DeclaredOptions.Of<SegmentRequest>(),
            new("largest", "Z", "The largest code block, in bits or as in 1504B (default: 6144)"),
        ];

    /// <summary>How it is split.</summary>
    [Option("As TS 36.212 splits it, or into blocks of one size")]
    public SegmentationRule Rule { get; init; }

    /// <summary>The largest code block, in bits. It must be one of the rule's sizes.</summary>
    public int Largest { get; init; } = LteInterleavers.LargestStandardSize;

    internal static SegmentRequest Parse(NamedOptions options) =>
        DeclaredOptions.Read(
            options,
            new SegmentRequest(options.Required("bits", ValueText.Integer, "--bits 12024"))
        ) with
        {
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
