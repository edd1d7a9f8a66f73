using ArpSearch.Distance;

namespace ArpSearch.Workflows.Storage;

/// <summary>A table with one distance for each design, whose bounds only ever tighten.</summary>
internal sealed class DistanceStore
{
    private readonly Database database;
    private readonly string table;

    private DistanceStore(Database database, string table) => (this.database, this.table) = (database, table);

    /// <summary>The most that any method has shown.</summary>
    public static DistanceStore Tightest(Database database) => new(database, "distances");

    /// <summary>What the scoreboard's one fixed analysis showed, so that its multiplicities can be compared.</summary>
    public static DistanceStore Audits(Database database) => new(database, "audits");

    public void Tighten(string design, DistanceEstimate distance) =>
        database.Transaction(() =>
        {
            DistanceEstimate known = Get(design)?.Tightened(distance) ?? distance;
            database.Execute(
                $"INSERT OR REPLACE INTO {table} VALUES ($0, $1, $2, $3, $4, $5, $6)",
                design,
                known.Upper,
                known.Lower,
                known.Spectrum[0].Count,
                known.Method,
                Json.Write(known.Witness),
                Json.Write(known.Spectrum)
            );
        });

    public DistanceEstimate? Get(string design) =>
        Read("WHERE design = $0", design).Select(row => row.Distance).SingleOrDefault();

    public List<(string Design, DistanceEstimate Distance)> All() => Read("");

    private List<(string Design, DistanceEstimate Distance)> Read(string filter, params object[] values) =>
        database.Query(
            row =>
                (
                    row.GetString(0),
                    new DistanceEstimate(
                        row.GetString(1),
                        row.GetInt32(2),
                        Json.Read<SpectrumLine[]>(row.GetString(3)),
                        Json.Read<int[]>(row.GetString(4))
                    )
                ),
            $"SELECT design, method, lower, spectrum, witness FROM {table} {filter}",
            values
        );
}
