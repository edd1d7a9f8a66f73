using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The cells of one line of a file, before any of them has a meaning.</summary>
/// <param name="Number">The line or spreadsheet row, from 1.</param>
/// <param name="Cells">Their text.</param>
internal sealed record Line(int Number, IReadOnlyList<string> Cells)
{
    /// <summary>Whether it starts with #. It may still be a row whose label does.</summary>
    public bool IsComment { get; init; }

    /// <summary>Whether it is written as a sentence is, so that its cells may be mere words.</summary>
    public bool IsProse { get; init; }

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last one that is filled.</summary>
    public int Width => Cells.Count - Cells.Reverse().TakeWhile(cell => cell.Length == 0).Count();

    public string Text => string.Join(' ', Filled);
}

/// <summary>One design of a table, as the options that spell it out and the figures claimed for it.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Values">Its cells by option name; empty ones are left out.</param>
internal sealed record TableRow(int Line, IReadOnlyDictionary<string, string> Values)
{
    /// <summary>Why it cannot be read.</summary>
    public string? Problem { get; init; }

    /// <summary>What was restored or assumed in reading it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What it seems to claim in columns that are not read. It is still a code, but does not verify.</summary>
    public IReadOnlyList<string> UnreadClaims { get; init; } = [];

    public NamedOptions Fields => new(Values, name => $"column {(name.Length == 1 ? name.ToUpperInvariant() : name)}");

    /// <summary>Reads a value for a guess about the row, where failing to is no error yet.</summary>
    public static T? OrNothing<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException)
        {
            // The row is read again when it is checked, and the error is reported then.
            return default;
        }
    }

    public TableRow With(string name, string? value, string? note = null) =>
        this with
        {
            Values = Fields.With((name, value)).Values,
            Notes = note is null ? Notes : [.. Notes, note],
        };

    public TableRow Noting(string note) => Notes.Contains(note) ? this : this with { Notes = [.. Notes, note] };

    /// <summary>Only the first problem is kept, since others often follow from it.</summary>
    public TableRow Failing(string problem) => this with { Problem = Problem ?? problem };

    /// <summary>The row's code. Its rate is not compared with the masks here.</summary>
    public TurboCode ToCode()
    {
        if (Problem is not null)
            throw new InvalidInputException(Problem);
        if (!Values.Keys.Any(Columns.GivesInterleaver))
            throw new InvalidInputException("The row has no interleaver: fill in P and S, or f1 and f2.");
        TurboCode code = CodeOptions.Describe(Fields).ToCode();
        if (code.Selection is RateMatching && !((string[])["length", "rate-matching", "standard"]).Any(Fields.Has))
        {
            throw new InvalidInputException(
                $"No masks are given for rate {Fields.Text("rate")}, in this row or in a table of masks "
                    + $"for K = {code.K}. Add them."
            );
        }

        StatedSizes.Check(Fields, code);
        return code;
    }
}
