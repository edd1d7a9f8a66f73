using System.Text;
using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.TestData;

/// <summary>Damages files of every layout at random, and gives them to the readers.</summary>
internal static class Fuzzer
{
    private const int RowsBuilt = 20;

    private static readonly string[] Words =
    [
        .. ",;\t|\"'()[]{}/\\-. \n#%=&$:@_019\0é≥…".Select(c => $"{c}"),
        .. @"99999999999 1e400 65536 -1 0x 8'h \\ /* */ // ... K P S f1 N i case #define".Split(' '),
        .. @"\multirow{9}{*} \multicolumn{99}{c} \frac [0..FFFF] FF=15 >=".Split(' '),
        "\uD800",
        "\nSystematic 0110\n",
        "\nParity (FF=17) 1111\n",
    ];

    private static readonly string[] Samples =
    [
        .. TableLayouts.Tables.Values.Select(write =>
            write(
                ["K", "f1", "f2"],
                [
                    ["40", "3", "10"],
                    ["48", "7", "12"],
                    ["56", "19", "42"],
                ]
            )
        ),
        .. TableLayouts.Tables.Values.Select(write =>
            write(
                ["K", "P", "S"],
                [
                    ["40", "11", "(3, 19, 31, 7)"],
                    ["80", "11", "(3, 63, 3, 63)"],
                ]
            )
        ),
        .. TableLayouts.Permutations.Values.Select(write => write(LteInterleavers.For(40).Forward)),
        "K,R,P,S,X,Y,distance,multiplicity,witness\n48,0.667,17,7 5 43 9 15 13 35 1,11111111,10001000,6 "
            + "(exact),≥24,0 5 42\n",
        "R=1/6\nRSC(1, 15/13)\nSystematic 0000\nParity (FF=15) 1111\nParity 1111\n(FF=17)\nParity (FF=11) 1111\n"
            + "K=20\nQ P S\n4 7 (3, 3, 11, 15)\n",
        "R K Puncturing vectors\n2/3 40, 80 1111 / 1000\nK S0 S1 S2 S3 P masks\n40 3 19 31 7 11 11,10,01\n",
        """{"k":40,"p":11,"s":[3,19,31,7],"distance":{"upper":16,"spectrum":[{"count":40}]}}""",
        "total-time = \"1h\"\n[defaults]\nrate = [\"1/2\"]\n[[job]]\nk = \"40:8:48\"\nmasks = \"1111 / 1010\"\n"
            + "min-distance = [3]\n",
    ];

    /// <summary>
    /// A few edits: words put in, parts cut out or taken from another file, or repeated up to so many times.
    /// </summary>
    public static string Damaged(RandomStream random, int mostRepeats)
    {
        string text = random.Pick(Samples);
        for (int edits = 1 + random.Next(5); edits > 0; edits--)
        {
            int start = random.Next(text.Length + 1);
            int end = Math.Min(text.Length, start + random.Next(1 << random.Next(7)));
            string other = random.Pick(Samples);
            int from = random.Next(other.Length);
            string middle = random.Next(8) switch
            {
                0 => "",
                1 => other[from..Math.Min(other.Length, from + random.Next(80))],
                2 when text.Length < 5000 => string.Concat(
                    Enumerable.Repeat(
                        random.Next(2) == 0 ? text[start..end] : random.Pick(Words),
                        1 + random.Next(mostRepeats)
                    )
                ),
                _ => random.Pick(Words) + text[Math.Min(end, start + random.Next(2))..end],
            };
            text = text[..start] + middle + text[end..];
        }

        return text;
    }

    /// <summary>Returns how many readers took the text. Any exception but a refusal passes through.</summary>
    public static int Read(string text)
    {
        Func<int>[] readers =
        [
            () => TableReader.Read(Encoding.UTF8.GetBytes(text), "table").Rows.Take(RowsBuilt).Count(IsCode),
            () => new ExplicitInterleaver(PermutationFile.Read(text, "permutation", null, null)).Length,
            () => text.Contains("job", StringComparison.Ordinal) ? new PlanReader("plan").Parse(text).Count : 0,
        ];
        return readers.Count(read => TableRow.OrNothing(read) > 0);
    }

    private static bool IsCode(TableRow row) =>
        TableRow.OrNothing(() => DistanceClaim.Read(row.Fields, row.ToCode())) is not null;
}
