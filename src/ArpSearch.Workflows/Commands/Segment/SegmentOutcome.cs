using ArpSearch.Codes;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>A transport block as code blocks.</summary>
public sealed class SegmentOutcome : Outcome
{
    private readonly Segmentation split;

    internal SegmentOutcome(Segmentation split) => this.split = split;

    /// <summary>The sizes in the order sent, each with how many blocks have it.</summary>
    public IReadOnlyList<(int K, int Count)> Blocks => split.Blocks;

    /// <summary>Filler bits in all.</summary>
    public int Fillers => split.Fillers;

    /// <summary>Check bits added to each block.</summary>
    public int CrcBits => split.CrcBits;

    /// <inheritdoc/>
    public override string ToText()
    {
        string table = TextTable.Of(Blocks, ("K", kind => kind.K), ("blocks", kind => kind.Count));
        return $"{table}{Fillers} filler bits in all; {CrcBits} CRC bits in each block.";
    }

    private protected override object Document() =>
        new
        {
            Blocks = Blocks.Select(kind => new { kind.K, kind.Count }),
            Fillers,
            CrcBits,
        };
}
