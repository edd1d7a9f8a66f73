using ArpSearch.Codes;
using ArpSearch.Formats.Options;

namespace ArpSearch.Formats.Tables;

/// <summary>The cells of one line of a file, before any of them has a meaning.</summary>
/// <param name="Number">The line or spreadsheet row, from 1.</param>
/// <param name="Cells">Their text.</param>
internal sealed record Line(int Number, IReadOnlyList<string> Cells);

/// <summary>One design of a table, as the options that spell it out and the figures claimed for it.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Values">Its cells by option name; empty ones are left out.</param>
internal sealed record TableRow(int Line, IReadOnlyDictionary<string, string> Values)
{
    /// <summary>Why it cannot be read.</summary>
    public string? Problem { get; init; }

    /// <summary>What was restored or assumed in reading it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Fields Fields => new(Values, name => $"column {(name.Length == 1 ? name.ToUpperInvariant() : name)}");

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
        this with { Values = Fields.With((name, value)).Values, Notes = note is null ? Notes : [.. Notes, note] };

    /// <summary>The row's code. Its rate is not compared with the masks here.</summary>
    public TurboCode ToCode()
    {
        if (Problem is not null)
            throw new InvalidInputException(Problem);
        if (!((string[])["p", "qpp", "indices"]).Any(Fields.Has))
            throw new InvalidInputException("The row has no interleaver: fill in P and S, or f1 and f2.");
        TurboCode code = CodeOptions.Describe(Fields).ToCode();
        return code.Selection is RateMatching && !Fields.Has("length") && !Fields.Has("rate-matching")
            ? throw new InvalidInputException($"No masks are given for rate {Fields.Text("rate")}, in this row or in a table of masks for K = {code.K}. Add them.")
            : code;
    }
}
