using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ArpSearch.Cli;

namespace ArpSearch.EndToEnd;

public class CommandTests : Workspace
{
    [Fact]
    public void ASearchIsStoredAndCanBeListedShownAnalysedAndExported()
    {
        JsonNode result = Json("search --k 48 --rate 2/3 --attempts 20 --top 3"),
            best = result["designs"][0];
        Assert.Equal(3, Ids(result).Length);
        Assert.Contains(result["funnel"].AsArray(), stage =>
            (string)stage["stage"] == "girth" && (long)stage["in"] >= (long)stage["out"]
        );
        Assert.Equal(Ids(result), Ids(Json("list --top 3")));
        Assert.Equal(best["s"].ToJsonString(), Json($"show {Ids(result)[0][..6]}")["s"].ToJsonString());
        Assert.Equal(
            (int)best["distance"]["upper"],
            (int)Json($"analyze --design {best["id"]} --exact")["distance"]["lower"]
        );
        Assert.Equal(
            (int)best["distance"]["upper"],
            (int)
                Json($"encode --design {best["id"]} --ones {string.Join(',', best["distance"]["witness"].AsArray())}")[
                    "vectors"
                ][0]["weight"]
        );
        foreach (string format in (string[])["csv", "json", "markdown"])
        {
            Json($"export --top 3 --format {format} --output @table");
            Assert.Equal(
                Ids(result),
                Json("verify @table")["rows"].AsArray().Select(row => (string)row["design"]["id"])
            );
        }
    }

    [Fact]
    public void AnalyzePrintsTheDocumentedMembers()
    {
        JsonNode design = Json($"analyze {Published40} --parity 1010 --exact --terms 2 --ebn0 4");
        Assert.Equal(
            """[40,"1/2",4,11,[3,19,31,7],"13",["15"],"1111",["1010"],"tail-biting",6,6]""",
            new JsonArray([
                .. "k rate q p s feedback feedforward systematic parity termination span girth"
                    .Split(' ')
                    .Select(name => design[name].DeepClone()),
            ]).ToJsonString()
        );
        JsonNode distance = design["distance"],
            line = distance["spectrum"][0];
        Assert.Equal(
            (10, 10, true, 10, 180, true),
            (
                (int)distance["upper"],
                (int)distance["lower"],
                (bool)distance["exact"],
                (int)line["weight"],
                (int)line["count"],
                (bool)line["exact"]
            )
        );
        Assert.Null(design["bler"]);
        Assert.InRange((double)design["unionBound"][0]["bler"], 4e-5, 1e-4);
    }

    [Fact]
    public void AStoredPointIsExtendedAndNeverCountedTwice()
    {
        (long, long) Counts(string options) =>
            Json($"simulate {Published40} --ebn0 2 --errors 1e6 {options}")["bler"][0] is var point
                ? ((long)point["frames"], (long)point["errors"])
                : default;
        (long, long) first = Counts("--seed 5 --max-frames 1000");
        Assert.Equal(first, Counts("--seed 5 --max-frames 1000"));
        Assert.Equal(Counts("--seed 5 --max-frames 3000 --no-store"), Counts("--seed 5 --max-frames 3000"));
        Assert.Equal(4000, Counts("--max-frames 1000").Item1);
        Assert.Equal(1000, Counts("--max-frames 1000 --iterations 4").Item1);
    }

    [Fact]
    public void NoErrorsGiveAnUpperLimitRatherThanZero()
    {
        JsonNode point = Json($"simulate {Published40} --esn0 10 --max-frames 1000")["bler"][0];
        Assert.Null(point["bler"]);
        Assert.Equal(3.68e-3, (double)point["high"], 1e-5);
        Assert.Equal(14.771, (double)point["ebn0"], 1e-3);
    }

    [Theory]
    [InlineData("analyze --k 56 --p 11 --s 0,4,8,12", "K = 56 is a multiple of 7")]
    [InlineData("search --k 1400 --q 8 --rate 2/3", "K = 1400 is a multiple of 7")]
    [InlineData("search --k 1504 --rate 2/3 --q 12", "The nearest that do: 8 or 16")]
    [InlineData("search --k 1504 --rate 3/5 --parity 100", "mask 111 = 3 does not divide K = 1504")]
    [InlineData("analyze --k 40 --p 10 --s 0", "P = 9 or 11")]
    [InlineData("analyze --k 40 --p 11 --s 3,19,31,8", "layers 2 and 3 collide")]
    [InlineData("search --k 40 --rate 2/3 --parity 1010", "give rate 1/2, not 2/3")]
    [InlineData("search --k 40 --rate 1/2 --systematic 0000 --parity 1111", "catastrophic")]
    [InlineData("search --k 40 --rate 3/2", "from 1/12 to 9/10")]
    [InlineData("search --k 40 --rate 0/3", "out of range")]
    [InlineData("search --k 65537 --rate 1/3", "16 to 65536")]
    [InlineData("search --k 1024 --rate 1/3 --q 128", "from 1 to 64")]
    [InlineData("search --k 1504 --rate 2/3 --exhaustive", "an exhaustive search takes up to")]
    [InlineData("search --k 40 --rate 1/3 --parallelism 3", "2 or 4")]
    [InlineData("search --k 40 --rate 1/3 --db @missing/a.db", "cannot be written")]
    [InlineData("search --k 40 --rate 1/3 --atempts 3", "Did you mean --attempts?")]
    [InlineData("search --k forty --rate 1/3", "--k: 'forty'")]
    [InlineData("analyze --k 520 --lte", "512 or 528")]
    [InlineData("analyze --k 40 --qpp 2,10", "positions 1 and 6")]
    [InlineData("analyze --k 40 --lte --p 3", "exclude each other")]
    [InlineData($"simulate {Published40}", "--ebn0 is missing")]
    [InlineData($"simulate {Published40} --ebn0 3:1:1", "not a range")]
    [InlineData($"simulate {Published40} --ebn0 1 --modulation 8psk", "bpsk, qpsk, 16qam, 64qam")]
    [InlineData($"simulate {Published40} --ebn0 1,5+2,0", "decimal commas")]
    [InlineData("search --k 56 --rate 1/3 --q 4", "Use K = 52 or 60")]
    [InlineData("search --k 40 --rate 1/3 --q 6", "use K = 36 or 48")]
    [InlineData("search --k 49 --rate 1/3 --parallelism 7", "cannot tail-bite. Choose another degree")]
    [InlineData($"compare {Published40} --output @missing/a.html", "no such folder")]
    [InlineData("submit @night.toml --time 600 --dry-run", "Write 600m or 600s")]
    [InlineData("verify @nothing.csv", "There is no file")]
    [InlineData("list", "There is no database")]
    [InlineData("serch", "Did you mean search?")]
    public void BadInputGetsOneMessageAndStartsNothing(string command, string message)
    {
        (int code, string output, string error) = Run(command);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, Assert.Single(error.TrimEnd().Split('\n')));
        Assert.False(File.Exists(PathOf("arpsearch.db")));
    }

    [Fact]
    public void NoOutputReplacesADatabase()
    {
        Json($"analyze {Published40}");
        Assert.All((string[])["export", "report --stored-only"], command =>
            Assert.Contains("is a database", Run($"{command} --output @arpsearch.db").Error)
        );
        Assert.Single(Ids(Json("list")));
    }

    [Fact]
    public void ListFindsDesignsByTheRateAskedAndKeepsTheOrderOfFamilies()
    {
        JsonArray found = Json("search --k 53 --rates 1/2,1/3 --attempts 2 --target-bler 0.1")["designs"].AsArray();
        Assert.Equal(
            found.Where((_, index) => index % 2 == 0).Select(design => (string)design["id"]),
            Ids(Json("list --rate 1/2")).Take(found.Count / 2)
        );
    }

    [Fact]
    public void AnAnalysisThatIsCutShortSaysSo()
    {
        JsonNode distance = Json("analyze --k 6144 --lte --time 1ms")["distance"];
        Assert.Equal(
            ("unfinished-guided-double-impulse", false),
            ((string)distance["method"], (bool)distance["exact"])
        );
    }

    [Fact]
    public void UnmetConstraintsExitWithOne()
    {
        (int code, string output, _) = Run("search --k 40 --rate 1/3 --min-span 20 --json");
        Assert.Equal((1, "span"), (code, (string)JsonNode.Parse(output)["failedStage"]));
        Assert.InRange((int)JsonNode.Parse(output)["nearestMiss"]["span"], 6, 8);
    }

    [Theory]
    [InlineData("published/arp.csv", 99, 6, 0)]
    [InlineData("published/qpp-lte.csv", 188, 0, 28)]
    [InlineData("published/qpp-extended.csv", 33, 0, 5)]
    public void ThePublishedTablesVerify(string table, int count, int notNested, int cannotTailBite)
    {
        JsonArray rows = Json("verify --quick", Reference.PathOf(table))["rows"].AsArray();
        int Noted(string words) =>
            rows.Count(row => row["notes"].ToJsonString().Contains(words, StringComparison.Ordinal));
        Assert.Equal(
            (count, notNested, cannotTailBite),
            (rows.Count(row => (bool)row["ok"]), Noted("do not nest"), Noted("cannot tail-bite"))
        );
    }

    [Theory]
    [InlineData("found/arp.csv", 97)]
    [InlineData("found/by-distance.csv", 97)]
    [InlineData("found/common-sizes.csv", 32)]
    [InlineData("found/sixteen-states.csv", 7)]
    [InlineData("found/new-sizes.csv", 12)]
    [InlineData("found/records.csv", 2)]
    public void EveryRowOfTheCatalogueHasItsBijectionRateAndWitness(string table, int count)
    {
        Assert.Equal(
            count,
            Json("verify --quick", Reference.PathOf(table))["rows"].AsArray().Count(row => (bool)row["ok"])
        );
        Assert.All(Reference.Rows(table), row =>
            Assert.Equal(row.Row.Integer("distance"), row.Code.WeightOf(row.Row.Integers("witness")))
        );
    }

    [Fact]
    public void PermutationFilesReadBackAndARepeatedIndexIsPlaced()
    {
        foreach (string format in (string[])["indices", "aff3ct"])
        {
            Json($"export {Published40} --format {format} --output @pi.txt");
            Assert.Equal(
                [3, 30, 13, 0],
                Json("encode --permutation @pi.txt")["permutation"].AsArray().Take(4).Select(index => (int)index)
            );
        }

        Write("pi.txt", "0 1\n2 1\n");
        Assert.Contains("position 1 (line 1) and position 3 (line 2)", Run("analyze --permutation @pi.txt").Error);
    }

    [Fact]
    public void AFamilyGivesEveryLengthBetweenItsRates()
    {
        string id = Ids(Json("search --k 32 --rates 1/2,1/3 --attempts 1 --top 1 --target-bler 0.1"))[0];
        string Sent(int length) => (string)Json($"encode --design {id} --length {length}")["vectors"][0]["codeword"];
        Assert.Equal(Sent(96)[..77], Sent(77));
    }

    [Fact]
    public void CompareShowsTheGainOverLteAndTiesCopies()
    {
        Write("two.csv", "K,P,S\n40,11,3 19 31 7\n40,11,3 19 31 7\n");
        JsonNode result = Json("compare @two.csv --target-bler 1e-2 --errors 300 --output @compare.html");
        JsonArray codes = result["designs"].AsArray();
        Assert.Equal(
            [("lte", false), ("tail-biting", true), ("tail-biting", true)],
            codes.Select(code => ((string)code["termination"], (bool)code["tied"]))
        );
        Assert.InRange((double)codes[1]["gain"]["low"], 0.01, 0.6);
        Assert.InRange((double)result["normalApproximationEbn0"], 1, (double)codes[1]["target"]["low"]);
        Assert.Contains("normal approximation", File.ReadAllText(PathOf("compare.html")));
    }

    [Fact]
    public void TheScoreboardJudgesAStoredDesignAndComputesNothingTwice()
    {
        Write("published.csv", "source,K,P,S\na,40,11,3 19 31 7\nb,48,11,3 27 47 23\n");
        Json("search --k 40 --rate 1/3 --attempts 20 --objective distance");
        Assert.Equal(
            ["better", "no answer"],
            Json("scoreboard @published.csv --found @found.csv")["entries"]
                .AsArray()
                .Select(entry => (string)entry["verdict"])
        );
        Assert.Equal("a", (string)Json("verify @found.csv")["rows"][0]["source"]);
        List<string> before = Everything("arpsearch.db");
        Json("scoreboard @published.csv");
        Assert.Equal(before, Everything("arpsearch.db"));
    }

    [Fact]
    public void MasksAreRankedWithTheirProtographs()
    {
        JsonArray masks = Json("masks --k 400 --rate 2/3 --q 8 --time 0.5s --top 4")["masks"].AsArray();
        Assert.Equal(4, masks.Count);
        Assert.All(masks, entry =>
            Assert.Equal(Enumerable.Range(0, 8), entry["protograph"].AsArray().Select(place => (int)place).Order())
        );
        Assert.All(masks, entry =>
            Assert.Equal(
                new CodeRate(2, 3),
                PuncturingPattern.Parse((string)entry["systematic"], (string)entry["parity"][0]).Rate
            )
        );
        double[] blers = [.. masks.Select(entry => (double)entry["bler"][0]["bler"])];
        Assert.Equal(blers.Order(), blers);
    }

    [Fact]
    public void ALabelStaysTextInEveryFormat()
    {
        const string Label = "=1+1 <script>a_b%'); DROP TABLE runs;--\n$(x)\\";
        Json("search --k 40 --rate 1/3 --attempts 4 --label", Label);
        Json("report --time 0.5s --output @report.html --svg @plots");
        Assert.DoesNotContain("<script", File.ReadAllText(PathOf("report.html")));
        Assert.Contains("&lt;script&gt;a_b%", File.ReadAllText(PathOf("report.html")));
        Assert.Equal(
            5,
            Directory.GetFiles(PathOf("plots")).Count(file => XDocument.Load(file).Root.Name.LocalName == "svg")
        );
        Assert.StartsWith("\"'=1+1 <script>", Run("export --format csv").Out.Split('\n')[1]);
        Assert.Contains(@"=1+1 \textless{}script\textgreater{}a\_b\%", Run("export --format latex").Out);
        Assert.Contains("$(x)\\\"\n#ifndef", Run("export --format c").Out);
        Assert.Equal(Label, (string)Json("list --runs")["jobs"][0]["label"]);
    }

    [Fact]
    public void OutputIsTheSameInEveryLocale()
    {
        const string Command = $"analyze {Published40} --exact --ebn0 2.5 --no-store";
        string expected = Run(Command).Out;
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" },
        };
        Assert.Equal(expected, Run(Command).Out);
    }

    [Fact]
    public void EveryCommandsHelpHasAnExample() =>
        Assert.All(App.Commands, verb =>
            Assert.Contains($"Example:\n  arpsearch {verb.Name}", Run($"{verb.Name} --help").Out)
        );
}
