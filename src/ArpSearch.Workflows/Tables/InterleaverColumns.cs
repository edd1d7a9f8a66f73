using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>Joins the columns over which an interleaver is spread: S0, S1, … and a polynomial's f0, f1, ….</summary>
internal static class InterleaverColumns
{
    public static TableRow Join(TableRow row)
    {
        try
        {
            row = WithoutLength(FromZero(FromZero(row, "indices"), "third-indices"));
            row = DuoBinaryColumns.Join(row);
            row = WithoutStandardAsLabel(row);
            row = WithShifts(row);
            row = WithLoneShiftNoted(row);
            return WithPolynomial(row);
        }
        catch (InvalidInputException error)
        {
            return row.Failing(error.Message);
        }
    }

    private static TableRow FromZero(TableRow row, string name) =>
        row.Fields.Integers(name) is [_, ..] indices && indices.Min() == 1 && indices.Max() == indices.Length
            ? row.With(
                name,
                string.Join(';', indices.Select(index => index - 1)),
                "The indices are taken to count from 1."
            )
            : row;

    private static TableRow WithoutLength(TableRow row)
    {
        int? k = row.Fields.Has("indices")
            ? row.Fields.Integer("couples") ?? (row.Fields.Integer("k") + (row.Fields.Integer("fillers") ?? 0))
            : null;
        if (row.Fields.Integers("indices") is not [_, ..] indices)
            return row;
        if (!PermutationFile.StartsWithLength(indices, k))
            return row;
        string note = $"The permutation's first number, {indices[0]}, is taken as its length. K decides, if given.";
        return row.With("indices", string.Join(';', indices.Skip(1)), note);
    }

    private static TableRow WithoutStandardAsLabel(TableRow row) =>
        row.Fields.Has("standard")
        && !row.Fields.Has("parameters")
        && row.Values.Keys.Count(Columns.GivesInterleaver) > 1
            ? row.With(
                "standard",
                null,
                "The column standard is taken as a label, since the row has its own interleaver."
            )
            : row;

    private static TableRow WithShifts(TableRow row)
    {
        int[] layers = Indices(row, 's');
        if (layers.Length == 0)
            return row;
        if (row.Fields.Has("s"))
            throw new InvalidInputException($"The row has shifts both under S and under S{layers[0]}. Keep one.");

        // Layers are counted from 0 or from 1.
        int start = Math.Min(layers[0], 1);
        int gap = Enumerable.Range(start, layers.Length).FirstOrDefault(layer => !layers.Contains(layer), -1);
        if (gap >= 0)
            throw new InvalidInputException($"The shift S{gap} is missing. Give one for each layer.");
        return row.With("s", string.Join("; ", layers.Select(layer => row.Values[$"s{layer}"])));
    }

    /// <summary>The other shifts may have slipped under the headings that follow.</summary>
    private static TableRow WithLoneShiftNoted(TableRow row) =>
        !row.Fields.Has("q") && ValueText.Items(row.Fields.Text("s") ?? "").Length == 1
            ? row.Noting("S has one value, which makes a regular interleaver. If that is meant, add a column Q with 1.")
            : row;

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
        int[] indices = [.. Enumerable.Range(0, length).Select(i => Evaluate(coefficients, i, length))];
        string terms = string.Join(", ", powers.Select(power => $"f{power} = {coefficients[power]}"));
        if (ExplicitInterleaver.FirstRepeat(indices) is (int first, int second))
        {
            throw new InvalidInputException(
                $"The polynomial {terms} is no permutation of K = {length}: "
                    + $"positions {first} and {second} both give {indices[first]}."
            );
        }

        string note = $"The polynomial {terms} is no QPP, and is kept as its {length} indices.";
        return row.With("indices", string.Join(';', indices), note)
            .With("termination", fields.Text("termination") ?? Names.Of(Termination.Lte));
    }

    /// <summary>Horner's rule, modulo the length.</summary>
    private static int Evaluate(int[] coefficients, int i, int length)
    {
        int value = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
            value = Arithmetic.Mod(((long)value * i) + coefficients[power], length);
        return value;
    }

    private static int[] Indices(TableRow row, char letter) =>
        [.. row.Values.Keys.Select(name => Columns.Index(name, letter)).OfType<int>().Order()];
}
