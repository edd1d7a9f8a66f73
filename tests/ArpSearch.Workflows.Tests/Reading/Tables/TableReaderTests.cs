using System.IO.Compression;
using System.Text;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Tests;

public class TableReaderTests
{
    private const string Clean =
        "K,rate,Q,P,S,systematic_mask,parity_masks\n1504,2/3,8,651,0 89 528 852 1501 1396 688 490,01111110,11000001\n";
    private const string Shifts = "(0, 89, 528, 852, 1501, 1396, 688, 490)";

    private static readonly string Id = Reference.Published(1504, "2/3").Id;

    private static VerifiedRow[] Verify(byte[] file, bool quick = true) =>
        [.. TableReader.Read(file, "table").Rows.Select(row => new TableVerifier(quick, 1).Verify(row, default))];

    private static VerifiedRow[] Verify(string text, bool quick = true) => Verify(Encoding.UTF8.GetBytes(text), quick);

    private static void AssertIsThePublishedDesign(VerifiedRow[] verdicts) =>
        Assert.Equal(("", Id), (string.Concat(Assert.Single(verdicts).Problems), verdicts[0].Design?.Code.Id));

    [Theory]
    [InlineData(Clean)]
    [InlineData(
        "Table 3\r\n\r\nk;RATE;q;p;s;Systematic Mask;Parity Masks\r\n;;;;;;\r\n"
            + $"1.504;2/3;8;651,0;\"{Shifts}\";=\"01111110\";'11000001\r\n"
    )]
    [InlineData(
        "R\tK\tQ\tP\tS\tPuncturing vectors\r2/3\t1\u00A0504\t8\t651\t(0, 89, 528, 852, 1,501, 1,396, 688, "
            + "490)\t01111110 / 11000001\r"
    )]
    [InlineData(
        "| R | K | P | S | masks |\n|---|---|--:|---|---|\n"
            + $"| **2/3** | 1504 | 651 | {Shifts} | `01111110 / 11000001` |\n"
    )]
    [InlineData(
        "R K Puncturing vectors : X / Y\n2/3 1504, 6144 01111110 / 11000001\nThe next 2 lines give K and P\nR K Q P\n"
            + "2/3 1504 8 651 (0, 89, 528, 852,\n1501, 1396, 688, 490)\n"
    )]
    [InlineData(
        $"\tR\n\tK\n\tQ\n\tP\n\t\n\n\t2/3\n\t1504\n\t8\n\t651\n\n\t{Shifts}\n\nMasks\n\tR\n\tK\n\tPuncturing vectors\n"
            + "\n\t2/3\n\t1504, 6144\n\t01111110 / 11000001\n"
    )]
    [InlineData(
        "Masks for K = 1504\nR\tParity puncturing vectors for systematic (X) = 01111110\n2/3\t11000001\n"
            + $"Interleaver (K=1504)\nQ\tP\t\n8\t651\t{Shifts}\n"
    )]
    [InlineData($"K,R,P,S,X,Y\n1504,02-Mar,651,{Shifts},1111110,11000001\n")]
    [InlineData(
        $"K,R,P,S,X,Y\n\"1,504\",2026-03-02,651,\"0,89,528,\n852,1501,1396,688,490\",\"1,111,110\",11000001.0\n"
    )]
    [InlineData(
        """[{"K": 1504, "p": "651", "s": [0, 89, 528, 852, 1501, 1396, 688, 490],"""
            + """ "systematic": "01111110", "parity": ["11000001"],},]"""
    )]
    [InlineData($"```csv\nK,P,S,X,Y\n1 504,651,{Shifts},01111110,11 000 001\n```\n")]
    [InlineData($"\u041A,\u0420,S,\u0425,Y\n1504,651,{Shifts},01111110,11000001\n")]
    public void OrdinarySpellingsGiveTheSameDesign(string text) => AssertIsThePublishedDesign(Verify(text));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void AByteOrderMarkNamesTheEncoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] text = encoding.GetBytes($"Paramètres\n{Clean.Replace("1504", "1\u00A0504")}");
        AssertIsThePublishedDesign(Verify([.. encoding.Preamble, .. text]));
        if (name == "utf-8")
            AssertIsThePublishedDesign(Verify(text));
        else
            Assert.Contains("Save it as UTF-8", Assert.Throws<InvalidInputException>(() => Verify(text)).Message);
    }

    [Fact]
    public void AByteThatIsNotUtf8MattersOnlyInACellThatIsRead()
    {
        AssertIsThePublishedDesign(Verify(Encoding.Latin1.GetBytes($"Paramètres\n{Clean}")));
        VerifiedRow row = Assert.Single(Verify(Encoding.Latin1.GetBytes(Clean.Replace("1504", "1\u00A0504"))));
        Assert.Contains("Save the file as UTF-8", Assert.Single(row.Problems));
    }

    [Fact]
    public void AWorkbookWithNumbersForMasksAndADateForTheRateIsRestored()
    {
        static string Text(string value) => $"<c t=\"inlineStr\"><is><t>{value}</t></is></c>";
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (
                (string name, string xml) in new Dictionary<string, string>
                {
                    ["xl/workbook.xml"] =
                        $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets><sheet name=\"a\" sheetId=\"1\" "
                        + "r:id=\"r1\"/></sheets></workbook>",
                    ["xl/_rels/workbook.xml.rels"] =
                        "<Relationships "
                        + "xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship "
                        + $"Id=\"r1\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet1.xml\"/><Relationship "
                        + $"Id=\"r2\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>",
                    ["xl/styles.xml"] =
                        $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"16\" "
                        + "applyNumberFormat=\"1\"/></cellXfs></styleSheet>",
                    ["xl/worksheets/sheet1.xml"] =
                        $"<worksheet {Main}><sheetData><row "
                        + $"r=\"2\">{string.Concat("K R P S X Y".Split(' ').Select(Text))}</row>"
                        + "<row r=\"3\"><c><v>1504</v></c><c "
                        + $"s=\"1\"><v>46056</v></c><c><v>651</v></c>{Text(Shifts)}"
                        + "<c><v>1111110</v></c><c><v>11000001</v></c></row></sheetData></worksheet>",
                }
            )
            {
                using var entry = new StreamWriter(zip.CreateEntry(name).Open());
                entry.Write(xml);
            }
        }

        VerifiedRow[] verdicts = Verify(file.ToArray());
        AssertIsThePublishedDesign(verdicts);
        Assert.Equal((3, 2), (verdicts[0].Row.Line, verdicts[0].Notes.Count));
    }

    [Theory]
    [InlineData("2/3/2026")]
    [InlineData("03.02.26")]
    [InlineData("3-February")]
    [InlineData("2. Mar")]
    [InlineData("2026-02-03 00:00:00")]
    public void ARateThatBecameADateIsRestored(string date) =>
        AssertIsThePublishedDesign(Verify(Clean.Replace("2/3", date)));

    [Theory]
    [InlineData("11000001", "1.1E+07", "column parity: '1.1E+07' is a mask that a spreadsheet rounded")]
    [InlineData("2/3", "46056", "serial number of a date")]
    [InlineData("2/3", "0.6123", "not an exact rate")]
    [InlineData("2/3", "3/4", "give rate 2/3, not 3/4")]
    [InlineData("528", "529", "layers 2 and 7 collide")]
    [InlineData("651", "65l", "column P: '65l'")]
    [InlineData(",8,", ",16,", "has 8 values, but Q = 16")]
    [InlineData("0 89 528", "0,89,528", "The row has 9 cells")]
    [InlineData("01111110,11000001", ",", "No masks are given for rate 2/3")]
    [InlineData("01111110,11000001", "1111110,1000001", "does not divide K")]
    public void ADamagedCellIsNamedAndTheOtherRowsAreStillChecked(string good, string bad, string message)
    {
        string row = Clean.Split('\n')[1];
        VerifiedRow[] verdicts = Verify($"{Clean}{row.Replace(good, bad)}\n{row}");
        Assert.Equal([(2, true), (3, false), (4, true)], verdicts.Select(verdict => (verdict.Row.Line, verdict.Ok)));
        Assert.Contains(message, verdicts[1].Problems[0]);
    }

    [Theory]
    [InlineData(
        "K,P,S,X,Y\n48,17,7 5 43 9 15 13 35 1,11111111,100010",
        "column parity: a spreadsheet may have dropped leading zeros"
    )]
    [InlineData(
        "K,P,S,X,Y\n48,17,7 5 43 9 15 13 35 1,11111111,1000",
        "column parity: a spreadsheet may have dropped leading zeros"
    )]
    [InlineData("K,P,S,distance\n40,11,3 19 31 7,99", "was not checked")]
    [InlineData("R,K,masks\n2/3,48,1111 / 1000\n\nK,P,S\n40,11,3 19 31 7", "none could be read for K = 40")]
    public void ARowThatPassesInDoubtSaysSo(string text, string note) =>
        Assert.Contains(note, Assert.Single(Assert.Single(Verify(text)).Notes));

    [Fact]
    public void AnExactRowFailsIfItsCodewordsAreNotFound()
    {
        TableRow row = TableReader
            .Read(
                "K,P,S,distance,multiplicity,status,witness\n40,11,3 19 31 7,16,999,exact,0 1 4 9"u8.ToArray(),
                "table"
            )
            .Rows[0];
        Assert.Contains(
            "not confirmed",
            Assert.Single(
                new TableVerifier(false, 1) { ProofNodes = 0 }
                    .Verify(row, default)
                    .Problems
            )
        );
    }

    [Theory]
    [InlineData("6,6,16,40,0 1 4 9", null)]
    [InlineData("7,6,16,40,", "The span is 6, not 7")]
    [InlineData("6,5,16,40,", "The girth is 6, not 5")]
    [InlineData("6,6,17,40,", "refuted: the message with ones at 0 1 4 9 encodes to weight 16")]
    [InlineData("6,6,15,40,", "no codeword below weight 16")]
    [InlineData("6,6,16,30,", "The multiplicity 30 is refuted")]
    [InlineData("6,6,16,-5,", "a multiplicity below 1")]
    [InlineData("6,6,16,40,0 1 4 8", "The witness 0 1 4 8 encodes to weight")]
    public void ClaimsAreChecked(string claims, string? message)
    {
        VerifiedRow verdict = Verify(
            $"K,P,S,span,girth,distance,multiplicity,witness\n40,11,3 19 31 7,{claims}",
            quick: false
        )[0];
        Assert.Equal(message is null, verdict.Ok);
        Assert.Contains(message ?? "", string.Concat(verdict.Problems));
    }

    [Fact]
    public void ExportedTablesReadBackToTheSameDesigns() => Property.Holds(150, random =>
        {
            LabelledDesign[] designs =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => new LabelledDesign(
                        random.Pick<string>([null, "=1+1", "a|b, \"c\"", "# (x"]),
                        new Design(
                            random.Next(8) > 0
                                ? RandomCodes.Extended(random, 8, 60)
                                : StandardCodes.OfLength((Standard)random.Next(2), 41 + random.Next(20), 100)
                        )
                    )),
            ];
            foreach (
                string text in (string[])
                    [
                        TableExport.Csv(designs),
                        TableExport.Markdown(designs),
                        TableExport.Latex(designs),
                        OutputJson.Write(DesignJson.Of(designs.Select(design => design.Design))),
                    ]
            )
            {
                Assert.Equal(
                    designs.Select(design => (design.Design.Code.Id, Decodability.Problem(design.Design.Code) ?? "")),
                    Verify(text).Select(verdict => (verdict.Design?.Code.Id, string.Concat(verdict.Problems)))
                );
            }
        });

    [Fact]
    public void ExportedSourceFilesReadBackAsCodesAndAsPermutations() => Property.Holds(60, random =>
        {
            TurboCode code =
                random.Next(6) > 0
                    ? RandomCodes.Extended(random, 18, 60)
                    : StandardCodes.OfLength((Standard)random.Next(2), 41 + random.Next(20), 100);
            LabelledDesign[] designs = [new("K = 7 */", new Design(code))];
            foreach (ExportFormat format in Enum.GetValues<ExportFormat>().Where(format => !ExportText.IsTable(format)))
            {
                string text = ExportText.Of(format, designs);
                Assert.Equal(
                    code.Interleaver.Forward,
                    PermutationFile.Read(
                        text,
                        "file",
                        code.Interleaver.Length,
                        null,
                        code.ThirdInterleaver is null || format is ExportFormat.Indices or ExportFormat.Aff3ct ? null
                            : format == ExportFormat.C ? "arp_perm"
                            : "perm"
                    )
                );
                if (format is not (ExportFormat.Indices or ExportFormat.Aff3ct))
                {
                    Assert.Equal(
                        code.Id,
                        Assert.Single(TableReader.Read(Encoding.UTF8.GetBytes(text), "file").Rows).ToCode().Id
                    );
                }
            }
        });

    [Fact]
    public void DamagedFilesGiveAResultOrAMessageAndNothingElse()
    {
        int read = 0;
        Property.Holds(1500, random => read += Math.Min(1, Fuzzer.Read(Fuzzer.Damaged(random, 20))));
        Assert.InRange(read, 150, 1350);
    }

    [Theory]
    [InlineData("0,89,528", new[] { 0, 89, 528 })]
    [InlineData("(8, 4 709, 3,666)", new[] { 8, 4709, 3666 })]
    [InlineData("[8 4,709 366]", new[] { 8, 4709, 366 })]
    [InlineData("3,119,131,107", new[] { 3, 119, 131, 107 })]
    [InlineData("3 119 131 107", new[] { 3, 119, 131, 107 })]
    public void ListsAreSplitWhereTheirWriterMeant(string text, int[] values) =>
        Assert.Equal(values, ValueText.Integers(text));

    [Theory]
    [InlineData("90", 90)]
    [InlineData("1h30m", 5400)]
    [InlineData("2.5 min", 150)]
    [InlineData("1:00:05", 3605)]
    public void TimesAreRead(string text, double seconds) =>
        Assert.Equal(seconds, ValueText.Duration(text).TotalSeconds);
}
