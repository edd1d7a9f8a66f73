using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using Microsoft.Data.Sqlite;

namespace ArpSearch.Workflows.Storage;

/// <summary>The Eb/N0 that each run measured for its winner at its target BLER.</summary>
internal sealed class TargetStore(Database database)
{
    public void Save(string run, string design, OperatingResult result) =>
        database.Execute(
            "INSERT OR REPLACE INTO targets VALUES ($0, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
            run,
            design,
            Conditions.Describe(result.Link),
            result.TargetBler,
            result.Required.EbN0Db,
            result.Required.Margin,
            Names.Of(result.Required.Estimator),
            result.BaselineRequired?.EbN0Db,
            result.BaselineRequired?.Margin,
            result.BaselineRequired is null ? null : Names.Of(result.BaselineRequired.Estimator),
            result.NormalApproximationEbN0Db,
            Names.Of(result.Baseline)
        );

    public bool IsEmpty => database.Query(_ => true, "SELECT 1 FROM targets LIMIT 1").Count == 0;

    /// <summary>The given run's, or else the latest.</summary>
    public OperatingResult? Get(string design, string? run) =>
        database
            .Query(
                row => new OperatingResult(row.GetDouble(3), Required(row, 4))
                {
                    Link = Conditions.Parse(row.GetString(2)),
                    Baseline = Names.Parse<Standard>(row.GetString(11), "standard"),
                    BaselineRequired = row.IsDBNull(7) ? null : Required(row, 7),
                    NormalApproximationEbN0Db = row.IsDBNull(10) ? null : row.GetDouble(10),
                },
                """
                SELECT targets.* FROM targets JOIN runs ON runs.id = run
                WHERE design = $0 AND ($1 IS NULL OR run = $1) ORDER BY updated DESC LIMIT 1
                """,
                design,
                run
            )
            .SingleOrDefault();

    private static RequiredSnr Required(SqliteDataReader row, int first) =>
        new(row.GetDouble(first), row.GetDouble(first + 1), double.NaN, [])
        {
            Estimator = Names.Parse<BlerEstimator>(row.GetString(first + 2), "estimator"),
        };
}
