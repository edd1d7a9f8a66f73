using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>Standard output or error goes away, or the terminal hangs up.</summary>
public class LostTerminalTests : Workspace
{
    private const string Search = "search --k 24 --rate 1/3 --attempts 1 --objective distance",
        Batch = "batch plan.toml";

    // Descriptor 4 is a pipe whose reader has gone.
    private const string ClosedPipe = "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-";

    public LostTerminalTests() =>
        Write("plan.toml", "[[job]]\nk = [20, 24]\nrate = \"1/3\"\nattempts = 1\nobjective = \"distance\"");

    [Theory]
    [InlineData(Search, "2>/dev/full")]
    [InlineData(Batch, "2>/dev/full")]
    [InlineData(Batch, "2>&4")]
    [InlineData(Search, "2>&-")]
    public void WithoutStandardErrorTheWorkIsStoredAndPrinted(string command, string redirection)
    {
        (int code, string output, _) = RunScript($"{ClosedPipe}; \"$@\" {command} --json {redirection}");
        Assert.Equal(0, code);
        Assert.Equal(["done"], Sql("SELECT DISTINCT status FROM runs"));
        Assert.Contains(Ids(JsonNode.Parse(output))[0], Sql("SELECT id FROM designs"));
    }

    [Theory]
    [InlineData(Search, ">/dev/full", "No space left")]
    [InlineData(Search, ">&4", "Broken pipe")]
    [InlineData(Batch, ">&-", "could not be printed")]
    [InlineData(Batch, ">/dev/full 2>&1", "")]
    public void WithoutStandardOutputTheWorkIsStoredButExitsWith2(string command, string redirection, string cause)
    {
        (int code, _, string error) = RunScript($"{ClosedPipe}; \"$@\" {command} {redirection}");
        Assert.Equal(2, code);
        Assert.Contains(cause, error);
        Assert.Equal(["done"], Sql("SELECT DISTINCT status FROM runs"));
    }

    [Theory]
    [InlineData("--version")]
    [InlineData("search --help")]
    [InlineData($"export {Published40}")]
    [InlineData($"export {Published40} --output /dev/stdout")]
    public void NoCommandSucceedsWithoutItsResult(string command)
    {
        (int code, _, string error) = RunScript($"\"$@\" {command} >/dev/full");
        Assert.Equal(2, code);
        Assert.Contains("No space left", Assert.Single(error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void AnAnalysisIsStoredThoughItCannotBePrinted()
    {
        Assert.Equal(2, RunScript($"\"$@\" analyze {Published40} >/dev/full").Code);
        Assert.Equal(["16"], Sql("SELECT upper FROM distances"));
    }

    [Fact]
    public void BothStreamsShareALogWithWhatComesBeforeAndAfter()
    {
        RunScript($"{{ echo first; \"$@\" export {Published40} --format indices; echo last; }} >log 2>&1");
        string[] log = File.ReadAllLines(PathOf("log"));
        Assert.Equal(("first", "note:", "3", "last", 43), (log[0], log[1][..5], log[2], log[^1], log.Length));
    }

    [Fact]
    public void AHangUpStoresWhatWasCounted()
    {
        using Process process = Start($"simulate {Published40} --ebn0 0,20 --max-frames 1e12 --json");
        process.StandardError.ReadLine();

        // The second point meets no error, so only the signal ends it.
        Assert.False(process.WaitForExit(300));
        Signal(process, "HUP");
        JsonArray points = JsonNode.Parse(process.StandardOutput.ReadToEnd())["bler"].AsArray();
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
        Assert.Equal(points.Select(point => $"{point["frames"]}"), Sql("SELECT frames FROM bler ORDER BY ebn0"));
    }

    [Fact]
    public void UnderNohupAHangUpChangesNothing()
    {
        using Process process = StartScript(
            "exec nohup \"$@\" search --k 40 --rate 1/3 --attempts 12 --objective distance </dev/null"
        );
        process.StandardError.ReadLine();
        Signal(process, "HUP");
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        Assert.Equal(["done|12"], Sql("SELECT status, attempts FROM runs"));
    }
}
