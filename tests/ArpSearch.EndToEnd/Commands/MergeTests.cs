using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>Merges of shards that are not all good, and merges that were cut short.</summary>
public class MergeTests : Workspace
{
    private const string Ranking = "SELECT design, rank FROM findings WHERE rank IS NOT NULL ORDER BY design";

    public MergeTests()
    {
        Write("plan.toml", "[[job]]\nk = 24\nrate = \"1/3\"\nattempts = 4\ntop = 2\nobjective = \"distance\"");
        Json("batch @plan.toml --shard 1/2 --db @one.db");
        Json("batch @plan.toml --shard 2/2 --db @two.db");
    }

    [Theory]
    [InlineData("rm bad.db", "There is no database")]
    [InlineData(": >bad.db", "is empty")]
    [InlineData("echo notes >bad.db", "not an ArpSearch database")]
    [InlineData("truncate -s 10000 bad.db", "is damaged")]
    [InlineData("dd if=/dev/zero of=bad.db bs=4096 seek=3 count=2 conv=notrunc", "is damaged")]
    public void ABadFileIsNamedAndTheOthersAreMerged(string damage, string message)
    {
        Json("search --k 20 --rate 1/3 --attempts 2 --objective distance --db @bad.db");
        Assert.Equal(0, RunScript(damage).Code);
        AssertLeftOut(message);
    }

    [Theory]
    [InlineData("UPDATE runs SET checkpoint = '{'")]
    [InlineData("UPDATE distances SET spectrum = 'x'")]
    [InlineData("UPDATE designs SET code = replace(code, '\"15\"', '\"17\"')")]
    [InlineData("PRAGMA foreign_keys = OFF; DELETE FROM designs")]
    [InlineData("DROP TABLE audits")]
    public void GarbledRowsNeverReachTheMergedDatabase(string damage)
    {
        Json("search --k 20 --rate 1/3 --attempts 2 --objective distance --db @bad.db");
        Sql(damage, "bad.db");
        AssertLeftOut("damaged");
    }

    [Fact]
    public void WithNoGoodShardNothingIsCreated()
    {
        Write("empty.db", "");
        (int code, _, string error) = Run("merge @empty.db @missing.db");
        Assert.Equal(2, code);
        Assert.Matches("empty.db.*missing.db", error);
        Assert.False(File.Exists(PathOf("arpsearch.db")));
    }

    [Fact]
    public void TheShardsAreNotChangedAndTheTargetMayBeAmongThem()
    {
        byte[] shard = File.ReadAllBytes(PathOf("one.db"));
        Json("merge @one.db @two.db");
        List<string> once = Everything("arpsearch.db");
        Json("merge @arpsearch.db @one.db @two.db");
        Assert.Equal(once, Everything("arpsearch.db"));
        Assert.Equal(shard, File.ReadAllBytes(PathOf("one.db")));
    }

    [Fact]
    public void ASecondRaceThatWasCutShortIsRunAgain()
    {
        Json("merge @one.db @two.db");
        Sql("UPDATE runs SET attempts = attempts - 1 WHERE shard = -1");
        Sql(
            """
            CREATE TRIGGER cut BEFORE UPDATE OF rank ON findings WHEN NEW.rank IS NULL AND OLD.rank IS NOT NULL
            BEGIN SELECT RAISE(ABORT, 'cut short'); END
            """
        );
        Assert.Contains("cut short", Assert.ThrowsAny<Exception>(() => Run("merge @one.db @two.db")).Message);
        Assert.Equal(["open"], Sql("SELECT status FROM runs WHERE shard = -1"));
        Sql("DROP TRIGGER cut");
        Assert.Equal("done", (string)Json("merge @one.db @two.db")["jobs"][0]["status"]);
    }

    private void AssertLeftOut(string message)
    {
        (int code, string output, string error) = Run("merge @one.db @bad.db @two.db --json");
        Assert.Equal(1, code);
        string warning = Assert.Single(error.Split('\n'), line => line.Contains("bad.db", StringComparison.Ordinal));
        Assert.Contains(message, warning);
        JsonNode skipped = Assert.Single(JsonNode.Parse(output)["skipped"].AsArray());
        Assert.Equal(PathOf("bad.db"), (string)skipped["path"]);
        Json("merge @one.db @two.db --db @good.db");
        Assert.Equal(Sql("SELECT id FROM designs", "good.db"), Sql("SELECT id FROM designs"));
        Assert.Equal(Sql(Ranking, "good.db"), Sql(Ranking));
    }
}
