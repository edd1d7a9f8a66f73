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

    public void Save(TurboCode code, BlerPoint point)
    {
        if (point.Frames == 0)
            return;
        database.Execute(
            $"INSERT INTO bler VALUES ($0, $1, $2, $3, $4, $5, $6, $7, $8, $9) {Upsert}",
            code.Id,
            Conditions.Describe(point.Settings),
            Math.Round(point.EbN0Db, 6),
            point.Settings.Seed,
            point.EsN0Db,
            point.Frames,
            point.Errors,
            point.BitErrors,
            point.Counts.BitErrorSquares,
            point.Counts.Seconds
        );
    }

    /// <summary>The rows of one point, one for each seed.</summary>
    public List<BlerPoint> Streams(TurboCode code, double ebN0Db, SimulationSettings settings) =>
        Read(code, "AND conditions = $1 AND ebn0 = $2", Conditions.Describe(settings), Math.Round(ebN0Db, 6));

    /// <summary>Every point of a design, with its seeds added up.</summary>
    public BlerPoint[] Points(TurboCode code) =>
        [
            .. Read(code, "")
                .GroupBy(point => (Conditions.Describe(point.Settings), point.EbN0Db))
                .Select(streams => BlerPoint.Sum([.. streams])),
        ];

    private List<BlerPoint> Read(TurboCode code, string filter, params object[] values) =>
        database.Query(
            row => new BlerPoint(
                code.K,
                row.GetDouble(2),
                row.GetDouble(4),
                new ErrorCounts(row.GetInt64(5), row.GetInt64(6), row.GetInt64(7), row.GetInt64(8), row.GetDouble(9))
            )
            {
                Settings = Conditions.Parse(row.GetString(1)) with { Seed = row.GetInt64(3) },
            },
            $"SELECT * FROM bler WHERE design = $0 {filter} ORDER BY conditions, ebn0, seed",
            [code.Id, .. values]
        );
}
