using ArpSearch.Workflows.Storage;

namespace ArpSearch.EndToEnd;

/// <summary>Databases of every released format.</summary>
public class FormatTests : Workspace
{
    private const string Id = "9c4f797e080a";
    private const int VersionByte = 63;

    [Fact]
    public void ReadingOrMergingAnOlderFileLeavesItAsItIs()
    {
        File.Copy("Fixtures/format-1.db", PathOf("old.db"));
        Json($"show {Id} --db @old.db");
        Json("merge @old.db");
        Assert.Equal(File.ReadAllBytes("Fixtures/format-1.db"), File.ReadAllBytes(PathOf("old.db")));
        Assert.Equal(Sql("SELECT * FROM bler", "old.db"), Sql("SELECT * FROM bler"));
    }

    [Fact]
    public void WritingMigratesItAndKeepsEveryRow()
    {
        File.Copy("Fixtures/format-1.db", PathOf("arpsearch.db"));
        List<string> before = Everything("arpsearch.db");
        Database.OpenToWrite(PathOf("arpsearch.db")).Dispose();
        Assert.Equal(Schema.Migrations.Count, File.ReadAllBytes(PathOf("arpsearch.db"))[VersionByte]);
        Assert.Equal(before, Everything("arpsearch.db"));
    }

    [Fact]
    public void AFileOfFormat2OpensAndMergesWhole()
    {
        File.Copy("Fixtures/format-2.db", PathOf("old.db"));
        List<string> before = Everything("old.db");
        Database.OpenToWrite(PathOf("old.db")).Dispose();
        Assert.Equal(before, Everything("old.db"));

        Json("merge @old.db");
        foreach (string table in (string[])["designs", "bler", "estimates", "targets", "proofs"])
        {
            Assert.NotEmpty(Sql($"SELECT * FROM {table}"));
            Assert.Equal(Sql($"SELECT * FROM {table}", "old.db").Order(), Sql($"SELECT * FROM {table}").Order());
        }

        Assert.NotEmpty(Json("show 82f62ffd9c23")["estimates"].AsArray());
        Assert.Equal(256, (int)Json("show d631233ea8e0")["bler"][0]["frames"]);
    }

    [Fact]
    public void CountsOfTheFloatingPointLogMapAreNotAddedToThoseOfTheVectorOne()
    {
        Json($"simulate {Published40} --ebn0 1 --max-frames 64 --decoder exact-log-map");
        Assert.Contains("\"decoder\":\"exact-log-map\"", Sql("SELECT conditions FROM bler").Single());
        Json($"simulate {Published40} --ebn0 1 --max-frames 64 --decoder log-map --no-early-stop");
        Assert.Equal(
            ["exact-log-map", "log-map"],
            Json($"show {Id}")["bler"].AsArray().Select(point => (string)point["decoder"])
        );
    }
}
