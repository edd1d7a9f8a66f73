using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>Gives the rows that have no masks those that the file lists apart, by rate and K.</summary>
internal sealed class MaskTables(IReadOnlyList<TableRow> masks)
{
    private readonly HashSet<int> used = [];

    /// <summary>A row takes the nearest masks. Without a rate, it stands for every rate listed for its K.</summary>
    public IEnumerable<TableRow> Complete(TableRow row)
    {
        if (row.Has("masks") || row.Has("parity") || row.Has("length") || row.Integer("k") is not int k)
            return [row];
        TableRow[] listed =
        [
            .. masks
                .Where(entry => IsFor(entry, k) && (!row.Has("rate") || RateOf(entry) == row.Rate))
                .GroupBy(RateOf)
                .Select(same => same.MinBy(entry => (entry.Line > row.Line, Math.Abs(entry.Line - row.Line)))!),
        ];
        if (listed.Length > 0)
            return listed.Select(entry => Joined(row, entry));
        if (masks.Count > 0 && !row.Has("rate"))
            return [row.Noting($"Of the file's masks none could be read for K = {k}, so the row is unpunctured.")];
        return row.Rate == new CodeRate(1, 5) && !row.Has("feedforward") && !row.Has("feedback")
            ? [row.With("feedforward", "15 17", "Rate 1/5 with no polynomials is taken to have 15 and 17.")]
            : [row];
    }

    public IEnumerable<string> Notes()
    {
        int[] unused = [.. masks.Select(entry => entry.Line).Except(used)];
        return unused.Length == 0 ? [] : [$"The masks on {RowNotes.Ranges(unused)} belong to no design."];
    }

    private static bool IsFor(TableRow entry, int k) =>
        !entry.Has("k") || entry.Integer("k") == k || entry.Integers("k").Contains(k);

    private static CodeRate? RateOf(TableRow entry) => entry.Has("rate") ? entry.Rate : entry.RateOfMasks;

    private TableRow Joined(TableRow row, TableRow entry)
    {
        used.Add(entry.Line);
        IEnumerable<string> overruled = entry
            .Values.Where(cell =>
                cell.Key is not ("k" or "rate" or "source") && (row[cell.Key] ?? cell.Value) != cell.Value
            )
            .Select(cell => $"The {cell.Key} '{cell.Value}' on line {entry.Line} is not read: the row has its own.");
        return row with
        {
            Values = row.Values.UnionBy(entry.Values, cell => cell.Key).ToDictionary(),
            Problem = row.Problem ?? entry.Problem,
            Notes = [.. row.Notes.Union(entry.Notes), .. overruled],
            UnreadClaims = [.. row.UnreadClaims, .. entry.UnreadClaims],
        };
    }
}
