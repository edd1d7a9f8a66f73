using System.Diagnostics;
using System.Text.Json.Nodes;
using ArpSearch.Workflows.Platform;

namespace ArpSearch.EndToEnd;

/// <summary>These run a copy of the tool whose bundled SQLite is an empty file, which no system loads.</summary>
public class SqliteLibraryTests : Workspace
{
    private const string Search = "search --k 40 --rate 1/3 --attempts 2 --top 1 --json";

    [Fact]
    public void ASearchStoresThroughTheSystemsLibrary()
    {
        CopyToolWithoutBundledLibrary();
        (int code, string output, string error) = RunCopy(Search);
        Assert.True(code == 0, error);
        Assert.Equal(Ids(JsonNode.Parse(output)), Sql("SELECT design FROM findings WHERE rank = 1"));
    }

    [Fact]
    public void WithNoLibraryOneLineSaysWhatIsMissing()
    {
        CopyToolWithoutBundledLibrary();
        (int code, string output, string error) = RunCopy(Search, hideSystemLibrary: true);
        Assert.Equal((2, ""), (code, output));
        Assert.Matches(@"\Aerror: [^\n]*libsqlite3\.so\.0 was not found[^\n]*Install SQLite 3\.26\.0 .*\n\z", error);
        Assert.False(File.Exists(PathOf("arpsearch.db")));
    }

    [Theory]
    [InlineData($"analyze {Published40} --no-store", "16 (exact)")]
    [InlineData($"simulate {Published40} --ebn0 3 --max-frames 640 --no-store", "640")]
    [InlineData($"encode {Published40}", "interleaved")]
    [InlineData($"export {Published40} --format python", "perm")]
    [InlineData("verify table.csv", "16")]
    [InlineData("batch plan.toml --dry-run", "1 jobs")]
    [InlineData("submit plan.toml --dry-run", "#SBATCH")]
    public void ACommandThatStoresNothingNeedsNoLibrary(string command, string expected)
    {
        CopyToolWithoutBundledLibrary();
        Write("plan.toml", "[[job]]\nk = 40\nrate = \"1/3\"\n");
        Write("table.csv", "k,p,s,distance\n40,11,3 19 31 7,16\n");
        (int code, string output, string error) = RunCopy(command, hideSystemLibrary: true);
        Assert.True(code == 0, error);
        Assert.Contains(expected, output);
    }

    [Fact]
    public void TheOldestLibraryThatServesIsThatOfRhel8()
    {
        Assert.Null(SqliteLibrary.Objection(3_026_000));
        Assert.Contains("is only version 3.7.17", SqliteLibrary.Objection(3_007_017));
    }

    [Fact]
    public void ForeignKeysHoldWhicheverLibraryServes()
    {
        Json($"analyze {Published40}");
        Assert.Equal(["1"], Sql("PRAGMA foreign_keys"));
    }

    private void CopyToolWithoutBundledLibrary()
    {
        Directory.CreateDirectory(PathOf("tool"));
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            if (Path.GetExtension(file) is ".dll" or ".json")
                File.Copy(file, PathOf($"tool/{Path.GetFileName(file)}"));
        }

        Write("tool/libe_sqlite3.so", "");
    }

    private (int Code, string Out, string Error) RunCopy(string command, bool hideSystemLibrary = false)
    {
        var start = new ProcessStartInfo("dotnet", [PathOf("tool/ArpSearch.Cli.dll"), .. command.Split(' ')])
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (hideSystemLibrary)
            start.Environment["LD_LIBRARY_PATH"] = Path.GetDirectoryName(Write("tool/libsqlite3.so.0", ""));
        using Process process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }
}
