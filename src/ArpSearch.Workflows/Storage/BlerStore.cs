using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// BLER counts. A row holds the first frames of one seed's stream, so a longer row contains a shorter one of the same
/// seed and replaces it, and rows of different seeds add up. No frame is ever counted twice.
/// </summary>
internal sealed class BlerStore(Database database)
{
    public const string Upsert = """
        ON CONFLICT (design, conditions, ebn0, seed)
        DO UPDATE SET frames = excluded.frames, errors = excluded.errors, bit_errors = excluded.bit_errors,
            bit_error_squares = excluded.bit_error_squares, seconds = excluded.seconds
        WHERE excluded.frames > bler.frames
        """;

    private const string Select = """
        SELECT design, conditions, ebn0, seed, esn0, frames, errors, bit_errors AS bitErrors,
            bit_error_squares AS bitErrorSquares, seconds
        FROM bler WHERE design = @Id
        """;

    public void Save(TurboCode code, BlerPoint point)
    {
        if (point.Frames == 0)
            return;
        (long frames, long errors, long bitErrors, long squares, double seconds) = point.Counts;
        database.Execute(
            "INSERT INTO bler VALUES (@Design, @Conditions, @EbN0, @Seed, @EsN0, @Frames, @Errors, @BitErrors, "
                + $"@BitErrorSquares, @Seconds) {Upsert}",
            new Row(
                code.Id,
                point.Link.ToJson(),
                Math.Round(point.EbN0Db, 6),
                point.Seed,
                point.EsN0Db,
                frames,
                errors,
                bitErrors,
                squares,
                seconds
            )
        );
    }

    /// <summary>The rows of one point, one for each seed.</summary>
    public List<BlerPoint> Streams(TurboCode code, double ebN0Db, Link link) =>
        database
            .Query<Row>(
                $"{Select} AND conditions = @key AND ebn0 = @ebN0 ORDER BY seed",
                new
                {
                    code.Id,
                    key = link.For(code).ToJson(),
                    ebN0 = Math.Round(ebN0Db, 6),
                }
            )
            .ConvertAll(row => row.ToPoint(code));

    /// <summary>Every point of a design, with its seeds added up.</summary>
    public BlerPoint[] Points(TurboCode code) =>
        [
            .. database
                .Query<Row>($"{Select} ORDER BY conditions, ebn0, seed", new { code.Id })
                .GroupBy(row => (row.Conditions, row.EbN0), row => row.ToPoint(code))
                .Select(streams => BlerPoint.Sum([.. streams])),
        ];

    private sealed record Row(
        string Design,
        string Conditions,
        double EbN0,
        long Seed,
        double EsN0,
        long Frames,
        long Errors,
        long BitErrors,
        long BitErrorSquares,
        double Seconds
    )
    {
        public BlerPoint ToPoint(TurboCode code)
        {
            (Link link, string? fault) = Storage.Conditions.Parse(Conditions);
            return new BlerPoint(
                code.K,
                EbN0,
                EsN0,
                new ErrorCounts(Frames, Errors, BitErrors, BitErrorSquares, Seconds)
            )
            {
                Link = link,
                Fault = fault,
                Seed = Seed,
            };
        }
    }
}
