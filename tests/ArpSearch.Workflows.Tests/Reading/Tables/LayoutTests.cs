using System.Text;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Tests;

public class LayoutTests : TemporaryFolder
{
    private const string Published = "48,17,7 5 43 9 15 13 35 1,11111111 / 10001000";

    public static TheoryData<string> TableKinds => [.. TableLayouts.Tables.Keys];

    public static TheoryData<string> PermutationKinds => [.. TableLayouts.Permutations.Keys];

    [Theory]
    [MemberData(nameof(TableKinds))]
    public void QppsReadBackFromEveryLayout(string layout) => Property.Holds(15, random =>
        {
            QppInterleaver[] qpps =
            [
                .. random
                    .Permutation(188)
                    .Take(3 + random.Next(5))
                    .Select(row => LteInterleavers.For(LteInterleavers.Sizes[row])),
            ];
            string text = TableLayouts.Tables[layout](
                ["K", "f1", "f2"],
                [.. qpps.Select(qpp => (string[])[$"{qpp.Length}", $"{qpp.F1}", $"{qpp.F2}"])]
            );
            Assert.Equal(qpps.Select(qpp => qpp.Describe()), Interleavers(text));
        });

    [Theory]
    [MemberData(nameof(TableKinds))]
    public void ArpsReadBackFromEveryLayout(string layout) => Property.Holds(15, random =>
        {
            ArpInterleaver Draw() =>
                Enumerable
                    .Range(0, 999)
                    .Select(_ => RandomCodes.Interleaver(random, random.Pick((int[])[40, 96, 400])))
                    .First(arp => arp.Q == 4);
            ArpInterleaver[] arps = [Draw(), Draw(), Draw(), Draw()];
            string text = TableLayouts.Tables[layout](
                ["K", "P", "S"],
                [.. arps.Select(arp => (string[])[$"{arp.Length}", $"{arp.P}", $"({string.Join(", ", arp.S)})"])]
            );
            Assert.Equal(arps.Select(arp => arp.Describe()), Interleavers(text));
        });

    [Theory]
    [MemberData(nameof(PermutationKinds))]
    public void PermutationsReadBackFromEveryLayout(string layout) => Property.Holds(25, random =>
        {
            int[] permutation = random.Permutation(17 + random.Next(600));
            string text = TableLayouts.Permutations[layout](permutation);
            Assert.Equal(permutation, PermutationFile.Read(text, "file", permutation.Length, null));
            Assert.Equal(permutation, PermutationFile.Read(text, "file", null, null));
        });

    [Theory]
    [InlineData("3 1 2 4", "count from 1")]
    [InlineData("0 1 2 3 4 5 6 7 8 A 9", "hexadecimal")]
    [InlineData("0 2\n1 0\n2 1\n3 3", "i and π(i)")]
    public void AGuessAboutAPermutationIsStated(string text, string note)
    {
        List<string> notes = [];
        PermutationFile.Read(text, "file", null, notes.Add);
        Assert.Contains(note, Assert.Single(notes));
    }

    [Theory]
    [InlineData("a = [0, 2, 3, 1]\nb = [0, 3, 1, 2]", "a, which starts 0, 2, 3, 1, and b")]
    [InlineData("0 1 2 2 4 5", "Index 2 is repeated")]
    [InlineData("0 1 x 3 4 5", "'x' on line 1")]
    [InlineData("i,pi\n#DIV/0!,0\n1,3\n2,1\n3,4\n4,2", "'#DIV/0!' on line 2")]
    [InlineData("i,pi\n0,\n1,\n2,\n3,", "Add the column of π(i)")]
    [InlineData("memory_initialization_radix=8;\nmemory_initialization_vector=1,0;", "none of 2, 10 and 16")]
    [InlineData("i,pi\nabout 0,0\n1,3\n2,1\n3,4\n4,2", "'about' on line 2")]
    [InlineData("@0 0 1 @8 2 3", "leaves a gap")]
    [InlineData(":020000000001FF", "checksum")]
    [InlineData("CONTENT BEGIN 0 : 1; 2 : 0; END;", "no value at address 1")]
    public void ABadPermutationIsRefusedWithItsCause(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => PermutationFile.Read(text, "file", null, null)).Message
        );

    [Fact]
    public void OneOfTwoArraysIsChosenByName() =>
        Assert.Equal(
            [0, 3, 1, 2],
            PermutationFile.Read(Write("pi.py", "a = [0, 2, 3, 1]\nb = [0, 3, 1, 2]") + ":b", null)
        );

    [Fact]
    public void TwoPlausibleReadingsAreBothGivenAndColumnsSettleIt()
    {
        string message = Assert.Throws<InvalidInputException>(() => Interleavers("64 3 2 25 1 20")).Message;
        Assert.Contains("both as K,f1,f2 and as K,P,S", message);
        Assert.Equal(2, Read("64 3 2 25 1 20", "K,f1,f2").Rows.Count);
        Assert.Equal("48", Read("a b c d\n3 10 9 48", "f1,f2,-,K").Rows.Single().Values["k"]);
        Assert.Contains("--columns is not used", Read("K = 40; f1 = 3; f2 = 10;", "K,f2,f1").Notes.Single());
    }

    [Theory]
    [InlineData("N,f1,f2\n40,3,10", "'N' is taken as K")]
    [InlineData("Length\tf1\tf2\n40\t3\t10", "'Length' is taken as K")]
    [InlineData("40 3 10", "read as K,f1,f2")]
    [InlineData("K: 40\nf1: 3\nf2: 10", "sideways")]
    public void AGuessAboutATableIsStated(string text, string note)
    {
        Assert.Equal([LteInterleavers.For(40).Describe()], Interleavers(text));
        Assert.Contains(note, string.Concat(Read(text).Notes));
    }

    [Theory]
    [InlineData("size,alpha,beta\n40,3,10", "name no interleaver")]
    [InlineData("t = [40 48 56 64; 3 7 19 7; 10 12 42 16];", "holds no design")]
    [InlineData("int t[][3] = {{40, 3, 10},\n{48, 7,", "is not closed")]
    [InlineData("48 11 24 0 24", "holds no design")]
    [InlineData("switch (size) { case 64: p0 = 7; p1 = 34; p2 = 32; p3 = 2; }", "holds no design")]
    [InlineData("1 2 3\n4 5 6", "--columns")]
    public void NumbersThatMayBeSomethingElseAreNotGuessedAt(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("std::map<int, std::pair<int,int>> t = {\n{40, {3, 10}},\n{48, {7, 12}}};")]
    [InlineData("const std::array<std::array<int,3>,2> t = {{ {40u,3,10}, {48,7,12} }};")]
    [InlineData("static final int[][] T = new int[][] { {40,3,10}, {48,7,12} };")]
    [InlineData("Qpp[] T = [new(40, 3, 10), new Qpp(48, 7, 12)];")]
    [InlineData("const T: [(u32, u32, u32); 2] = [(40, 3, 10), (48, 7, 12)];")]
    [InlineData("T = [40 3 10\n48 7 12];\ni = find(T(:,1)==K); f1 = T(i,2); f2 = T(i,3);")]
    [InlineData("f_1[40] = 3; f_2[40] = 10;\nf_1[48] = 7; f_2[48] = 12;\nauto size = (int)get_size(); f1 = f_1[size];")]
    [InlineData("D = [dict(K=40, f1=3, f2=10), dict(K=48, f1=7, f2=12)]")]
    [InlineData("\t40 3 10\n\t48 7 12\n")]
    [InlineData("For each K we list f1 and f2 in turn\n40 3 10\n48 7 12")]
    public void OrdinaryCodeAndProseAroundATableAreNoRows(string text) =>
        Assert.Equal([LteInterleavers.For(40).Describe(), LteInterleavers.For(48).Describe()], Interleavers(text));

    [Fact]
    public void ASidewaysTableMayBeCutIntoStrips() =>
        Assert.Equal(
            ["40", "56", "48"],
            Read("K 40 48\nf1 3 7\nf2 10 12\n\nK 56\nf1 19\nf2 42").Rows.Select(row => $"{row.ToCode().K}")
        );

    [Fact]
    public void PairsForEverySizeOfLteNeedNoK()
    {
        QppInterleaver[] lte = [.. LteInterleavers.Sizes.Take(188).Select(LteInterleavers.For)];
        string List(Func<QppInterleaver, object> part) => string.Join(", ", lte.Select(part));
        string[] texts =
        [
            $"int t[] = {{{List(qpp => $"{qpp.F1}, {qpp.F2}")}}};",
            $"int t[][2] = {{{List(qpp => $"{{{qpp.F1}, {qpp.F2}}}")}}};\nint next[][2] = {{{{0, 4}}, {{4, 0}}}};",
            $"f1_list = [{List(qpp => qpp.F1)}]\nf2_list = [{List(qpp => qpp.F2)}]",
        ];
        Assert.All(texts, text => Assert.Equal(lte.Select(qpp => qpp.Describe()), Interleavers(text)));
    }

    [Fact]
    public void ShiftsMayBeNumberedWithLeadingZeros() =>
        Assert.Equal(["arp 40 11 3,19,31,7"], Interleavers("K,P,S000,S01,S2,S3\n40,11,3,19,31,7"));

    [Fact]
    public void MasksOneToALineGiveTheirPolynomials()
    {
        const string Text =
            "Mask for R=1/6\nCode RSC(1, 15/13, 17/13, 11/13)\nSystematic\t0000\nParity (FF=15)\t1111\nParity\t1111\n"
            + "(FF=17)\n"
            + "Parity (FF=11) 1111\nK\tP\tS\n20\t7\t(3, 3, 11, 15)\n";
        Assert.Equal(Reference.Published(20, "1/6").Id, Read(Text).Rows.Single().ToCode().Id);
    }

    [Theory]
    [InlineData("11,10,01")]
    [InlineData("[1 1; 1 0; 0 1]")]
    public void ThreeMasksAreTheDataAndEachEncoder(string masks) =>
        Assert.Equal("11 / 10 / 01", MaskOptions.Patterns(NamedOptions.None.With("masks", masks))[0].ToString());

    [Theory]
    [InlineData("6 (exact)", null)]
    [InlineData("≥5", null)]
    [InlineData("at most 6", null)]
    [InlineData("between 5 and 7", null)]
    [InlineData("6/24", null)]
    [InlineData("6 (25)", "multiplicity 25 is refuted")]
    [InlineData(">6", "at least 7 is refuted")]
    [InlineData("<=5", "distance 5 is refuted")]
    [InlineData("7 (exact)", "distance 7 is refuted")]
    [InlineData("about 6", "not a whole number")]
    public void ALooseClaimIsCheckedForWhatItSays(string claim, string? problem)
    {
        VerifiedRow row = Verify($"K,P,S,masks,R,dmin\n{Published},0.667,{claim}").Rows.Single();
        Assert.Equal(problem is null, row.Ok);
        Assert.Contains(problem ?? "", string.Concat(row.Problems));
    }

    [Theory]
    [InlineData("6.67E-01")]
    [InlineData("6.666667e-1")]
    public void ARateMayHaveAnExponent(string rate) =>
        Assert.Empty(Verify($"K,P,S,masks,R\n{Published},{rate}").Rows.Single().Problems);

    [Fact]
    public void ADuoBinaryArrayOfSystemVerilogIsReadAndAProductIsRefusedByName()
    {
        const string Text =
            "// {P, Q0, Q1, Q2, Q3, N}\nrows_t rows = '{\n'{9, 2, 2, 8, 0, 56},\n'{17, 9, 5, 14, 1, 38 * 4}\n};";
        IReadOnlyList<VerifiedRow> rows = Verify(Text).Rows;
        Assert.Equal((true, 112), (rows[0].Ok, rows[0].Design.Code.K));
        Assert.Contains("'38 * 4' is not a whole number", rows[1].Problems.Single());
    }

    [Fact]
    public void RemarksMayFollowAPermutationsColumns()
    {
        List<string> notes = [];
        const string Text = "i,pi,Remarks\n0,2,checked\n1,0,\n2,3,see page 4\n3,1,checked\n";
        Assert.Equal([2, 0, 3, 1], PermutationFile.Read(Text, "pi.csv", null, notes.Add));
        Assert.Contains("taken as remarks", notes.Single());
    }

    [Fact]
    public void ADamagedFirstRowOfAPermutationIsNoHeading()
    {
        const string Text = "i,pi\nn/a,0\n1,3\n2,1\n3,4\n4,2\n";
        var error = Assert.Throws<InvalidInputException>(() => PermutationFile.Read(Text, "pi.csv", null, null));
        Assert.Contains("'n/a' on line 2", error.Message);
    }

    [Fact]
    public void ARoundedRateMustStillFitTheMasks() =>
        Assert.Contains("not 3/4", Verify($"K,P,S,masks,R\n{Published},0.750").Rows.Single().Problems.Single());

    [Fact]
    public void ARowThatIsNotLtesGetsANoteWhichStrictFailsOn()
    {
        const string Text = "K,f1,f2\n40,3,10\n48,5,12";
        Assert.True(Verify(Text).Succeeded);
        Assert.Contains("f1 = 7 and f2 = 12", Verify(Text).Rows[1].Notes.Single());
        Assert.Equal([true, false], Verify(Text, strict: true).Rows.Select(row => row.Ok));
        Assert.False(Verify("40 3 10", strict: true).Succeeded);
        Assert.True(Verify("K,f1,f2\n40,3,10", strict: true).Succeeded);
    }

    private static Table Read(string text, string? columns = null) =>
        TableReader.Read(Encoding.UTF8.GetBytes(text), "table", columns);

    private static string[] Interleavers(string text) =>
        [.. Read(text).Rows.Select(row => row.ToCode().Interleaver.Describe())];

    private VerifyOutcome Verify(string text, bool strict = false) =>
        VerifyWorkflow.Run(new(Write("table", text)) { Strict = strict, Threads = 1 });
}
