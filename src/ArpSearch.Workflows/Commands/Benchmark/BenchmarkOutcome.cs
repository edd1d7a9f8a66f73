using ArpSearch.Decoding;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>The speed of one case.</summary>
/// <param name="K">Information bits in a block.</param>
/// <param name="Case">The rate and the iterations, in words.</param>
/// <param name="EbN0Db">The Eb/N0, in dB.</param>
/// <param name="InfoMbps">This simulator's information Mb/s.</param>
/// <param name="PeerMbps">The peer's, if there is one.</param>
/// <param name="Ratio">The median of ours over the peer's.</param>
public sealed record BenchmarkRow(int K, string Case, double EbN0Db, double InfoMbps, double? PeerMbps, double? Ratio);

/// <summary>The speed of the simulator on this machine.</summary>
public sealed class BenchmarkOutcome : Outcome
{
    private readonly int runs;

    internal BenchmarkOutcome(IReadOnlyList<BenchmarkRow> rows, int runs) => (Rows, this.runs) = (rows, runs);

    /// <summary>The medians of each case.</summary>
    public IReadOnlyList<BenchmarkRow> Rows { get; }

    /// <summary>The width of the vectors that the decoder used.</summary>
    public int VectorBits { get; } = VectorWidth.Widest;

    /// <inheritdoc/>
    public override string ToText()
    {
        string table = TextTable.Of(
            Rows,
            ("K", row => row.K),
            ("case", row => row.Case),
            ("Eb/N0", row => row.EbN0Db),
            ("Mb/s", row => Invariant($"{row.InfoMbps:0}")),
            ("peer Mb/s", row => Invariant($"{row.PeerMbps:0.0}")),
            ("ratio", row => Invariant($"{row.Ratio:0.0}"))
        );
        return $"{table}Medians of {runs} runs on one thread with {VectorBits}-bit vectors.";
    }

    private protected override object Document() =>
        new
        {
            VectorBits,
            Rows = Rows.Select(row => new
            {
                row.K,
                row.Case,
                Ebn0 = row.EbN0Db,
                row.InfoMbps,
                row.PeerMbps,
                row.Ratio,
            }),
        };
}
