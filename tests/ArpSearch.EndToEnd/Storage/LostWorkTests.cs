using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

/// <summary>What a simulation has done survives a kill, a full disk and another run beside it.</summary>
public class LostWorkTests : Workspace
{
    [Theory]
    [InlineData("simulate --ebn0 9 --errors 100 --time 1h", "SELECT max(frames) FROM bler")]
    [InlineData("simulate --ebn0 9 --estimator rare --time 1h", "SELECT max(decodes) FROM estimates")]
    [InlineData("compare --baseline none --target-bler 1e-9 --estimator count", "SELECT max(frames) FROM bler")]
    public void WorkIsStoredBeforeItsProgressIsShown(string command, string work)
    {
        using Process process = Start($"{command} {Published40} --threads 1");
        string line;
        do line = process.StandardError.ReadLine();
        while (!line.Contains("left", StringComparison.Ordinal));
        process.Kill();
        process.WaitForExit();
        Assert.InRange(long.Parse(Sql(work).Single(), null), 10_000, long.MaxValue);
    }

    [Fact]
    public async Task RunsThatStartAtOnceTakeDifferentSeeds()
    {
        const string Simulate = $"simulate {Published40} --ebn0 2 --max-frames 20000 --errors 1000000 --threads 1";
        await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ => Task.Factory.StartNew(() => Json(Simulate), TaskCreationOptions.LongRunning))
        );
        Assert.Equal(["3|60000"], Sql("SELECT count(DISTINCT seed), sum(frames) FROM bler"));
    }

    [Theory]
    [InlineData("simulate --ebn0 2", "bler")]
    [InlineData("analyze", "distance")]
    public void WithAFullDiskTheResultIsStillPrinted(string command, string member)
    {
        const string Limit = "export DOTNET_EnableWriteXorExecute=0; trap '' XFSZ; ulimit -f 4";
        (int code, string output, string error) = RunScript($"{Limit}; \"$@\" {command} {Published40} --json");
        Assert.NotNull(JsonNode.Parse(output)[member]);
        Assert.Equal(2, code);
        Assert.Contains("was not stored", error);
    }

    /// <summary>A whole run of this decoder's frames would take many seconds.</summary>
    [Fact]
    public void ATimeLimitEndsASlowDecoderAfterAFrame()
    {
        JsonNode point = Json("simulate --k 6144 --lte --ebn0 0 --decoder exact-log-map --time 1ms --threads 1")[
            "bler"
        ][0];
        Assert.Equal(1, (int)point["frames"]);
    }
}
