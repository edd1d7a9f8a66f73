using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace ArpSearch.EndToEnd;

public class PlotTests : Workspace
{
    private const string Plot = $"plot lte {Published40} --target-bler 1e-2";
    private const string Name = @"a_{1} & 5% <b>^{2} \x";

    [Fact]
    public void ANameStaysTextAndStoredPointsAreDrawnAgain()
    {
        JsonNode first = Json($"{Plot} --output @a.svg --name", Name);
        Assert.Equal([Name, "LTE"], first["legend"].AsArray().Select(name => (string)name));
        Assert.Contains(Name, XDocument.Load(PathOf("a.svg")).Descendants().Select(node => node.Value));

        (int code, _, string progress) = Run($"{Plot} --union-bound --output @a.tex --name", Name, "--name", "[LTE]");
        Assert.Equal((0, ""), (code, progress));
        string source = File.ReadAllText(PathOf("a.tex"));
        Assert.Contains(@"a\_\{1\} \& 5\% \textless{}b\textgreater{}\textasciicircum{}\{2\} \textbackslash{}x", source);
        Assert.Contains("union bound", source);
        Assert.Contains(FormattableString.Invariant($"{(double)first["designs"][0]["bler"][0]["bler"]:G6})"), source);
    }

    [Theory]
    [InlineData("a.pdf", "%PDF-")]
    [InlineData("a.png", "PNG")]
    public void PdfAndPngAreWritten(string file, string start)
    {
        Json($"plot lte {Published40} --kind spectrum --output @{file}");
        Assert.Contains(start, File.ReadAllText(PathOf(file))[..5]);
        Assert.Contains("may lack 码", Run($"plot {Published40} --kind scatter --name 码 --output @{file}").Error);
    }

    [Fact]
    public void EstimatesAreToldFromCounts()
    {
        JsonNode design = Json($"plot {Published40} --decodes 1e5 --output @a.tex")["designs"][0];
        Assert.True((double)design["estimates"].AsArray()[^1]["bler"] <= 1e-9);
        Assert.Contains("estimated, not counted", File.ReadAllText(PathOf("a.tex")));
    }

    [Fact]
    public void AComparisonStoresWhatItMeasuresOrSaysWhyNot()
    {
        const string Compare = $"compare {Published40} --target-bler 0.1 --errors 10";
        Json($"{Compare} --no-store");
        Assert.False(File.Exists(PathOf("arpsearch.db")));
        JsonNode measured = Json(Compare)["designs"][1];
        Assert.Equal((int)measured["bler"][0]["frames"], (int)Json($"show {measured["id"]}")["bler"][0]["frames"]);
        (int code, _, string error) = Run($"{Compare} --db @missing/a.db");
        Assert.Equal((0, true), (code, error.Contains("nothing is stored", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData($"{Plot} --output @a.jpg", "no extension of a figure")]
    [InlineData($"{Plot} --output @a.svg --name a --name b --name c", "3 names for 2 codes")]
    [InlineData($"{Plot} --output @a.svg --stored-only", "is stored")]
    [InlineData($"plot lte {Published40} --kind scatter --output @a.svg", "takes one")]
    [InlineData($"{Plot} --union-bound --modulation 16qam --output @a.svg", "AWGN channel only")]
    [InlineData($"simulate {Published40} --target_bler 1e-2", "Did you mean --target-bler?")]
    [InlineData($"simulate {Published40} --ebn0 1 --iterations 0.5", "write one such as 1.")]
    [InlineData($"simulate {Published40} --ebn0 1 --iterations 4,8", "a list")]
    [InlineData($"simulate {Published40} --ebn0 1:3:0.5", "write 1:0.5:3")]
    public void AMessageFitsItsMistake(string command, string message)
    {
        (int code, _, string error) = Run(command);
        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }

    [Fact]
    public void ARangeInTheOtherOrderAndEsN0AreNamed()
    {
        string progress = Run($"simulate {Published40} --esn0 0:3:1 --max-frames 32").Error;
        Assert.Contains("gives only 0. For 0 to 3 in steps of 1, write 0:1:3.", progress);
        Assert.Contains("at Eb/N0 4.771 dB (Es/N0 0.00 dB)", progress);
    }
}
