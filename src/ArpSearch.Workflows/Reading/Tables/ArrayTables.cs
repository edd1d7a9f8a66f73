using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// The arrays of rows in a source file. Their headings are the user's, or those of a comment, or those of another array
/// of the same shape, or else guessed.
/// </summary>
internal sealed partial class ArrayTables(ScannedFile file, string[]? given)
{
    private readonly Dictionary<(int Width, bool IsFlat), string[]> headingsByShape = [];
    private readonly List<Literal> unread = [];

    public void Add(Literal array)
    {
        if (!TryRead(array))
            unread.Add(array);
    }

    /// <summary>An array that is shaped like a later table belongs to it, even if none of its rows is a code.</summary>
    public void Finish()
    {
        foreach (Literal array in unread.Where(array => !TryRead(array)))
            file.Unread.Add($"{array.Name} (line {array.Line})");
    }

    private static Line Row(IEnumerable<Literal> cells) =>
        new(cells.First().Line, [.. cells.Select(cell => Members.Cell(cell, null))]);

    /// <summary>The key of a dictionary is the first cell of its row.</summary>
    private static Line KeyedRow(Literal row) =>
        Row([
            .. row.Name is null ? [] : (Literal[])[new(row.Line, row.Name)],
            .. row.Items?.DefaultIfEmpty(row) ?? [row],
        ]);

    /// <summary>The line ends of a flat list may mean nothing, so it is also tried as one line, and as pairs.</summary>
    private static IEnumerable<Line[]> Arrangements(Literal array)
    {
        IReadOnlyList<Literal> items = array.Items!;
        bool isList = array.IsFlat && items[0].Name is null;
        yield return [.. isList ? items.GroupBy(item => item.Line).Select(Row) : items.Select(KeyedRow)];
        if (!isList)
            yield break;
        yield return [Row(items)];
        yield return [.. items.Chunk(2).Select(Row)];
    }

    /// <summary>The longest run of headings in the comments, as in "Table 3: K, f1, f2".</summary>
    private static string[]? CommentHeadings(Literal array) =>
        Word()
            .Replace(string.Join(" . ", array.Comments), word => Columns.IsHeading(word.Value) ? word.Value : "\n")
            .Split('\n')
            .Select(run => Word().Matches(run).Select(word => word.Value).ToArray())
            .Where(run => run.Length > 2 && run.Distinct().Count() == run.Length && Columns.Header(run) is not null)
            .MaxBy(run => run.Length);

    private bool TryRead(Literal array)
    {
        Line[][] ways = [.. Arrangements(array)];
        (int Width, bool) shape = (ways[0][0].Width, array.IsFlat);
        string[]? headings = given ?? CommentHeadings(array) ?? headingsByShape.GetValueOrDefault(shape);
        if (headings is not null && Array.Find(ways, rows => MissingHeader.Fits(headings, rows)) is { } fitting)
            file.Designs.AddRange(MissingHeader.Under(headings, fitting, file));
        else if (headings is not null && !array.IsFlat && shape.Width == headings.Length)
            file.Designs.AddRange(MissingHeader.Under(headings, ways[0], file));
        else if (given is null)
            headings = ways.Select(rows => MissingHeader.Guess(rows, file)).FirstOrDefault(found => found is not null);
        else
            return false;
        if (shape.Width >= headings?.Length)
            headingsByShape[shape] = headings;
        return headings is not null;
    }

    [GeneratedRegex(@"[^\s,;:|(){}\[\]*]+")]
    private static partial Regex Word();
}
