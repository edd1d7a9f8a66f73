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
                $"INSERT OR REPLACE INTO {table} VALUES (@design, @Upper, @Lower, @Count, @Method, @witness, @spectrum)",
                new
                {
                    design,
                    known.Upper,
                    known.Lower,
                    known.Spectrum[0].Count,
                    known.Method,
                    witness = CanonicalJson.Write(known.Witness),
                    spectrum = CanonicalJson.Write(known.Spectrum),
                }
            );
        });

    public DistanceEstimate? Get(string design) =>
        Read("WHERE design = @design", new { design }).Select(row => row.Distance).SingleOrDefault();

    public List<(string Design, DistanceEstimate Distance)> All() => Read("", null);

    private List<(string Design, DistanceEstimate Distance)> Read(string filter, object? values) =>
        database
            .Query<(string Design, string Method, int Lower, string Spectrum, string Witness)>(
                $"SELECT design, method, lower, spectrum, witness FROM {table} {filter}",
                values
            )
            .ConvertAll(row =>
                (
                    row.Design,
                    new DistanceEstimate(
                        row.Method,
                        row.Lower,
                        CanonicalJson.Read<SpectrumLine[]>(row.Spectrum),
                        CanonicalJson.Read<int[]>(row.Witness)
                    )
                )
            );
}
