using ArpSearch.Cli.Output;
using ArpSearch.Formats;
using ArpSearch.Formats.Tables;

namespace ArpSearch.Cli.Commands;

internal static class VerifyCommand
{
    public static Verb Verb { get; } =
        new(
            "verify",
            "Check every row of a table: CSV, TSV, xlsx, JSON, Markdown or text pasted from a document",
            "verify candidates/published/arp.csv --quick",
            [
                new("quick", null, "Leave out the search for each distance"),
                new("time", "TIME", "About how long to spend on proving each row's distance"),
                Verb.Threads,
            ],
            Run
        )
        {
            Arguments = ("TABLE", "The file", 1, 1),
        };

    private static ExitCode Run(Invocation call)
    {
        call.Fields.AtMostOne("quick", "time");
        var verifier = new TableVerifier(call.Fields.Switch("quick"), call.Threads)
        {
            ProofSeconds = call.Fields.Duration("time")?.TotalSeconds * Limits.Threads(call.Threads),
        };
        Table table = TableReader.Read(call.Arguments[0]);
        foreach (string note in table.Notes)
            call.Say($"note: {note}");
        List<Verdict> done = [];
        foreach (TableRow row in table.Rows)
        {
            Verdict verdict = verifier.Verify(row, call.Cancellation);
            if (call.IsInterrupted)
                break;
            done.Add(verdict);
            if (!verifier.Quick)
                call.Say($"row {done.Count} of {table.Rows.Count}: {(verdict.Ok ? "ok" : "failed")}");
        }

        Verdict[] verdicts = [.. TableVerifier.WithNesting(done)];
        return call.Print(
            () =>
                new
                {
                    Rows = verdicts.Select(verdict => new
                    {
                        verdict.Row.Line,
                        verdict.Ok,
                        verdict.Problems,
                        verdict.Notes,
                        Source = verdict.Row.Fields.Text("source"),
                        TailBitingPossible = verdict.Design?.Code.Constituent.CanTailBite(
                            verdict.Design.Code.Interleaver.Length
                        ),
                        Design = verdict.Design is { } design ? DesignJson.Of(design) : null,
                    }),
                    Notes = table.Notes.Count > 0 ? table.Notes : null,
                },
            () => Text(verdicts, table.Rows.Count),
            verdicts.All(verdict => verdict.Ok) ? ExitCode.Done : ExitCode.No
        );
    }

    private static string Text(Verdict[] verdicts, int rows) =>
        TextTable.Of(
            verdicts,
            ("line", verdict => verdict.Row.Line),
            ("result", verdict => verdict.Ok ? "ok" : "FAILED"),
            ("id", verdict => verdict.Design?.Code.Id),
            ("K", verdict => verdict.Design?.Code.K),
            ("rate", verdict => verdict.Design?.Code.Rate),
            ("span", verdict => verdict.Design?.Code.Interleaver.Span()),
            ("girth", verdict => verdict.Design?.Code.Interleaver.CorrelationGirth()),
            ("distance", verdict => Wording.Distance(verdict.Design?.Distance)),
            ("codewords", verdict => Wording.Count(verdict.Design?.Distance?.Spectrum[0])),
            ("parallelism", verdict => verdict.Design?.Code.Interleaver is not { } interleaver ? null
                : interleaver.ParallelismDegrees() is var degrees
                && degrees.Count == Arithmetic.Divisors(interleaver.Length).Count()
                    ? "every divisor"
                : string.Join(',', degrees))
        )
        + "\n"
        + string.Concat(
            RowNotes
                .Of(verdicts.Select(verdict => (verdict.Row.Line, verdict.Notes)))
                .Select(entry => $"note, {entry.Place}: {entry.Note}\n")
        )
        + string.Concat(
            verdicts.SelectMany(verdict =>
                verdict.Problems.Select(problem => $"FAILED, line {verdict.Row.Line}: {problem}\n")
            )
        )
        + $"{verdicts.Count(verdict => verdict.Ok)} of {rows} rows pass.";
}
