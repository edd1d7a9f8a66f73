using ArpSearch.Codes;
using ArpSearch.Workflows.Files;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The designs of a file, and what is worth saying about the file as a whole.</summary>
internal sealed record Table(IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Notes);

/// <summary>
/// Reads the tables of a file. There may be several, with titles and prose between them, and the masks may stand in
/// tables of their own, by rate and K.
/// </summary>
internal sealed class TableReader(IReadOnlyList<TableRow> masks)
{
    private readonly HashSet<int> masksUsed = [];

    /// <summary>The columns, as --columns gives them, overrule the file's own headings.</summary>
    public static Table Read(string path, string? columns = null) => Read(UserFile.ReadBytes(path), path, columns);

    public static Table Read(byte[] bytes, string name, string? columns = null)
    {
        ScannedFile file = TableFinder.Find(bytes, name, MissingHeader.Given(columns))
            ?? throw new InvalidInputException(
                $"'{name}' holds no design. A table needs the columns K, P and S, or K, f1 and f2: "
                    + "head them so, or name them with --columns. A list of indices goes to --permutation."
            );
        (TableScanner scanner, SkippedLines skipped) = (file.Scanner, file.Skipped);
        var reader = new TableReader([
            .. scanner.Masks.Select(SpreadsheetDamage.RestoreRate).Select(LooseCells.WithRate),
        ]);
        TableRow[] rows =
        [
            .. scanner
                .Designs.Select(SpreadsheetDamage.RestoreRate)
                .Select(LooseCells.Tighten)
                .Select(InterleaverColumns.Join)
                .Select(StatedSizes.WithoutRowNumber)
                .SelectMany(reader.WithMasks)
                .Select(WithoutSystematicGenerator)
                .Select(SpreadsheetDamage.RestoreMasks)
                .Select(skipped.Warn),
        ];
        return new Table(rows, [.. file.Notes.Distinct(), .. reader.UnusedMasks(), .. skipped.Notes()]);
    }

    /// <summary>A row that counts the entry in its rate, or that export wrote with rate matching, means it.</summary>
    private static TableRow WithoutSystematicGenerator(TableRow row)
    {
        NamedOptions fields = row.Fields;
        if (TableRow.OrNothing(() => GeneratorList.Parities(fields)) is not string parities)
            return row;
        TableRow shorter = row.With(
            "feedforward",
            parities,
            "The generator that equals the feedback is the systematic bit, as in MATLAB's poly2trellis, "
                + $"so the feedforward is {parities}."
        );
        bool fitsRate = fields.Has("rate") && GivesRate(row) && !GivesRate(shorter);
        return fitsRate || fields.Has("rate-matching") ? row.Noting(GeneratorList.Doubt(fields)!) : shorter;
    }

    private static bool GivesRate(TableRow row) =>
        TableRow.OrNothing(() =>
        {
            CodeOptions.CheckRate(row.Fields, row.ToCode());
            return true;
        });

    private IEnumerable<string> UnusedMasks()
    {
        int[] lines = [.. masks.Select(entry => entry.Line).Except(masksUsed)];
        return lines.Length == 0 ? [] : [$"The masks on {SkippedLines.Ranges(lines)} belong to no design."];
    }

    private TableRow Joined(TableRow row, TableRow entry)
    {
        masksUsed.Add(entry.Line);
        IEnumerable<string> overruled = entry
            .Values.Where(pair => pair.Key is not ("k" or "rate" or "source"))
            .Where(pair => (row.Fields.Text(pair.Key) ?? pair.Value) != pair.Value)
            .Select(pair => $"The {pair.Key} '{pair.Value}' on line {entry.Line} is not read: the row has its own.");
        return row with
        {
            Values = row.Values.UnionBy(entry.Values, pair => pair.Key).ToDictionary(),
            Problem = row.Problem ?? entry.Problem,
            Notes = [.. row.Notes.Union(entry.Notes), .. overruled],
            UnreadClaims = [.. row.UnreadClaims, .. entry.UnreadClaims],
        };
    }

    /// <summary>
    /// A row without masks takes those listed nearest for its K and rate; without a rate too, it stands for every rate
    /// listed for its K.
    /// </summary>
    private IEnumerable<TableRow> WithMasks(TableRow row)
    {
        NamedOptions fields = row.Fields;
        if (
            fields.Has("masks")
            || fields.Has("parity")
            || fields.Has("length")
            || TableRow.OrNothing(() => fields.Integer("k")) is not int k
        )
        {
            return [row];
        }

        CodeRate? rate = TableRow.OrNothing(() => fields.Object("rate", CodeOptions.ReadRate));
        TableRow[] listed =
        [
            .. masks
                .Where(entry =>
                    !entry.Fields.Has("k")
                    || TableRow.OrNothing(() => entry.Fields.Integers("k"))?.Contains(k) == true
                    || TableRow.OrNothing(() => entry.Fields.Integer("k")) == k
                )
                .Where(entry =>
                    !fields.Has("rate")
                    || TableRow.OrNothing(() => entry.Fields.Object("rate", CodeOptions.ReadRate)) == rate
                )
                .GroupBy(entry => entry.Fields.Text("rate"))
                .Select(same => same.MinBy(entry => (entry.Line > row.Line, Math.Abs(entry.Line - row.Line)))!),
        ];
        if (listed.Length > 0)
            return listed.Take(fields.Has("rate") ? 1 : listed.Length).Select(entry => Joined(row, entry));
        if (masks.Count > 0 && !fields.Has("rate"))
        {
            return
            [
                row with
                {
                    Notes =
                    [
                        .. row.Notes,
                        $"The file lists masks, but none could be read for K = {k}, "
                            + "so the row is taken as unpunctured.",
                    ],
                },
            ];
        }

        return rate == new CodeRate(1, 5) && !fields.Has("feedforward") && !fields.Has("feedback")
            ?
            [
                row.With(
                    "feedforward",
                    "15 17",
                    "No polynomials are given, so those of the rate 1/5 mother code, 15 and 17, are assumed."
                ),
            ]
            : [row];
    }
}
