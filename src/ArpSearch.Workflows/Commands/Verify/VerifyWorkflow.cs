using System.Diagnostics;
using ArpSearch.Distance;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Checks that a table's rows are codes, and that what they claim is true.</summary>
public static class VerifyWorkflow
{
    private const double UsualCoreSeconds = 1;
    private const long FirstLookNodes = ExactEnumeration.NodesPerSecond / 10;

    /// <summary>Checks every row. When cancelled, it returns the rows that are done.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no table.</exception>
    public static VerifyOutcome Run(
        VerifyRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        double seconds = (request.Time?.TotalSeconds * Limits.Threads(request.Threads)) ?? UsualCoreSeconds;
        double nodesOfARow = Math.Min(seconds * ExactEnumeration.NodesPerSecond, 1e15);
        var verifier = new TableVerifier(request.Quick, request.Threads)
        {
            ProofNodes = request.Time is null ? null : (long)Math.Min(nodesOfARow, FirstLookNodes),
            ProofTime = request.Exact ? request.Time ?? TimeSpan.MaxValue : null,
        };
        Table table = StandardRows.Of(request);
        foreach (string note in table.Notes)
            progress.Note(note);

        List<VerifiedRow> done = [];
        foreach (TableRow row in table.Rows)
        {
            var clock = Stopwatch.StartNew();
            VerifiedRow verified = verifier.Verify(row, cancellationToken);
            if (cancellationToken.IsCancellationRequested)
                break;
            done.Add(request.Exact ? verified with { Seconds = clock.Elapsed.TotalSeconds } : verified);
            if (!request.Quick)
                progress.Status($"row {done.Count} of {table.Rows.Count}: {(verified.Ok ? "ok" : "failed")}");
        }

        if (!request.Exact)
            SettleCheapestFirst(done, verifier, nodesOfARow * done.Count, progress, cancellationToken);
        IEnumerable<VerifiedRow> rows = TableVerifier.WithNesting(done);
        return new VerifyOutcome([.. request.Strict ? rows.Select(Strictly) : rows], table, request.Strict);
    }

    /// <summary>
    /// Spends the nodes of all rows on those whose proofs the first look found cheapest. Each row that is still open
    /// then gets an equal share of the rest, for its lower bound.
    /// </summary>
    private static void SettleCheapestFirst(
        List<VerifiedRow> rows,
        TableVerifier verifier,
        double nodes,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        double? Cost(int row) => rows[row].Ok ? rows[row].Design?.Distance?.CostToFinish?.Nodes : null;
        int[] open = [.. Enumerable.Range(0, rows.Count).Where(row => Cost(row) is not null).OrderBy(Cost)];
        foreach ((int rank, int row) in open.Index())
        {
            double share = nodes / (open.Length - rank);
            bool fits = Cost(row) < nodes;
            double allowed = fits ? Math.Max(share, Math.Min(nodes, 4 * Cost(row)!.Value)) : share;
            if (allowed < 2 * FirstLookNodes || cancellation.IsCancellationRequested)
                continue;
            progress.Status($"proof {rank + 1} of {open.Length}: line {rows[row].Line}");
            DistanceEstimate first = rows[row].Design!.Distance!;
            VerifiedRow again = (verifier with { ProofNodes = (long)allowed, Known = first }).Verify(
                rows[row].Row,
                cancellation
            );
            nodes -= again.Design!.Distance!.ProofNodes;
            if (!cancellation.IsCancellationRequested)
                rows[row] = again;
        }
    }

    private static VerifiedRow Strictly(VerifiedRow row) =>
        row.Ok && row.Notes.Count > 0 ? row with { Problems = ["It has a note, and --strict allows none."] } : row;
}
