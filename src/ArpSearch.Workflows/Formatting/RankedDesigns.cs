using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Formatting;

/// <summary>The table of designs that the terminal and reports share.</summary>
internal static class RankedDesigns
{
    public const string Ties = "Designs of one tie could not be told apart by BLER.";

    public static Grid Table(IReadOnlyList<Design> designs)
    {
        string Rank(Design design) =>
            DesignJson.IsTied(design, designs) ? $"{design.Rank} (tie {design.Tier})" : $"{design.Rank}";

        string? Bler(Design design) =>
            Shown(design, designs) is BlerPoint point ? ResultText.BlerWithCounts(point) : null;

        return Grid.Of(
            $"Best first. {Ties}",
            designs,
            ("rank", Rank),
            ("id", design => design.Code.Id),
            ("K", design => design.Code.K),
            ("rate", design => design.Code.Rate),
            ("Q", design => (design.Code.Interleaver as ArpInterleaver)?.Q),
            ("span", design => design.Code.Interleaver.Span()),
            ("girth", design => design.Code.Interleaver.CorrelationGirth()),
            ("distance", design => ResultText.Distance(design.Distance)),
            ("codewords", design => ResultText.Count(design.Distance?.Spectrum[0])),
            ("Eb/N0", design => Shown(design, designs)?.EbN0Db),
            ("BLER [95 %], errors/frames", Bler)
        );
    }

    /// <summary>
    /// The point that the most designs of its size share, so that the column compares like with like.
    /// </summary>
    private static BlerPoint? Shown(Design design, IReadOnlyList<Design> designs)
    {
        IEnumerable<Design> peers = designs.Where(other =>
            other.Code.K == design.Code.K && other.Code.N == design.Code.N
        );
        int Sharing(BlerPoint point) => peers.Count(peer => peer.Bler.Any(theirs => theirs.EbN0Db == point.EbN0Db));
        return design.Bler.MaxBy(point => (!point.Settings.Decoder.HasFaultyStop, Sharing(point), point.Frames));
    }
}
