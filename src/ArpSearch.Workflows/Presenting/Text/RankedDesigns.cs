using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>The table of designs that the terminal and reports share.</summary>
internal static class RankedDesigns
{
    /// <summary>The link of the BLERs stands in the caption if they share one, and otherwise in a column.</summary>
    public static Grid Table(IReadOnlyList<Design> designs)
    {
        ILookup<(int, int), Design> sizes = designs.ToLookup(design => (design.Code.K, design.Code.N));
        (Design Design, BlerPoint? Point)[] rows =
        [
            .. designs.Select(design => (design, Shown(design, sizes[(design.Code.K, design.Code.N)]))),
        ];
        BlerPoint[] links =
        [
            .. rows.Select(row => row.Point).OfType<BlerPoint>().DistinctBy(point => (point.Link, point.Fault)),
        ];
        string ties = designs.Any(design => design.IsTied)
            ? " Designs of one tie could not be told apart by BLER."
            : "";
        string link = links is [BlerPoint only] ? $" Each BLER is for {LinkText.Of(only)}." : "";
        return Grid.Of(
            $"Best first.{ties}{link}",
            rows,
            ("rank", row => row.Design.IsTied ? $"{row.Design.Rank} (tie {row.Design.Tier})" : row.Design.Rank),
            ("id", row => row.Design.Code.Id),
            ("K", row => row.Design.Code.K),
            ("rate", row => row.Design.Code.Rate),
            ("Q", row => (row.Design.Code.Interleaver as ArpInterleaver)?.Q),
            ("span", row => row.Design.Code.Interleaver.Span()),
            ("girth", row => row.Design.Code.Interleaver.CorrelationGirth()),
            ("distance", row => ResultText.Distance(row.Design.Distance)),
            ("codewords", row => ResultText.Count(row.Design.Distance?.Spectrum[0])),
            ("Eb/N0", row => row.Point?.EbN0Db),
            ("BLER [95 %], errors/frames", row => row.Point is null ? null : ResultText.BlerWithCounts(row.Point)),
            ("link", row => row.Point is null || links.Length == 1 ? null : LinkText.Of(row.Point))
        );
    }

    /// <summary>
    /// The point that the most designs of its size share, so that the column compares like with like.
    /// </summary>
    private static BlerPoint? Shown(Design design, IEnumerable<Design> peers)
    {
        int Sharing(BlerPoint point) =>
            peers.Count(peer =>
                peer.Bler.Any(theirs =>
                    (theirs.EbN0Db, theirs.Fault, theirs.Link) == (point.EbN0Db, point.Fault, point.Link)
                )
            );
        return design.Bler.MaxBy(point => (point.Fault is null, Sharing(point), point.Frames));
    }
}
