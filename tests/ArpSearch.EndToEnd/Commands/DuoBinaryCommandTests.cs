using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

public class DuoBinaryCommandTests : Workspace
{
    [Theory]
    [InlineData("N,P0,P1,P2,P3\n212,13,106,108,2", "dvb-rcs --k 424")]
    [InlineData("K,P0,P1,P2,P3\n424,13,106,108,2", "dvb-rcs --k 424")]
    [InlineData("K,P0,P1,P2,P3\n212,13,106,108,2", "dvb-rcs --k 424")]
    [InlineData("Frame size (bytes);P0;P1;P2;P3\n53;13;106;108;2", "dvb-rcs --k 424")]
    [InlineData("K,P,Q0,Q1,Q2,Q3\n152,17,9,5,14,1", "dvb-rcs2 --k 304")]
    [InlineData("N P0 P1 P2 P3\n240 13 120 60 180", "wimax --k 480")]
    public void ATableInAnyUnitIsTheStandardsCode(string text, string standard)
    {
        File.WriteAllText(PathOf("t.csv"), text);
        JsonNode row = Assert.Single(Json("verify @t.csv --quick")["rows"].AsArray());
        Assert.Equal((string)Json($"encode --standard {standard}")["id"], (string)row["design"]["id"]);
        Assert.DoesNotContain("differs", row["notes"].ToString());
    }

    [Fact]
    public void AValidRowThatIsNotTheStandardsGetsANote()
    {
        File.WriteAllText(PathOf("t.csv"), "N,P0,P1,P2,P3\n212,13,106,112,2");
        Assert.Contains("13, 106, 108, 2", Json("verify @t.csv --quick")["rows"][0]["notes"].ToString());
        Assert.Equal(1, Run("verify @t.csv --quick --strict").Code);
    }

    [Fact]
    public void TheOtherSwapIsAnotherCode()
    {
        const string Analyze = "analyze --standard dvb-rcs --k 424 --exact";
        Assert.Equal(31, (int)Json(Analyze)["distance"]["lower"]);
        Assert.Equal(32, (int)Json($"{Analyze} --swap 01")["distance"]["lower"]);
    }

    [Theory]
    [InlineData("dvb-rcs --k 128", "p0,p1,p2,p3")]
    [InlineData("dvb-rcs2 --k 128", "p,q0,q1,q2,q3")]
    public void ASearchGivesParametersInTheStandardsForm(string standard, string names)
    {
        JsonNode found = Json($"search --standard {standard} --rate 1/2 --attempts 2 --top 1 --target-bler 0.1")[
            "designs"
        ][0];
        string parameters = string.Join(',', names.Split(',').Select(name => found["standardForm"][name]));
        string witness = string.Join(',', found["distance"]["witness"].AsArray());
        JsonNode named = Json($"encode --standard {standard} --rate 1/2 --parameters {parameters} --ones {witness}");
        Assert.Equal((string)found["id"], (string)named["id"]);
        Assert.Equal((int)found["distance"]["upper"], (int)named["vectors"][0]["weight"]);
    }

    [Theory]
    [InlineData("--objective distance")]
    [InlineData("--states 16 --target-bler 0.1")]
    public void ASearchByCouplesIsStoredAndResumes(string options)
    {
        JsonNode found = Json($"search --couples 32 --rate 1/3 --attempts 2 --top 1 {options}")["designs"][0];
        Assert.Equal((64, 32), ((int)found["k"], (int)found["couples"]));
        Assert.Contains((string)found["id"], Run("list --k 64").Out);
        string run = Sql("SELECT id FROM runs").Single();
        Assert.Equal(32, (int)Json($"resume {run} --attempts 3")["designs"][0]["couples"]);
    }

    [Fact]
    public void APlanTakesCouples()
    {
        Write("plan.toml", "[[job]]\ncouples = 24\nrate = \"1/2\"\nattempts = 2\nobjective = \"distance\"");
        Json("batch @plan.toml");
        Assert.Equal(["48"], Sql("SELECT DISTINCT k FROM designs"));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("markdown")]
    [InlineData("latex")]
    [InlineData("matlab")]
    [InlineData("python")]
    [InlineData("c")]
    public void AnExportReadsBack(string format)
    {
        string id = (string)Json("analyze --standard dvb-rcs --k 96 --rate 3/4 --swap 01")["id"];
        Assert.Equal(0, Run($"export {id} --format {format} --output @code.txt").Code);
        Assert.Equal(id, (string)Json("verify @code.txt --quick")["rows"][0]["design"]["id"]);
    }

    [Fact]
    public void TheJsonOfADvbRcs2CodeReadsBack()
    {
        Write("code.json", Run("export --standard dvb-rcs2 --k 112 --rate 1/2 --format json").Out);
        Assert.Equal(224, (int)Json("verify @code.json --quick")["rows"][0]["design"]["n"]);
    }

    [Fact]
    public void TheEstimatorAndTheReportTakeCouples()
    {
        const string Simulate = "simulate --standard dvb-rcs --k 96 --rate 1/2 --ebn0 3.5 --seed 1";
        double counted = (double)Json($"{Simulate} --errors 100")["bler"][0]["bler"];
        double estimated = (double)
            Json($"{Simulate} --estimator rare --decodes 1e5")["estimates"].AsArray()[^1]["bler"];
        Assert.InRange(estimated / counted, 0.5, 2);
        Assert.Equal(0, Run("report --time 1s --output @report.html").Code);
        Assert.Contains("48 couples", File.ReadAllText(PathOf("report.html")));
    }

    [Theory]
    [InlineData("search --standard dvb-rcs --k 425 --rate 1/2", "K = 424 or 426")]
    [InlineData("search --standard dvb-rcs --k 112 --rate 1/2", "K = 104 or 120")]
    [InlineData("search --standard dvb-rcs2 --k 120 --rate 1/2", "K = 112 or 128")]
    [InlineData("analyze --k 40 --lte --swap 10", "duo-binary")]
    [InlineData("benchmark --standard wimax", "Choose lte, dvb-rcs or dvb-rcs2")]
    public void AMistakeGetsTheNearestChoices(string command, string advice)
    {
        (int code, _, string error) = Run(command);
        Assert.Equal(2, code);
        Assert.Contains(advice, error);
    }
}
