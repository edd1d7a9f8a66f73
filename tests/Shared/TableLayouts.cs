namespace ArpSearch.TestData;

/// <summary>The ways in which people keep a table or a permutation.</summary>
internal static class TableLayouts
{
    /// <summary>Each writes headings and rows of cells. A list is a cell such as "(3, 19, 31, 7)".</summary>
    public static Dictionary<string, Func<string[], string[][], string>> Tables { get; } =
        new()
        {
            ["csv"] = (header, rows) => Grid([header, .. rows], ","),
            ["tabs with an index"] = (header, rows) => Grid(Numbered(header, rows), "\t"),
            ["spaces, no header"] = (_, rows) => Grid(rows, "  "),
            ["semicolons, an index, no header"] = (header, rows) => Grid(Numbered(header, rows)[1..], ";"),
            ["markdown"] = (header, rows) => Grid([header, [.. header.Select(_ => "---")], .. rows], " | ", "| ", " |"),
            ["blocks across"] = (header, rows) =>
                Grid(
                    [
                        [.. header, .. header],
                        .. rows.Chunk(2).Select(pair => pair.SelectMany(row => row).ToArray()),
                    ],
                    " "
                ),
            ["sideways"] = (header, rows) => Grid(Turned([header, .. rows]), "\t"),
            ["latex"] = (header, rows) =>
                "\\begin{table}\\caption{Ours}\n\\begin{tabular}{|l|c|p{3cm}|} \\toprule % made by hand\n"
                + Grid(
                    [
                        [.. header.Select(cell => $"$\\mathbf{{{cell}}}$")],
                        .. rows,
                    ],
                    " & ",
                    "",
                    @" \\ \hline"
                )
                + "\\end{tabular}\\end{table}\n",
            ["c"] = (header, rows) =>
                $"#include <stdint.h>\n// {string.Join(", ", header)}\nconst struct row table[] = {{\n"
                + $"{Braced(Grid(rows, ", ", "  {", "},"))}}};\n",
            ["c with names"] = (header, rows) =>
                "struct row table[] = {\n"
                + Braced(Grid([.. rows.Select(row => Named(header, row))], ", ", "  {", "},"))
                + "};\n",
            ["matlab"] = (_, rows) => $"function t = sizes()\n% Ours\nt = [\n{Bare(Grid(rows, " ", "", ";"))}];\nend\n",
            ["python tuples"] = (_, rows) => $"import numpy as np\nTABLE = [\n{Grid(rows, ", ", "    (", "),")}]\n",
            ["python dictionary"] = (_, rows) =>
                $"TABLE = {{\n"
                + $"{string.Concat(rows.Select(row => $"    {row[0]}: ({string.Join(", ", row[1..])}),\n"))}}}\n",
            ["an array for each column"] = (header, rows) =>
                string.Concat(
                    Turned([header, .. rows])
                        .Select(column => $"{column[0]}_list = np.array([{string.Join(", ", column[1..])}])\n")
                ),
            ["subscripts"] = (header, rows) =>
                string.Concat(
                    rows.Select(row => $"{header[1]}[{row[0]}] = {row[1]}; {header[2]}[{row[0]}] = {row[2]};\n")
                ),
            ["json rows"] = (_, rows) =>
                $"[{Grid(rows, ", ", "[", "],").Replace('(', '[').Replace(')', ']').TrimEnd(',', '\n')}]",
            ["cases of a switch"] = (header, rows) =>
                $"{header[1]} = 1; % dummy\nswitch K\n"
                + string.Concat(
                    rows.Select(row => $"  case {row[0]}\n    {header[1]} = {row[1]}; {header[2]} = {row[2]};\n")
                ),
        };

    public static Dictionary<string, Func<int[], string>> Permutations { get; } =
        new()
        {
            ["list"] = pi => string.Join(' ', pi),
            ["from one"] = pi => string.Join(", ", pi.Select(index => index + 1)),
            ["length first"] = pi => $"{pi.Length}\n{string.Join('\n', pi)}",
            ["aff3ct"] = pi => $"1\n\n{pi.Length}\n\n{string.Join(' ', pi)}",
            ["index and value"] = pi => "i,pi(i)\n" + Each(pi, (value, i) => $"{i},{value}\n"),
            ["value and index, from one"] = pi => Each(pi, (value, i) => $"{value + 1}\t{i + 1}\n"),
            ["two rows"] = pi => $"{string.Join(' ', Enumerable.Range(0, pi.Length))}\n{string.Join(' ', pi)}",
            ["c"] = pi =>
                $"/* 2 tables */\nint mask[] = {{0, 1}};\nconst uint16_t pi[{pi.Length}] = "
                + $"{{{Each(pi, (value, _) => $"0x{value:X}u, ")}}};",
            ["matlab"] = pi => $"alpha = [{Each(pi, (value, i) => $"{value + 1}{(i % 8 == 7 ? " ...\n" : " ")}")}]';",
            ["python"] = pi => $"pi = np.array([{string.Join(", ", pi)}], dtype=int)  # K = {pi.Length}",
            ["hex"] = pi => Each(pi, (value, _) => $"{value:X3}\n"),
            ["padded mem"] = pi => "// ROM\n@0\n" + Each([.. pi, 0, 0, 0], (value, _) => $"{value:x4}\n"),
            ["binary"] = pi => Each(pi, (value, _) => $"{value:B12}\n"),
            ["coe"] = pi =>
                "; ours\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n"
                + $"{string.Join(",\n", pi.Select(value => $"{value:X}"))};",
            ["mif"] = pi =>
                "-- ours\nDEPTH = 1024;\nWIDTH = 10;\nADDRESS_RADIX = HEX;\nDATA_RADIX = UNS;\nCONTENT\nBEGIN\n"
                + $"[0..3FF] : 0;\n{Each(pi, (value, i) => $"{i:X} : {value};\n")}END;\n",
            ["intel hex, a word a record"] = pi =>
                Each(pi, (value, i) => Record(i, [(byte)(value >> 8), (byte)value])) + ":00000001FF\n",
            ["intel hex, bytes"] = pi =>
                string.Concat(
                    pi.SelectMany(value => (byte[])[(byte)value, (byte)(value >> 8)])
                        .Chunk(16)
                        .Select((bytes, i) => Record(16 * i, bytes))
                ),
        };

    private static string Each(int[] values, Func<int, int, string> write) => string.Concat(values.Select(write));

    private static string Record(int address, byte[] data)
    {
        byte[] bytes = [(byte)data.Length, (byte)(address >> 8), (byte)address, 0, .. data];
        return $":{Convert.ToHexString(bytes)}{(byte)-bytes.Sum(value => value):X2}\n";
    }

    private static string[] Named(string[] header, string[] row) =>
        [.. header.Zip(row, (name, cell) => $".{name} = {cell}")];

    private static string Braced(string text) => text.Replace('(', '{').Replace(')', '}');

    private static string Bare(string text) => text.Replace("(", "").Replace(")", "").Replace(",", "");

    private static string[][] Turned(string[][] rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];

    private static string[][] Numbered(string[] header, string[][] rows) =>
        [
            ["i", .. header],
            .. rows.Select((row, i) => (string[])[$"{i + 1}", .. row]),
        ];

    private static string Grid(string[][] rows, string between, string before = "", string after = "") =>
        string.Concat(rows.Select(row => $"{before}{string.Join(between, row)}{after}\n"));
}
