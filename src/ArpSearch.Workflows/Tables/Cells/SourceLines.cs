using System.Text.RegularExpressions;
using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// The tables of a source file, each under a header: arrays of rows, an array for each column, or single variables.
/// </summary>
/// <param name="headers">Finds the header of rows that have none.</param>
/// <param name="notes">Takes what was assumed or left out.</param>
internal sealed partial class SourceLines(MissingHeader headers, List<string> notes)
{
    private const int MostNamed = 8;

    private readonly HashSet<Literal> used = new(ReferenceEqualityComparer.Instance);

    // The header of the last array of rows, and the width of those rows.
    private (string[] Headings, int Width)? above;

    /// <summary>Empty if the file has no table.</summary>
    public Line[] Read(string text)
    {
        Literal[] variables = [.. SourceLiterals.Read(text).SelectMany(Members)];
        Line[] lines = [.. ColumnArrays(variables)];
        Literal[] arrays = [.. variables.Where(variable => variable.Items is [_, ..] && !used.Contains(variable))];
        lines = [.. lines, .. arrays.Where(array => !SourceVariables.IsParameter(array)).SelectMany(RowArray)];
        if (lines.Length == 0)
            return [.. SourceVariables.Lines(variables, notes)];
        string[] unread =
        [
            .. arrays.Where(array => !used.Contains(array)).Select(array => $"{array.Name} (line {array.Line})"),
        ];
        string others =
            unread.Length == 0
                ? ""
                : " These are not read: "
                    + $"{string.Join(", ", unread.Take(MostNamed))}{(unread.Length > MostNamed ? ", …" : "")}.";
        notes.Add($"The file is read as source code, of which only the arrays count.{others}");
        return lines;
    }

    /// <summary>The members of a dictionary with words for keys are variables of their own.</summary>
    private static IEnumerable<Literal> Members(Literal variable) =>
        variable.Items?.All(item => item.Name is [not (>= '0' and <= '9'), ..]) == true ? variable.Items : [variable];

    private static string Cell(Literal value) =>
        value.Items is null ? value.Text : $"({string.Join(", ", value.Leaves().Select(leaf => leaf.Text))})";

    /// <summary>The longest run of headings in the comments, as in "Table 3: K, f1, f2".</summary>
    private static string[]? CommentHeader(Literal array)
    {
        List<List<string>> runs = [];
        foreach (string comment in array.Comments.Where(comment => comment.Length < 500))
        {
            runs.Add([]);
            foreach (string word in Between().Split(comment).Where(word => word.Length > 0))
            {
                if (Columns.IsHeading(word))
                    runs[^1].Add(word);
                else
                    runs.Add([]);
            }
        }

        return runs.Where(run =>
                run.Distinct().Count() == run.Count && run.Count > 2 && Columns.Header(run) is not null
            )
            .MaxBy(run => run.Count)
            ?.ToArray();
    }

    private IEnumerable<Line> ColumnArrays(Literal[] variables)
    {
        Literal[] named =
        [
            .. variables.Where(variable =>
                variable.Items is [_, _, ..] && SourceVariables.Heading(variable) is not null
            ),
        ];
        if (Array.Find(named, array => SourceVariables.Heading(array) is "f1" or "p") is not Literal key)
            return [];
        int count = key.Items!.Count;
        Literal[] columns = [.. named.Where(array => array.Items!.Count == count).DistinctBy(SourceVariables.Heading)];
        string[] headings = [.. columns.Select(column => SourceVariables.Heading(column)!)];
        Line[] rows =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => new Line(index + 1, [.. columns.Select(column => Cell(column.Items![index]))])),
        ];
        if (!headings.Contains("k") && headers.WithLteSizes(rows) is { } sized)
            (headings, rows) = (["k", .. headings], sized);
        if (Columns.Header(headings) is null)
            return [];
        used.UnionWith(columns);
        notes.Add(
            $"The arrays {string.Join(", ", columns.Select(column => column.Name))} are taken as columns, and their "
                + "elements are numbered as lines from 1."
        );
        return [new Line(key.Line, headings), .. rows];
    }

    private IEnumerable<Line> RowArray(Literal array)
    {
        IReadOnlyList<Literal> items = array.Items!;
        if (items.All(row => row.Items is [_, ..] && row.Items.All(field => field.Name is not null)))
        {
            Line[] records = [.. items.SelectMany(Record)];
            if (Columns.Header(records[0].Cells) is null)
                return [];
            used.Add(array);
            return records;
        }

        Line[] rows =
            array.IsFlat && items[0].Name is null
                ? [.. items.GroupBy(item => item.Line, (line, same) => new Line(line, [.. same.Select(Cell)]))]
                : [.. items.Select(Row)];
        // An array as wide as the table above it goes on with that table, even if none of its rows is a code.
        string[]? stated = CommentHeader(array) ?? (rows[0].Width == above?.Width ? above.Value.Headings : null);
        Line[]? headed = headers.Add(rows, stated, isFlat: array.IsFlat);
        if (headed is not null)
        {
            used.Add(array);
            above = ([.. headed[0].Cells], headed[1].Width);
        }

        return headed ?? [];

        static Line[] Record(Literal row) =>
            [new(row.Line, [.. row.Items!.Select(field => field.Name!)]), new(row.Line, [.. row.Items!.Select(Cell)])];

        static Line Row(Literal row) =>
            new(row.Line, [.. row.Name is null ? [] : (string[])[row.Name], .. (row.Items ?? [row]).Select(Cell)]);
    }

    [GeneratedRegex(@"[\s,;:|(){}\[\]*]+")]
    private static partial Regex Between();
}
