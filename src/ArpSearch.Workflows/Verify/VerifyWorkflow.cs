using ArpSearch.Workflows.Tables;

namespace ArpSearch.Workflows;

/// <summary>Checks that a table's rows are codes, and that what they claim is true.</summary>
public static class VerifyWorkflow
{
    /// <summary>Checks every row. When cancelled, it returns the rows that are done.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no table.</exception>
    public static VerifyOutcome Run(
        VerifyRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        int cores = Limits.Threads(request.Threads);
        var verifier = new TableVerifier(request.Quick, request.Threads)
        {
            ProofSeconds = request.Time?.TotalSeconds * cores,
        };
        Table table = TableReader.Read(request.Table, request.Columns);
        foreach (string note in table.Notes)
            progress.Note(note);

        List<VerifiedRow> done = [];
        foreach (TableRow row in table.Rows)
        {
            VerifiedRow verified = verifier.Verify(row, cancellationToken);
            if (cancellationToken.IsCancellationRequested)
                break;
            done.Add(verified);
            if (!request.Quick)
                progress.Status($"row {done.Count} of {table.Rows.Count}: {(verified.Ok ? "ok" : "failed")}");
        }

        IEnumerable<VerifiedRow> rows = TableVerifier.WithNesting(done);
        return new VerifyOutcome([.. request.Strict ? rows.Select(Strictly) : rows], table, request.Strict);
    }

    private static VerifiedRow Strictly(VerifiedRow row) =>
        row.Ok && row.Notes.Count > 0 ? row with { Problems = ["It has a note, and --strict allows none."] } : row;
}
