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
        Table table = TableReader.Read(request.Table);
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

        return new VerifyOutcome([.. TableVerifier.WithNesting(done)], table);
    }
}
