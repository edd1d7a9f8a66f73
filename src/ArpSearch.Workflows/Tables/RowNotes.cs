namespace ArpSearch.Workflows.Tables;

/// <summary>The notes of many rows, for people to read.</summary>
internal static class RowNotes
{
    private const int MostRepeats = 8;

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
                yield return (SkippedLines.Ranges(lines[note]), note);
        }
    }
}
