using System.Text;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Tests;

/// <summary>Every cell is used or named in a note, and a row whose unread cells may matter never just passes.</summary>
public class MisreadTests
{
    private const string Arp = "40,11,3 19 31 7";
    private const string Lte = "K,f1,f2\n40,3,10\n";

    private static Table Read(string text) => TableReader.Read(Encoding.UTF8.GetBytes(text), "table");

    private static VerifiedRow[] Verify(string text, bool quick = true) =>
        [.. Read(text).Rows.Select(row => new TableVerifier(quick, 1).Verify(row, default))];

    private static string Outcome(string text, bool quick = true) =>
        string.Join(", ", Verify(text, quick).Select(verdict => $"{verdict.Row.Line} {(verdict.Ok ? "ok" : "fails")}"));

    private static TurboCode Code(string text) => Assert.Single(Read(text).Rows).ToCode();

    [Theory]
    [InlineData("K,P,S,,,\n40,11,3,19,31,7")]
    [InlineData("K,P,S\n40,11,3,19,31,7")]
    [InlineData("K,P,,,,\n40,11,3,19,31,7")]
    [InlineData("K,P,S,,,,,,span\n40,11,3,19,31,7,,,6")]
    [InlineData("S,,,,P,K\n3,19,31,7,11,40")]
    [InlineData("K,P,S,,,\n40,11,{3,19,31,7}")]
    [InlineData("K,P,S0,S1,S2,S3\n40,11,3,19,31,7")]
    [InlineData("K;P;S(1);S(2);S(3);S(4);S(5)\n40;11;3;19;31;7;")]
    [InlineData("K,S[3],S_2,s₁,shift 0,P\n40,7,31,19,3,11")]
    [InlineData("K P S0 S1 S2 S3\n40 11 3 19 31 7")]
    [InlineData("K,P,S\n40,11,3\n,,19\n,,31\n,,7")]
    [InlineData("K,P,S,\n40,11,3,19\n,,31,7")]
    [InlineData("K,P,offsets\n40,11,3 19 31 7")]
    [InlineData("""{"k": 40, "p": 11, "s0": 3, "s1": 19, "s2": 31, "s3": 7}""")]
    [InlineData($"#,K,P,S\n1,{Arp}")]
    [InlineData($"# K,P,S\n{Arp}")]
    [InlineData($",K,P,S\n0,{Arp}")]
    [InlineData($"n,K,P,S\n1,{Arp}")]
    [InlineData($"K,P,S,N,states,date,BLER\n{Arp},120,8,2024-01-05,1e-3")]
    [InlineData($"K,P,S,feedforward\n{Arp},[13 15]")]
    [InlineData($"K,P,S,feedforward,rate,Y\n{Arp},15 13,1/3,1111")]
    public void TheSameDesignInAnotherLayout(string text)
    {
        VerifiedRow verdict = Assert.Single(Verify(text));
        Assert.Empty(verdict.Problems);
        Assert.Equal(Code($"K,P,S\n{Arp}").Id, verdict.Design.Code.Id);
    }

    [Theory]
    [InlineData("K,P,S,,,\n40,11,3,19,31,7\n40,11,3,19,31,18", "2 ok, 3 fails")]
    [InlineData("K,f1,f2,,,,\n40,3,10,,72,7,16\n48,7,12,,80,11,20", "2 ok, 2 fails, 3 ok, 3 ok")]
    [InlineData("K,f1,f2\n40,3,10,,48,7,12,,,56,19,42\n,,,,72,7,16", "2 ok, 2 ok, 2 ok, 3 fails")]
    [InlineData("K,P,S\n40,11,3,19,31,7,,80,11,3,63,3,62", "2 ok, 2 fails")]
    [InlineData($"design,K,P,S\nfirst,{Arp}\n#2,40,11,3 19 31 18", "2 ok, 3 fails")]
    [InlineData($"label\tK\tf1\tf2\n# 1\t40\t3\t10\n# tried in 2023, 2024", "2 ok")]
    [InlineData($"{Lte}#48,7,13\n56,19,42", "2 ok, 4 ok")]
    [InlineData($"{Lte}\ncycles,lanes,banks\n256,15,32\n640,16,8\n\n{Lte}", "2 ok, 9 ok")]
    [InlineData($"{Lte}\nbits,f1,f2\n48,7,12", "2 ok, 4 fails")]
    [InlineData($"{Lte}n/a,n/a,n/a\n48,7,12", "2 ok, 4 ok")]
    [InlineData($"{Lte}#REF!,7,12\n####,7,12", "2 ok, 3 fails, 4 fails")]
    [InlineData("label,K,f1,f2\n#1,4.0E+01,3,10\n#2,,7,12\nTotal,40,10,22", "2 ok, 3 fails")]
    [InlineData($"{Lte}K,cycles,lanes\n256,15,32", "2 ok")]
    [InlineData($"{Lte}Long blocks,,\n48,7,12\nLonger, from LTE\n56,19,42", "2 ok, 4 ok, 6 ok")]
    [InlineData("K,f1,f2\nbits,linear,quadratic\n40,3,10", "3 ok")]
    [InlineData("K f1 f2\n40 3 10\n\ncycles lanes banks\n256 15 32", "2 ok")]
    [InlineData("K f1 f2\n40 3 10\n\nLong block sizes\n256 15 32", "2 ok, 5 ok")]
    [InlineData("K,f1,f2,f3\n40,3,10,1\n40,3,2,6\n40,3,10,0\n40,3,10,", "2 fails, 3 ok, 4 ok, 5 ok")]
    [InlineData($"K,P,S,systematic,parity\n{Arp},1111,1010\n{Arp},1000,1000", "2 ok, 3 fails")]
    [InlineData($"bits,f1,f2\n48,7,12\n\n{Lte}", "5 ok, 1 fails")]
    [InlineData($"{Lte}forty,three,10\n48,7,12", "2 ok, 3 fails, 4 ok")]
    [InlineData("40 3 10\nforty three 10\n48 7 12", "1 ok, 2 fails, 3 ok")]
    [InlineData(
        "a = [(72, 7, 16)]\nb = [(72, 7, 16), (80, 10, 20)]\nc = [(40, 3, 10), (48, 7, 12)]",
        "3 ok, 3 ok, 1 fails, 2 fails, 2 fails"
    )]
    [InlineData("K = [40, 48, 56]\nf1 = [3, 7, 19]\nf2 = [10, 12]", "1 ok, 2 ok, 3 fails")]
    [InlineData("switch K\ncase 40\nf1 = 3; f2 = 10;\ncase 48\nf1 = a + 1; f2 = 12;", "2 ok, 4 fails")]
    [InlineData("setup = {'K': 40, 'snr': 2}\nt = [(40, 3, 10), (48, 7, 12)]", "2 ok, 2 ok")]
    public void EveryRowIsFoundAndJudged(string text, string outcome) => Assert.Equal(outcome, Outcome(text));

    [Theory]
    [InlineData("K,P,a,b,c,d\n40,11,3,19,31,7", "holds one number")]
    [InlineData("K,P,S0,S1,S2,S3\n40,11,3,19,,7", "S2 is missing")]
    [InlineData("K,P,S0,S1,S2\n40,11,,3,5", "S0 is missing")]
    [InlineData("K,P,S,,,\n40,11,3,,31,7", "Cell 5, '31', has no heading")]
    [InlineData($"K,P,S,\n{Arp},18", "Cell 4, '18', has no heading")]
    [InlineData("K,f1,f2,,,\n40,3,10,72,7,16", "Cell 4, '72', has no heading")]
    [InlineData(",,,,K,f1,f2\n72,7,16,,40,3,10", "Cell 1, '72', has no heading")]
    [InlineData($"K,P,S,feedfoward\n{Arp},17", "may change the code")]
    [InlineData($"K,P,S,generators\n{Arp},13 17", "may change the code")]
    [InlineData($"K,P,S,g0,g1\n{Arp},13,17", "may change the code")]
    [InlineData($"K,P,S,feedback (decimal)\n{Arp},11", "may change the code")]
    [InlineData($"K,P,S,sent\n{Arp},1010", "may change the code")]
    [InlineData($"K,P,S,Y,W\n{Arp},1010,1000", "may change the code")]
    [InlineData("K,P,S\n40,11,3,,19,31,7", "Cell 5, '19', has no heading")]
    [InlineData($"K,P,S,states\n{Arp},16", "has 8 states, not 16")]
    [InlineData($"K,P,S,N\n{Arp},80", "sends 120 bits, not 80")]
    [InlineData($"K,P,S,distnace\n{Arp},18", "may claim the distance")]
    [InlineData($"K,P,S,estimated dmin\n{Arp},18", "may claim the distance")]
    [InlineData("K,f1,f2,qpp\n40,3,10,7 20", "exclude each other")]
    [InlineData("""{"k": 40, "f1": 3, "f2": 10, "encoder": {"feedback": 15}}""", "'encoder' is not read")]
    [InlineData("""{"k": 40, "f1": 3, "f2": 10, "polynomials": [13, 17]}""", "may change the code")]
    [InlineData($"K,P,S,X,Y\n{Arp},1000,1000", "its rate 4/3 is above 1")]
    [InlineData("K,P,S,X,Y\n40,1,0,0000,1010", "its distance is 0")]
    [InlineData("K,f1,f2,K\n40,3,10,48", "given twice")]
    [InlineData($"K,P,S,Q0\n{Arp},3", "The row has no Q1")]
    [InlineData(@"\begin{tabular}{lll} K & f1 & f2 \\ 40 & 3 & $1\cdot 0$ \end{tabular}", "1cdot")]
    public void ARowFailsAndSaysWhy(string text, string problem) =>
        Assert.Contains(problem, string.Concat(Assert.Single(Verify(text)).Problems));

    [Theory]
    [InlineData("K,P,S,label\n40,11,3,19", "S has one value")]
    [InlineData("K,f1,f2\n\ncycles,lanes,banks\n256,15,32", "If it is the header of another table")]
    [InlineData($"K,P,S,alpha\n{Arp},5", "'alpha' is not read")]
    [InlineData($"K,P,S,\n{Arp},punctured", "'punctured', has no heading")]
    [InlineData($"K,P,S,notes\n{Arp},terminated", "though it says 'terminated'")]
    [InlineData($"K,P,S,status\n{Arp},lower bound", "'lower bound' is not read")]
    [InlineData($"K,P,S,Y1\n{Arp},1010", "No mask is given for encoder 2")]
    [InlineData($"feedback,15\n{Lte}", "Line 1, 'feedback 15', is not read")]
    [InlineData($"# feedforward = 17\n{Lte}", "Line 1, '# feedforward = 17', is not read")]
    [InlineData($"{Lte}\nK,dmin\n40,18", "Line 4, 'K dmin', is not read")]
    [InlineData("""{"feedback": 15, "designs": [{"k": 40, "f1": 3, "f2": 10}]}""", "'feedback = 15', is not read")]
    [InlineData("""{"permutation": [4, 0, 3, 2, 1]}""", "taken as the length")]
    public void ARowThatPassesNamesWhatWasNotRead(string text, string note)
    {
        VerifiedRow verdict = Assert.Single(Verify(text));
        Assert.Empty(verdict.Problems);
        Assert.Contains(note, string.Concat(verdict.Notes));
    }

    [Theory]
    [InlineData($"Sizes\n{Lte}#48,7,13\nthe end", "lines 1, 4-5")]
    [InlineData($",K,P,S\n0,{Arp}", "not read: column 1")]
    [InlineData($"label,name,K,P,S\na,b,{Arp}", "not read: name")]
    [InlineData($"R,K,masks\n2/3,48,1111 / 1000\n\nK,P,S\n{Arp}", "The masks on line 2 belong to no design")]
    [InlineData("## K = 40\nQ,P,S\n4,11,3 19 31 7", "Line 1: its K = 40 is taken")]
    [InlineData("""{"k": 40, "f1": 3, "f2": 10, "owner": "me"}""", "not read: owner")]
    public void TheFilesNotesNameTheRest(string text, string note) =>
        Assert.Contains(note, string.Concat(Read(text).Notes));

    [Fact]
    public void AnUnrelatedTableInMarkdownIsNamedAndLeftOut()
    {
        Table table = Read(
            """
            | K | f1 | f2 |
            |---|---|---|
            | 40 | 3 | 10 |

            ## Decoder cost

            | cycles | lanes | banks |
            |---|---|---|
            | 256 | 15 | 32 |
            """
        );
        Assert.Equal(3, Assert.Single(table.Rows).Line);
        Assert.Contains("Line 7: the table with the columns 'cycles, lanes, banks' is left out", table.Notes[0]);
    }

    [Theory]
    [InlineData("d0,A(d0)")]
    [InlineData("d_free,N_free")]
    [InlineData(@"$d_\mathrm{min}$,$A_{d_{min}}$")]
    [InlineData("Minimum Hamming distance,codewords")]
    public void ClaimsAreCheckedUnderTheirUsualNames(string headings) =>
        Assert.Equal(
            "2 ok, 3 fails, 4 fails",
            Outcome($"K,P,S,{headings}\n{Arp},16,40\n{Arp},18,40\n{Arp},16,39", quick: false)
        );

    [Theory]
    [InlineData("Y1,Y2")]
    [InlineData("Z,Z'")]
    [InlineData("parity 1,parity 2")]
    [InlineData("Parity mask (encoder 1),Parity mask (encoder 2)")]
    public void EachEncoderHasItsOwnMask(string headings)
    {
        Design design = Verify($"K,P,S,X,{headings}\n{Arp},1111,1010,0101", quick: false)[0].Design;
        Assert.Equal(("1111 / 1010 / 0101", "1/2"), ($"{design.Code.Selection}", $"{design.Code.Rate}"));
        Assert.Equal((8, 5L), (design.Distance.Upper, design.Distance.Spectrum[0].Count));
    }

    [Fact]
    public void EveryTermOfAPolynomialCounts()
    {
        TurboCode code = Code("K,f0,f1,f2,f3,f4\n40,5,3,2,6,20");
        IEnumerable<int> expected = Enumerable
            .Range(0, 40)
            .Select(i => (5 + (3 * i) + (2 * i * i) + (6 * i * i * i) + (20 * i * i * i * i)) % 40);
        Assert.Equal(expected, code.Interleaver.Forward);
        Assert.Equal(Termination.Lte, code.Termination);
    }

    [Theory]
    [InlineData("K,f1,f2,feedback,feedforward\n40,3,10,13,[13 15]", "15", "10/33")]
    [InlineData($"K,P,S,feedforward,rate\n{Arp},13 15 17,1/5", "15 17", "1/5")]
    [InlineData($"K,P,S,feedforward,rate\n{Arp},13 15,1/5", "13 15", "1/5")]
    [InlineData($"K,P,S,feedforward,Y\n{Arp},13 15,1010 1111", "13 15", "1/4")]
    public void TheFeedbackInAGeneratorListIsTheSystematicBitUnlessTheRowSaysOtherwise(
        string text,
        string feedforward,
        string rate
    )
    {
        TurboCode code = Code(text);
        Assert.Equal((feedforward, rate), (string.Join(' ', code.Constituent.Feedforward), $"{code.Rate}"));
    }

    [Fact]
    public void ANoteThatManyRowsShareIsGivenOnce()
    {
        static IReadOnlyList<string> Notes(int line) => line == 5 ? ["all", "one"] : ["all"];
        Assert.Equal(
            [("lines 2-21", "all"), ("line 5", "one")],
            RowNotes.Of(Enumerable.Range(2, 20).Select(line => (line, Notes(line))))
        );
    }
}
