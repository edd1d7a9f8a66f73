using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace ArpSearch.EndToEnd;

/// <summary>Counts that version 1.0 stored with its early stop.</summary>
public class FaultyStopTests : Workspace
{
    private const string Id = "9c4f797e080a";

    public FaultyStopTests() => File.Copy("Fixtures/format-1.db", PathOf("arpsearch.db"));

    [Fact]
    public void TheyStayWholeAndAreNeverAddedToNewCounts()
    {
        JsonNode fresh = Json($"simulate {Published40} --ebn0 3 --max-frames 500")["bler"][0];
        Assert.Equal(500, (int)fresh["frames"]);
        Assert.Equal(
            [(500, false), (2000, true)],
            Json($"show {Id}")["bler"]
                .AsArray()
                .Select(point => ((int)point["frames"], point["faultyEarlyStop"] is not null))
                .Order()
        );
    }

    [Fact]
    public void TheyAreMarkedWhereverTheyAreShown()
    {
        Assert.Contains("faulty early stop", Run($"show {Id}").Out);
        string list = Run("list").Out;
        Assert.Contains("], ", list);
        Assert.All(list.Split('\n').Where(line => line.Contains("iterations")), line =>
            Assert.Contains("faulty early stop", line)
        );
        Assert.Contains("iterations", list);
        Json("report --stored-only --output @report.html --svg @plots");
        string[] plots = Directory.GetFiles(PathOf("plots"), "*-bler*.svg");
        Assert.NotEmpty(plots);
        Assert.All(plots, plot =>
            Assert.Contains(
                "faulty early stop",
                string.Join(
                    ' ',
                    XDocument.Load(plot).DescendantNodes().OfType<XText>().Select(text => text.Value.Trim())
                )
            )
        );
    }
}
