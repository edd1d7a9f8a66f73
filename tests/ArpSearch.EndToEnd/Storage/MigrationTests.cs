using System.Text.Json.Nodes;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Storage;
using Dapper;
using Microsoft.Data.Sqlite;

namespace ArpSearch.EndToEnd;

/// <summary>What the releases wrote, read without the tool before the migration and with it after.</summary>
public class MigrationTests : Workspace
{
    public static TheoryData<string> Files => ["format-1.db", "format-2.db", "open-format-1.db", "open-format-2.db"];

    [Theory]
    [MemberData(nameof(Files))]
    public void EveryRowStaysAndEveryErrorRateIsFoundUnderItsLink(string file)
    {
        File.Copy($"Fixtures/{file}", PathOf("arpsearch.db"));
        Dictionary<string, IDictionary<string, object>[]> before = Tables();
        Database.OpenToWrite(PathOf("arpsearch.db")).Dispose();
        Dictionary<string, IDictionary<string, object>[]> after = Tables();

        string[] rewritten = ["conditions", "options", "command", "job", "checkpoint", "notes", "place"];
        string Kept(IDictionary<string, object> row) =>
            string.Join('|', row.Where(cell => !rewritten.Contains(cell.Key)));
        Assert.All(before, table =>
            Assert.Equal(table.Value.Select(Kept).Order(), after[table.Key].Select(Kept).Order())
        );

        foreach (string table in ((string[])["bler", "estimates", "targets"]).Where(before.ContainsKey))
        {
            Assert.All(before[table], row =>
            {
                JsonNode shown = Json($"show {row["design"]}");
                IEnumerable<JsonNode> points =
                    table == "targets" ? new[] { shown["target"] } : shown[table].AsArray().ToArray();
                JsonNode old = JsonNode.Parse((string)row["conditions"]);
                Assert.Contains(points, point =>
                    Math.Abs((double)point["ebn0"] - (double)row["ebn0"]) < 1e-4 && IsLinkOf(point, old)
                );
            });
        }
    }

    [Theory]
    [InlineData("open-format-1.db", "interrupted")]
    [InlineData("open-format-2.db", "eff8ab450b15")]
    public void AnOpenRunGoesOnFromItsCheckpoint(string file, string name)
    {
        File.Copy($"Fixtures/{file}", PathOf("arpsearch.db"));
        SearchState stored;
        RunRecord run;
        using (var database = Database.OpenToRead(PathOf("arpsearch.db")))
        {
            run = new RunStore(database).Find(name);
            stored = new RunStore(database).Checkpoint(run.Id);
        }

        // The search goes on from its best designs, and what it has spent stays spent.
        string old = (string)Tables()["runs"].Single(row => (string)row["id"] == run.Id)["checkpoint"];
        Assert.Equal(RunStatus.Open, run.Status);
        JsonNode before = JsonNode.Parse(old);
        JsonNode[] best =
        [
            .. before["Finalists"].AsArray(),
            .. before["Evolution"]?["Population"].AsArray().Take(1).Select(each => each["Walker"]) ?? [],
        ];
        Assert.NotEmpty(best);
        Assert.All(best, design =>
            Assert.Contains(stored.Entrants, entrant =>
                entrant.P == (int)design["P"] && entrant.S.SequenceEqual(design["S"].AsArray().GetValues<int>())
            )
        );
        Assert.Equal(((long)before["Attempts"], (double)before["Seconds"]), (stored.Attempts, stored.Seconds));

        JsonNode job = Json($"resume {name} --time {(int)run.Seconds + 1}s")["jobs"][0];
        Assert.Equal(("done", run.Id), ((string)job["status"], (string)job["id"]));
        Assert.NotEmpty(job["designs"].AsArray());
    }

    [Fact]
    public void PointsOfTheCoarseDecoderAreMarkedAndNeverAddedTo()
    {
        File.Copy("Fixtures/open-format-2.db", PathOf("arpsearch.db"));
        string[] old = Sql("SELECT design, ebn0, seed, frames FROM bler WHERE conditions LIKE '%rayleigh%'")
            .Single()
            .Split('|');
        string link = "--modulation 64qam --channel rayleigh --no-bit-interleaver";
        JsonNode fresh = Json($"simulate --design {old[0]} {link} --ebn0 {old[1]} --seed {old[2]} --max-frames 33")[
            "bler"
        ][0];
        Assert.Equal(33, (int)fresh["frames"]);
        Assert.Equal(
            [("33", null), (old[3], "coarse LLRs")],
            Json($"show {old[0]}")["bler"]
                .AsArray()
                .Where(point => (string)point["channel"] == "rayleigh")
                .Select(point => ($"{point["frames"]}", (string)point["fault"]))
                .OrderBy(point => point.Item2)
        );
    }

    [Fact]
    public void APlanFindsTheRunsThatTheReleaseMadeOfIt()
    {
        File.Copy("Fixtures/planned-format-2.db", PathOf("arpsearch.db"));
        List<string> runs = Sql("SELECT id, attempts FROM runs");
        Write(
            "plan.toml",
            "[[job]]\nk = 24\nrate = \"1/2\"\nattempts = 2\ntarget-bler = 1e-3\n[[job]]\nk = 24\nrate = \"1/2\"\nattempts = 2\ntarget-bler = [1e-3]\nmodulation = \"16qam\"\nbit-interleaver = false"
        );
        Assert.DoesNotContain("best so far", Run("batch @plan.toml").Error);
        Assert.Equal(runs, Sql("SELECT id, attempts FROM runs"));
    }

    private static bool IsLinkOf(JsonNode point, JsonNode old)
    {
        Link link = CanonicalJson.Read<Link>(point["link"].ToJsonString());
        string decoder = (string)old["decoder"] switch
        {
            "log-map" => "exact-log-map",
            "vector-log-map" => "log-map",
            string same => same,
        };
        bool isFaded = (string)old["fading"] == "rayleigh";
        bool isCoarse = decoder == "fixed16" && (isFaded || (string)old["modulation"] is "16qam" or "64qam");
        string fault = (string)point["fault"] ?? "";
        return (Names.Of(link.Modulation), link.Channel == ChannelModel.Rayleigh, Names.Of(link.Decoder))
                == ((string)old["modulation"], isFaded, decoder)
            && (link.BitInterleaver, link.EarlyStop) == (old["bitInterleaver"] is not null, (bool)old["earlyStop"])
            && link.Schedule().SequenceEqual(old["scaling"].AsArray().Select(factor => (double)factor))
            && fault.Contains("coarse") == isCoarse
            && fault.Contains("early stop") == ((bool)old["earlyStop"] && old["stopRule"] is null);
    }

    private Dictionary<string, IDictionary<string, object>[]> Tables()
    {
        Assert.Null(SqliteLibrary.Load());
        using var raw = new SqliteConnection($"Data Source={PathOf("arpsearch.db")};Pooling=false");
        return raw.Query<string>("SELECT name FROM sqlite_master WHERE type = 'table'")
            .ToDictionary(
                table => table,
                table => raw.Query($"SELECT * FROM {table}").Cast<IDictionary<string, object>>().ToArray()
            );
    }
}
