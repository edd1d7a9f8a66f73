using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Formats.Options;

namespace ArpSearch.Cli.Commands;

internal static class SegmentCommand
{
    public static Verb Verb { get; } =
        new(
            "segment",
            "Split a transport block into code blocks",
            "segment --bits 12024",
            [
                new("bits", "B", "Bits in the transport block, its own CRC included"),
                new("rule", "NAME", "lte (TS 36.212; default), or equal: blocks of one size"),
            ],
            Run
        );

    private static ExitCode Run(Invocation call)
    {
        Segmentation split = Segmentation.Of(
            call.Fields.Required("bits", Spelling.Integer, "--bits 12024"),
            call.Fields.Choice<SegmentationRule>("rule") ?? default
        );
        return call.Print(
            () =>
                new
                {
                    Blocks = split.Blocks.Select(kind => new { K = kind.Size, kind.Count }),
                    split.Fillers,
                    split.CrcBits,
                },
            () =>
                $"{TextTable.Of(split.Blocks, ("K", kind => kind.Size), ("blocks", kind => kind.Count))}"
                + $"{split.Fillers} filler bits in all; {split.CrcBits} CRC bits in each block."
        );
    }
}
