using System.Globalization;
using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>Joins the columns over which an interleaver is spread: S0, S1, … and a polynomial's f0, f1, ….</summary>
internal static class InterleaverColumns
{
    public static TableRow Join(TableRow row)
    {
        try
        {
            row = WithoutStandardAsLabel(DuoBinaryColumns.Join(row));
            if (row.Integer("n") < row.Integer("k"))
                row = row.With("n", null, "The column N is below K, so it is not read as a length.");
            return WithPolynomial(WithShifts(WithIndices(WithIndices(row, "indices"), "third-indices")));
        }
        catch (InvalidInputException error)
        {
            return row.Failing(error.Message);
        }
    }

    /// <summary>A list of indices is read as a permutation file is.</summary>
    private static TableRow WithIndices(TableRow row, string name)
    {
        if (row.Fields.Integers(name) is not [_, ..] indices)
            return row;
        int? length = row.Integer("couples") ?? (row.Integer("k") + (row.Integer("fillers") ?? 0));
        WordList words = new([.. indices.Select(index => new Word($"{index}", row.Line))], NumberStyles.Float);
        var reading = PermutationReading.Best(words, length);
        string? note = reading.Assumptions.Count == 0 ? null : $"In the permutation, {reading.Assumed}.";
        return reading.Problem is { } problem
            ? row.Failing(problem)
            : row.With(name, string.Join(';', reading.Indices), note);
    }

    /// <summary>Beside an interleaver, only a known duo-binary standard has something to add: its masks.</summary>
    private static TableRow WithoutStandardAsLabel(TableRow row)
    {
        bool isKnown = TableRow.OrNothing(() => row.Fields.Choice<Standard>("standard")) is not null;
        bool hasOwn = row.Values.Keys.Count(Columns.GivesInterleaver) > 1;
        return row.Has("standard") && hasOwn && !(isKnown && row.Has("parameters"))
            ? row.With("standard", null, "The column standard is taken as a label: the row has its own interleaver.")
            : row;
    }

    private static TableRow WithShifts(TableRow row)
    {
        int[] layers = Indices(row, 's');
        if (layers.Length > 0)
        {
            // Layers are counted from 0 or from 1.
            row.Fields.AtMostOne("s", $"s{layers[0]}");
            int gap = Enumerable.Range(Math.Min(layers[0], 1), layers.Length).Except(layers).FirstOrDefault(-1);
            if (gap >= 0)
                return row.Failing($"The shift S{gap} is missing. Give one for each layer.");
            row = row.With("s", string.Join("; ", layers.Select(layer => row[$"s{layer}"])));
        }

        // The other shifts may have slipped under the headings that follow.
        return !row.Has("q") && ValueText.Items(row["s"] ?? "").Length == 1
            ? row.Noting("S has one value, which makes a regular interleaver. If that is meant, add a column Q with 1.")
            : row;
    }

    /// <summary>Only a QPP has a type of its own; any other polynomial becomes its list of indices.</summary>
    private static TableRow WithPolynomial(TableRow row)
    {
        NamedOptions fields = row.Fields;
        int[] powers = Indices(row, 'f');
        if (powers.Length == 0)
            return row;
        if (!fields.Has("f1") || !fields.Has("f2"))
            throw new InvalidInputException("A QPP needs both f1 and f2, and one of them is empty.");
        fields.AtMostOne("f1", "qpp", "indices");
        if (powers.All(power => power is 1 or 2 || fields.Integer($"f{power}") == 0))
            return row.With("qpp", $"{row.Values["f1"]}; {row.Values["f2"]}");

        int length = fields.Required("k", ValueText.Integer) + (fields.Integer("fillers", 0, Limits.MaxLength) ?? 0);
        Limits.CheckLength(length);
        int[] coefficients = [.. Enumerable.Range(0, powers[^1] + 1).Select(power => fields.Integer($"f{power}") ?? 0)];
        int Horner(int i) =>
            coefficients.Reverse().Aggregate(0, (sum, next) => Arithmetic.Mod(((long)sum * i) + next, length));
        string note = $"The polynomial is no QPP, and is kept as its {length} indices.";
        return row.With("indices", string.Join(';', Enumerable.Range(0, length).Select(Horner)), note)
            .With("termination", fields.Text("termination") ?? Names.Of(Termination.Lte));
    }

    private static int[] Indices(TableRow row, char letter) =>
        [.. row.Values.Keys.Select(name => Columns.Index(name, letter)).OfType<int>().Order()];
}
