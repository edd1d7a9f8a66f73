using System.Globalization;
using ArpSearch.Codes;
using CsvHelper;
using CsvHelper.Configuration;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Designs as rows of a table. CSV and Markdown read back to the same designs.</summary>
internal static class TableExport
{
    private static readonly (string Heading, Func<LabelledDesign, object?> Cell)[] Usual =
    [
        ("source", row => row.Label ?? row.Design.Code.Id),
        ("K", row => row.Code.K),
        ("rate", row => row.Design.Code.Rate),
        ("Q", row => row.Code.Q),
        ("P", row => row.Code.P),
        ("S", row => Spaced(row.Code.S)),
        ("feedback", row => row.Code.Feedback),
        ("feedforward", row => Spaced(row.Code.Feedforward)),
        ("systematic_mask", row => row.Code.Systematic),
        ("parity_masks", row => Spaced(row.Code.Parity)),
        ("span", row => row.Design.Code.Interleaver.Span()),
        ("girth", row => row.Design.Code.Interleaver.CorrelationGirth()),
        ("distance", row => row.Design.Distance?.Upper),
        ("multiplicity", row => row.Design.Distance?.Spectrum[0].Count),
        ("status", Status),
        ("witness", row => Spaced(row.Design.Distance?.Witness)),
    ];

    // Columns that appear only when some design needs them.
    private static readonly (string Heading, Func<LabelledDesign, object?> Cell)[] Rare =
    [
        ("couples", row => row.Code.Couples),
        ("swap", row => row.Code.Swap),
        ("f1", row => row.Code.Qpp?[0]),
        ("f2", row => row.Code.Qpp?[1]),
        ("permutation", row => Spaced(row.Code.Permutation)),
        ("standard", row => row.Code.Standard),
        ("third_P", row => row.Code.ThirdP),
        ("third_S", row => Spaced(row.Code.ThirdS)),
        ("third_qpp", row => Spaced(row.Code.ThirdQpp)),
        ("third_permutation", row => Spaced(row.Code.ThirdPermutation)),
        ("termination", row =>
            row.Design.Code.IsTailBiting && row.Code is { Qpp: null, Standard: null } ? null : row.Code.Termination
        ),
        ("fillers", row => row.Code.Fillers),
        ("filling", row => row.Code.Filling),
        ("filler_placement", row => row.Code.FillerPlacement),
        ("rate_matching", row => row.Code.RateMatching),
        ("length", row => row.Code.Length),
        ("rv", row => row.Code.Rv),
        ("later_rv", row => Spaced(row.Code.LaterRv)),
        ("chase", row => row.Code.Chase),
    ];

    public static string Csv(IReadOnlyList<LabelledDesign> designs)
    {
        (string Heading, Func<LabelledDesign, object?> Cell)[] columns =
        [
            .. Usual,
            .. Used(
                designs,
                [
                    .. Rare,
                    ("parity2_masks", row => Spaced(row.Code.Parity2)),
                    ("parity3_masks", row => Spaced(row.Code.Parity3)),
                    ("nested_masks", NestedMasks),
                ]
            ),
        ];
        using var text = new StringWriter();
        using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                InjectionOptions = InjectionOptions.Escape,
            }
        );
        foreach (IEnumerable<string> row in Rows(designs, columns))
        {
            // A line that starts with # would be read back as a comment.
            foreach (string cell in row)
                csv.WriteField(cell, cell.StartsWith('#') || cell.AsSpan().ContainsAny(",\";") || cell != cell.Trim());
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>In the layout of a 3GPP contribution.</summary>
    public static string Markdown(IReadOnlyList<LabelledDesign> designs) =>
        $"{Conventions.Direction(designs)}\n{Conventions.Masks}\n"
        + $"{(designs.Any(row => Status(row) is not null) ? $"{Conventions.Status}\n" : "")}\n"
        + MarkdownTable(
            Rows(
                designs,
                Document(
                    designs,
                    [.. Usual.Where(column => column.Heading is "distance" or "multiplicity" or "status")]
                )
            )
        );

    /// <summary>The first row is the header.</summary>
    public static string MarkdownTable(IEnumerable<IEnumerable<string>> rows)
    {
        static string Escaped(string cell) =>
            string.Concat(cell.Select(c => @"\|<>*_`[]&".Contains(c, StringComparison.Ordinal) ? $"\\{c}" : $"{c}"));
        List<string> lines = [.. rows.Select(row => $"| {string.Join(" | ", row.Select(Escaped))} |\n")];
        lines.Insert(1, $"|{string.Concat(rows.First().Select(_ => " --- |"))}\n");
        return string.Concat(lines);
    }

    public static string Latex(IReadOnlyList<LabelledDesign> designs)
    {
        var columns = Document(
            designs,
            [
                ("distance", row => row.Design.Distance is { } distance ? ResultText.Distance(distance) : null),
                ("multiplicity", row =>
                    row.Design.Distance is { } distance ? ResultText.Count(distance.Spectrum[0]) : null
                ),
            ]
        );
        string[] lines =
        [
            .. Rows(designs, columns).Select(row => $"{string.Join(" & ", row.Select(LatexText.Escaped))} \\\\\n"),
        ];
        string alignment = string.Concat(columns.Select(column => column.Heading == "S" ? "p{5cm}" : "l"));
        return $"% {Conventions.Direction(designs)}\n% {Conventions.Masks}\n"
            + $"\\begin{{tabular}}{{{alignment}}}\n\\hline\n{lines[0]}\\hline\n{string.Concat(lines[1..])}\\hline\n"
            + $"\\end{{tabular}}\n";
    }

    private static (string Heading, Func<LabelledDesign, object?> Cell)[] Document(
        IReadOnlyList<LabelledDesign> designs,
        (string Heading, Func<LabelledDesign, object?> Cell)[] distances
    ) =>
        Used(
            designs,
            [
                ("Label", row => row.Label),
                ("R", row => row.Design.Code.Rate),
                ("K", row => row.Code.K),
                ("Q", row => row.Code.Q),
                ("P", row => row.Code.P),
                ("S", row => row.Code.S is null ? null : $"({string.Join(", ", row.Code.S)})"),
                .. Rare.Select(column => (column.Heading.Replace('_', ' '), column.Cell)),
                (MasksHeading(designs), row =>
                    row.Design.Code.Selection.First is PuncturingPattern masks ? masks.ToString() : NestedMasks(row)
                ),
                ("Feedback", row => row.Code.Feedback),
                ("Feedforward", row => string.Join(", ", row.Code.Feedforward)),
                .. Usual.Where(column => column.Heading is "span" or "girth"),
                .. distances,
            ]
        );

    private static string MasksHeading(IReadOnlyList<LabelledDesign> designs) =>
        designs.All(row => row.Design.Code.Swap is not null)
            ? "Puncturing vectors: A and B / Y, W"
            : "Puncturing vectors: systematic / parity";

    private static (string Heading, Func<LabelledDesign, object?> Cell)[] Used(
        IReadOnlyList<LabelledDesign> designs,
        (string Heading, Func<LabelledDesign, object?> Cell)[] columns
    ) => [.. columns.Where(column => designs.Any(row => column.Cell(row) is not null))];

    private static IEnumerable<IEnumerable<string>> Rows(
        IReadOnlyList<LabelledDesign> designs,
        (string Heading, Func<LabelledDesign, object?> Cell)[] columns
    ) =>
        designs
            .Select(row => columns.Select(column => Grid.Cell(column.Cell(row))))
            .Prepend(columns.Select(column => column.Heading));

    /// <summary>"exact" vouches for the multiplicity as well as the distance.</summary>
    private static string? Status(LabelledDesign row) =>
        row.Design.Distance is not { } distance ? null
        : distance.IsExact && distance.Spectrum[0].IsExact ? "exact"
        : "upper bound";

    private static string? NestedMasks(LabelledDesign row) =>
        row.Code.NestedMasks is { } masks ? string.Join("; ", masks) : null;

    private static string? Spaced<T>(IEnumerable<T>? items) => items is null ? null : string.Join(' ', items);
}
