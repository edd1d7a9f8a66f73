using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>Tables, messages and masks as people who work with the standards bring them.</summary>
public class StandardInputTests : Workspace
{
    [Theory]
    [InlineData("second-array.h", "", "ok ok ok ok fails", "P = 12 shares the factor")]
    [InlineData("damaged-first-row.csv", "", "fails ok ok", "'about 56' is not a whole number")]
    [InlineData("no-header.txt", " --columns N,P0,P1,P2,P3", "ok ok ok", "")]
    [InlineData("keyed-rows.py", " --standard dvb-rcs2", "ok ok fails", "P = 51 shares the factor")]
    [InlineData("wimax-five-sixths.csv", "", "fails", "Rate 5/6 of WiMAX is not covered")]
    [InlineData("wimax-rate.csv", "", "fails", "Rate 3/4 of WiMAX is not covered")]
    [InlineData("wimax-rate.csv", " --standard dvb-rcs", "ok", "")]
    [InlineData("rcs2-range.csv", " --standard dvb-rcs2", "fails fails", "cannot signal Q1 = 21")]
    [InlineData("rcs2-range.csv", "", "fails fails", "cannot signal P = 271 and Q3 = 16")]
    public void EveryRowGetsItsVerdict(string file, string options, string verdicts, string problem)
    {
        (int code, string output, _) = Run($"verify --quick --json{options}", Fixture(file));
        JsonArray rows = JsonNode.Parse(output)["rows"].AsArray();
        Assert.Equal(verdicts, string.Join(' ', rows.Select(row => (bool)row["ok"] ? "ok" : "fails")));
        Assert.Equal(verdicts.Contains("fails") ? 1 : 0, code);
        Assert.Contains(problem, string.Concat(rows.SelectMany(row => row["problems"].AsArray())));
    }

    [Theory]
    [InlineData("48,11,24,0,24", "3/4", true)]
    [InlineData("48,13,24,0,24", "3/4", false)]
    [InlineData("48,13,24,0,24", "1/2", true)]
    [InlineData("36,11,18,4,18", "2/3", false)]
    public void ASizeOfWimaxGetsTheMasksOfDvbOnlyInDvbsOwnRow(string row, string rate, bool passes)
    {
        Write("t.csv", $"N,P0,P1,P2,P3\n{row}");
        string output = Run($"verify @t.csv --quick --rate {rate}").Out;
        Assert.Contains(passes ? "1 of 1 rows pass" : "of WiMAX is not covered", output);
    }

    [Fact]
    public void TheParitiesYAndWMayHaveColumnsOfTheirOwn()
    {
        JsonArray rows = Json("verify --quick", Fixture("parity-columns.csv"))["rows"].AsArray();
        Assert.Equal([1020, 1024], rows.Select(row => (int)row["design"]["n"]));
        Write("t.csv", "N,P0,P1,P2,P3,Y,W\n48,11,24,0,24,100,000");
        Assert.Equal(128, (int)Json("verify @t.csv --quick")["rows"][0]["design"]["n"]);
        Write("t.csv", "N,P0,P1,P2,P3,Y period,Y,W\n48,11,24,0,24,4,10,0");
        Assert.Contains("does not have its period 4", Run("verify @t.csv --quick").Out);
    }

    [Fact]
    public void EveryRowOfDvbRcs2CanBeSignalled() =>
        Assert.Equal(34, Json("verify --standard dvb-rcs2 --quick")["rows"].AsArray().Count(row => (bool)row["ok"]));

    [Theory]
    [InlineData("--target-bler 0.1")]
    [InlineData("--objective distance")]
    public void ASearchForDvbRcs2GivesOnlyWhatCanBeSignalled(string options)
    {
        JsonArray designs = Json($"search --standard dvb-rcs2 --k 856 --rate 1/2 --attempts 2 --top 2 {options}")[
            "designs"
        ]
            .AsArray();
        Assert.NotEmpty(designs);
        foreach (JsonNode form in designs.Select(design => design["standardForm"]))
        {
            Assert.InRange((int)form["p"], 1, 255);
            Assert.All((string[])["q0", "q1", "q2", "q3"], name => Assert.InRange((int)form[name], 0, 15));
        }
    }

    [Theory]
    [InlineData("encode --ones 2", "parity W2")]
    [InlineData("export --format indices", "the parities Y and W")]
    [InlineData("export --format markdown", "A and B / Y, W")]
    public void ADuoBinaryCodeStatesItsRuleInCouples(string command, string parities)
    {
        (_, string output, string notes) = Run($"{command} --standard wimax --k 48");
        Assert.Contains("Interleaved couple j takes natural couple pi(j), with A and B exchanged", output + notes);
        Assert.Contains(parities, output + notes);
        Assert.DoesNotContain("takes the bit", output + notes);
    }

    [Theory]
    [InlineData("dvb-rcs2 --k 112 --rate 1/2", "-C TURBO_DB -K 112 -N 224 --enc-sub-std DVB-RCS2 --itl-type USER")]
    [InlineData("dvb-rcs --k 96 --rate 2/5", "-C TURBO_DB -K 96 -N 240 --enc-sub-std DVB-RCS1")]
    [InlineData("dvb-rcs --k 96 --rate 3/4", "mother code of rate 1/3")]
    [InlineData("dvb-rcs --k 96 --swap 01", "runs another code")]
    [InlineData("ccsds --k 1784 --rate 1/2", "sends the tail unpunctured, in 16 bits; this code sends 8")]
    public void AnExportForAff3ctNamesTheSameCodeOrTheDifference(string standard, string note) =>
        Assert.Contains(note, Run($"export --standard {standard} --format aff3ct").Error);

    [Theory]
    [InlineData("7ce6e07daf")]
    [InlineData("0x7CE6E07DAF")]
    [InlineData("0111110011100110111000000111110110101111")]
    public void AMessageMayBeHexadecimal(string message) =>
        Assert.Equal(
            File.ReadAllText(Fixture("message.expected")).Trim(),
            (string)Json($"encode --lte --k 40 --message {message}")["vectors"][0]["codeword"]
        );

    [Fact]
    public void TheMatrixOfItppIsThreeMasks()
    {
        string Id(string masks) =>
            (string)Json("encode --termination lte --permutation", Fixture("perm.txt"), "--masks", masks)["id"];
        Assert.Equal(Id("11,10,01"), Id("1 1;1 0;0 1"));
    }

    [Theory]
    [InlineData("--masks", "1 1;1 0", "'1 1' is not a set of masks")]
    [InlineData("--masks", "1 1;1 2;0 1", "'1 1;1 2;0 1' is not a matrix")]
    [InlineData("--message", "0110100101", "K = 40 bits, each 0 or 1, or 0x and 10 hexadecimal digits")]
    public void AnErrorQuotesWhatWasTyped(string option, string value, string message) =>
        Assert.Contains(message, Run("encode --lte --k 40", option, value).Error);

    [Fact]
    public void ADuoBinaryCodeAsksForIndicesOfCouples() =>
        Assert.Contains(
            "give 24 indices of couples for its 48 bits",
            Run("encode --standard wimax --k 48 --permutation", Fixture("bit-permutation.txt")).Error
        );

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
}
