using Row = System.Collections.Generic.IDictionary<string, object>;

namespace ArpSearch.Workflows.Storage;

/// <summary>The union of two databases. Merging the same file again changes nothing.</summary>
internal static class DatabaseMerge
{
    // Of two copies of a run, the one that has come further stands, with its ranking.
    private const string FurtherRunStands = """
        ON CONFLICT (id) DO UPDATE
        SET (command, options, budget, version, status, message, updated, attempts, seconds, funnel, checkpoint, notes) = (
            excluded.command, excluded.options, excluded.budget, excluded.version, excluded.status, excluded.message,
            excluded.updated, excluded.attempts, excluded.seconds, excluded.funnel, excluded.checkpoint, excluded.notes)
        WHERE (excluded.attempts, excluded.updated) > (runs.attempts, runs.updated)
        """;

    /// <summary>
    /// Adds all that <paramref name="source"/> knows to <paramref name="target"/>, and returns the number of new
    /// designs.
    /// </summary>
    public static int Merge(Database target, Database source)
    {
        // Children are read before their parents, so that a source which is still being written yields no orphans.
        List<Row> findings = Rows(source, "findings");
        List<Row> targets = Rows(source, "targets");
        List<Row> bler = Rows(source, "bler");
        List<Row> estimates = Rows(source, "estimates");
        List<Row> traps = Rows(source, "traps");
        var proofs = new ProofStore(source).All();
        var (distances, audits) = (DistanceStore.Tightest(source).All(), DistanceStore.Audits(source).All());
        List<Row> designs = Rows(source, "designs"),
            runs = Rows(source, "runs");
        int added = 0;
        target.Transaction(() =>
        {
            added = designs.Sum(row => Insert(target, "designs", row, "ON CONFLICT DO NOTHING"));
            distances.ForEach(row => DistanceStore.Tightest(target).Tighten(row.Design, row.Distance));
            audits.ForEach(row => DistanceStore.Audits(target).Tighten(row.Design, row.Distance));
            proofs.ForEach(row => new ProofStore(target).Add(row.Design, row.Pieces, row.Engine));
            bler.ForEach(row => Insert(target, "bler", row, BlerStore.Upsert));
            estimates.ForEach(row => Insert(target, "estimates", row, EstimateStore.Upsert));
            traps.ForEach(row => Insert(target, "traps", row, TrapStore.Upsert));

            IEnumerable<Row> taken = runs.Where(row => Insert(target, "runs", row, FurtherRunStands) > 0);
            HashSet<object> advanced = [.. taken.Select(row => row["id"])];
            foreach (object run in advanced)
                target.Execute("DELETE FROM targets WHERE run = @run", new { run });
            foreach (Row row in targets.Where(row => advanced.Contains(row["run"])))
                Insert(target, "targets", row, "");
            foreach (Row row in findings)
            {
                string action = advanced.Contains(row["run"])
                    ? "UPDATE SET family = excluded.family, rank = excluded.rank, tier = excluded.tier"
                    : "NOTHING";
                Insert(target, "findings", row, $"ON CONFLICT (design, run) DO {action}");
            }
        });
        return added;
    }

    private static List<Row> Rows(Database database, string table) =>
        [.. database.Query<object>($"SELECT * FROM {table}").Cast<Row>()];

    private static int Insert(Database database, string table, Row row, string onConflict) =>
        database.Execute($"INSERT INTO {table} VALUES (@{string.Join(", @", row.Keys)}) {onConflict}", row);
}
