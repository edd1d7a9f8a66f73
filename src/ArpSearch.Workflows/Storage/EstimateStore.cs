using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// Rare-event estimates, which are never mixed with counts. Runs of one seed share noise, so the one with more decodes
/// replaces the other. Runs of different seeds are independent, and are pooled.
/// </summary>
internal sealed class EstimateStore(Database database)
{
    public const string Upsert = """
        ON CONFLICT (design, conditions, ebn0, seed)
        DO UPDATE SET bler = excluded.bler, low = excluded.low, high = excluded.high, decodes = excluded.decodes,
            doubt = excluded.doubt
        WHERE excluded.decodes > estimates.decodes
        """;

    public void Save(TurboCode code, BlerEstimate estimate) =>
        database.Execute(
            $"INSERT INTO estimates VALUES ($0, $1, $2, $3, $4, $5, $6, $7, $8, $9) {Upsert}",
            code.Id,
            Conditions.Describe(estimate.Settings),
            Math.Round(estimate.EbN0Db, 6),
            estimate.Settings.Seed,
            estimate.EsN0Db,
            estimate.Bler,
            estimate.BlerInterval.Low,
            estimate.BlerInterval.High,
            estimate.Decodes,
            Names.Of(estimate.Doubt)
        );

    /// <summary>The seeds of a design's estimates, under any conditions.</summary>
    public List<long> Seeds(TurboCode code) =>
        database.Query(row => row.GetInt64(0), "SELECT DISTINCT seed FROM estimates WHERE design = $0", code.Id);

    /// <summary>Every point of a design, with its seeds pooled.</summary>
    public BlerEstimate[] Points(TurboCode code) =>
        [
            .. Unpooled(code)
                .GroupBy(point => (Conditions.Describe(point.Settings), point.EbN0Db))
                .Select(runs => BlerEstimate.Pool([.. runs])),
        ];

    /// <summary>Every point of a design, one for each seed.</summary>
    public List<BlerEstimate> Unpooled(TurboCode code) =>
        database.Query(
            row => new BlerEstimate(
                row.GetDouble(2),
                row.GetDouble(4),
                row.GetDouble(5),
                (row.GetDouble(6), row.GetDouble(7))
            )
            {
                Settings = Conditions.Parse(row.GetString(1)) with { Seed = row.GetInt64(3) },
                Decodes = row.GetInt64(8),
                Doubt = Names.Parse<EstimateDoubt>(row.GetString(9), "doubt"),
            },
            "SELECT * FROM estimates WHERE design = $0 ORDER BY conditions, ebn0, seed",
            code.Id
        );
}
