using System.Globalization;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>What checking a table found.</summary>
public sealed class VerifyOutcome : Outcome
{
    private readonly Table table;
    private readonly bool failsOnNotes;

    internal VerifyOutcome(IReadOnlyList<VerifiedRow> rows, Table table, bool isStrict) =>
        (Rows, this.table, failsOnNotes) = (rows, table, isStrict && table.Notes.Count > 0);

    /// <summary>The rows that were checked, in the order of the file.</summary>
    public IReadOnlyList<VerifiedRow> Rows { get; }

    /// <summary>What is worth knowing about the file as a whole.</summary>
    public IReadOnlyList<string> Notes => table.Notes;

    /// <inheritdoc/>
    public override bool Succeeded => !failsOnNotes && Rows.Count == table.Rows.Count && Rows.All(row => row.Ok);

    /// <inheritdoc/>
    public override string ToText()
    {
        string grid = TextTable.Of(
            Rows,
            ("line", row => row.Line),
            ("result", row => row.Ok ? "ok" : "FAILED"),
            ("id", row => row.Design?.Code.Id),
            ("K", row => row.Design?.Code.K),
            ("rate", row => row.Design?.Code.Rate),
            ("span", row => row.Design?.Code.Interleaver.Span()),
            ("girth", row => row.Design?.Code.Interleaver.CorrelationGirth()),
            ("distance", row => ResultText.Distance(row.Design?.Distance)),
            ("codewords", row => ResultText.Count(row.Design?.Distance?.Spectrum[0])),
            ("seconds", row => row.Seconds?.ToString("0.0", CultureInfo.InvariantCulture)),
            ("parallelism", row => row.Design is null ? null : Parallelism(row.Design.Code.Interleaver))
        );
        IEnumerable<string> notes = RowNotes
            .Of(Rows.Select(row => (row.Line, row.Notes)))
            .Select(entry => $"note, {entry.Place}: {entry.Note}\n");
        IEnumerable<string> failures =
            from row in Rows
            from problem in row.Problems
            select $"FAILED, line {row.Line}: {problem}\n";
        IEnumerable<string> open = Rows.Where(row => row.ProofSeconds is not null).Select(OpenLine);
        string total = $"{Rows.Count(row => row.Ok)} of {table.Rows.Count} rows pass.";
        total +=
            Rows.Count < table.Rows.Count ? $"\nInterrupted. Rows not checked: {table.Rows.Count - Rows.Count}." : "";
        total += failsOnNotes ? "\nFAILED: the file has a note, and --strict allows none." : "";
        return $"{grid}\n{string.Concat(open)}{string.Concat(notes)}{string.Concat(failures)}{total}";
    }

    private protected override object Document() =>
        new
        {
            Ok = Succeeded,
            Rows = Rows.Select(RowJson),
            Notes = Notes.Count > 0 ? Notes : null,
        };

    private static string OpenLine(VerifiedRow row)
    {
        string task = row.Design!.Distance!.IsExact ? "counting its codewords" : "a proof";
        return $"open, line {row.Line}: {task} would take roughly {ResultText.RoughTime(row.ProofSeconds!.Value)}.\n";
    }

    private static object RowJson(VerifiedRow row) =>
        new
        {
            row.Line,
            row.Ok,
            row.Problems,
            row.Notes,
            row.Source,
            row.ProofSeconds,
            row.Seconds,
            TailBitingPossible = row.Design?.Code.Constituent.CanTailBite(row.Design.Code.Interleaver.Length),
            Design = row.Design is null ? null : new DesignJson(row.Design),
        };

    private static string Parallelism(Interleaver interleaver)
    {
        IReadOnlyList<int> degrees = interleaver.ParallelismDegrees();
        bool hasAll = degrees.Count == Arithmetic.Divisors(interleaver.Length).Count();
        return hasAll ? "every divisor" : string.Join(',', degrees);
    }
}
