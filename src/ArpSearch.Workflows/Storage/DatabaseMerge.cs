namespace ArpSearch.Workflows.Storage;

/// <summary>The union of two databases. Merging the same file again changes nothing.</summary>
internal static class DatabaseMerge
{
    // Of two copies of a run, the one that has come further stands, with its ranking.
    private const string FurtherRunStands = """
        ON CONFLICT (id) DO UPDATE
        SET (command, options, budget, version, status, message, updated, attempts, seconds, funnel, checkpoint) = (
            excluded.command, excluded.options, excluded.budget, excluded.version, excluded.status, excluded.message,
            excluded.updated, excluded.attempts, excluded.seconds, excluded.funnel, excluded.checkpoint)
        WHERE (excluded.attempts, excluded.updated) > (runs.attempts, runs.updated)
        """;

    /// <summary>
    /// Adds all that <paramref name="source"/> knows to <paramref name="target"/>, and returns the number of new
    /// designs.
    /// </summary>
    public static int Merge(Database target, Database source)
    {
        // Children are read before their parents, so that a source which is still being written yields no orphans.
        List<object?[]> findings = Rows(source, "findings");
        List<object?[]> targets = Rows(source, "targets");
        List<object?[]> bler = Rows(source, "bler");
        List<object?[]> estimates = Rows(source, "estimates");
        var proofs = new ProofStore(source).All();
        var (distances, audits) = (DistanceStore.Tightest(source).All(), DistanceStore.Audits(source).All());
        List<object?[]> designs = Rows(source, "designs"),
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

            IEnumerable<object?[]> taken = runs.Where(row => Insert(target, "runs", row, FurtherRunStands) > 0);
            HashSet<object?> advanced = [.. taken.Select(row => row[0])];
            foreach (object? run in advanced)
                target.Execute("DELETE FROM targets WHERE run = $0", run);
            foreach (object?[] row in targets.Where(row => advanced.Contains(row[0])))
                Insert(target, "targets", row, "");
            foreach (object?[] row in findings)
            {
                string action = advanced.Contains(row[0])
                    ? "UPDATE SET family = excluded.family, rank = excluded.rank, tier = excluded.tier"
                    : "NOTHING";
                Insert(target, "findings", row, $"ON CONFLICT (design, run) DO {action}");
            }
        });
        return added;
    }

    private static List<object?[]> Rows(Database database, string table) =>
        database.Query(
            row => Enumerable.Range(0, row.FieldCount).Select(object? (column) => row.GetValue(column)).ToArray(),
            $"SELECT * FROM {table}"
        );

    private static int Insert(Database database, string table, object?[] row, string onConflict) =>
        database.Execute(
            $"INSERT INTO {table} VALUES ({string.Join(", ", row.Select((_, i) => $"${i}"))}) {onConflict}",
            row
        );
}
