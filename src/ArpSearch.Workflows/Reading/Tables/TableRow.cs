using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>One design of a table, as the options that spell it out and the figures claimed for it.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Values">Its cells by option name; empty ones are left out.</param>
internal sealed record TableRow(int Line, IReadOnlyDictionary<string, string> Values)
{
    public TableRow(int line)
        : this(line, new Dictionary<string, string>()) { }

    /// <summary>Why it cannot be read.</summary>
    public string? Problem { get; init; }

    /// <summary>What was restored or assumed in reading it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What it seems to claim in columns that are not read. It is still a code, but does not verify.</summary>
    public IReadOnlyList<string> UnreadClaims { get; init; } = [];

    public NamedOptions Fields => new(Values, name => $"column {(name.Length == 1 ? name.ToUpperInvariant() : name)}");

    public CodeRate? Rate => OrNothing(() => Fields.Object("rate", CodeOptions.ReadRate));

    public CodeRate? RateOfMasks => OrNothing(() => MaskOptions.Patterns(Fields)?[0].Rate);

    public bool IsCodeOfItsRate =>
        OrNothing(() =>
        {
            CodeOptions.CheckRate(Fields, ToCode());
            return true;
        });

    public string? this[string name] => Values.GetValueOrDefault(name);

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

    public bool Has(string name) => Values.ContainsKey(name);

    public int? Integer(string name) => OrNothing(() => Fields.Integer(name));

    public int[] Integers(string name) => OrNothing(() => Fields.Integers(name)) ?? [];

    public TableRow With(string name, string? value, string? note = null) =>
        (note is null ? this : Noting(note)) with
        {
            Values = Fields.With((name, value)).Values,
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

        // Authors write N for the codeword's length, with or without the tail, and for the interleaver's.
        int withoutTail = code.SentBits.Count(bit => bit < code.Mother.SizeWithoutTail);
        return Fields.Integer("n") is int n && n != code.N && n != withoutTail && n != code.Interleaver.Length
            ? throw new InvalidInputException(
                $"column N: the code sends {code.N} bits, not {n}. Give its masks, or head the column 'length' "
                    + "for rate matching, or 'note' if it is something else."
            )
            : code;
    }
}
