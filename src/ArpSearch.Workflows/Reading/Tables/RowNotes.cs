namespace ArpSearch.Workflows.Reading;

/// <summary>The notes of many rows, for people to read.</summary>
internal static class RowNotes
{
    private const int MostRepeats = 8;
    private const int MostRanges = 12;

    /// <summary>Line numbers as in "line 3" or "lines 1, 5-9".</summary>
    public static string Ranges(IEnumerable<int> lines)
    {
        // Within a run, the lines and their ranks rise together.
        int[] numbers = [.. lines.Distinct().Order()];
        var groups = numbers.Index().GroupBy(line => line.Item - line.Index, line => line.Item);
        string[] runs = [.. groups.Select(run => run.Count() == 1 ? $"{run.Min()}" : $"{run.Min()}-{run.Max()}")];
        string more = runs.Length > MostRanges ? $" and others up to {numbers[^1]}" : "";
        return $"{(numbers.Length == 1 ? "line" : "lines")} {string.Join(", ", runs.Take(MostRanges))}{more}";
    }

    /// <summary>Each note with its place, as in "line 3". One that many rows share is given once, for all.</summary>
    public static IEnumerable<(string Place, string Note)> Of(IEnumerable<(int Line, IReadOnlyList<string> Notes)> rows)
    {
        var all = rows.SelectMany(row => row.Notes.Select(note => (row.Line, Note: note))).Distinct().ToList();
        ILookup<string, int> lines = all.ToLookup(entry => entry.Note, entry => entry.Line);
        HashSet<string> given = [];
        foreach ((int line, string note) in all)
        {
            if (lines[note].Count() <= MostRepeats)
                yield return ($"line {line}", note);
            else if (given.Add(note))
                yield return (Ranges(lines[note]), note);
        }
    }
}
