using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

public class SubmitTests : Workspace
{
    private const string Plan = "[[job]]\nk = 1504\nrate = \"2/3\"\ntime = \"1h\"\n";

    [Fact]
    public void TheTimeAndMemoryAreAskedForAndPrinted()
    {
        Write("plan.toml", Plan);
        JsonNode result = Json("submit @plan.toml --dry-run --cores 2");
        Assert.Equal((88, 3600), ((int)result["minutes"], (int)result["seconds"]));
        foreach (string script in (string[])["script", "mergeScript"])
            Assert.Contains($"#SBATCH --time=88\n#SBATCH --mem={result["megabytes"]}M\n", (string)result[script]);
        Assert.Contains(
            $"2 cores, {result["megabytes"]} MB and 1h28m; it should take about 1h00m.",
            Run("submit @plan.toml --dry-run --cores 2").Out
        );
    }

    [Theory]
    [InlineData("2G", "--mem=2048M", "")]
    [InlineData("1.5gb", "--mem=1536M", "")]
    [InlineData("100M", "--mem=100M", "more than --mem allows")]
    public void TheUsersMemoryStands(string size, string directive, string warning)
    {
        Write("plan.toml", Plan);
        (_, string output, string error) = Run($"submit @plan.toml --dry-run --mem {size}");
        Assert.Contains($"#SBATCH {directive}\n", output);
        Assert.Equal(warning.Length > 0, error.Contains("--mem", StringComparison.Ordinal));
        Assert.Contains(warning, error);
    }

    [Fact]
    public void MemoryIsLeftToTheClusterOnlyInSoManyWords()
    {
        Write("plan.toml", Plan);
        Assert.DoesNotContain("--mem", (string)Json("submit @plan.toml --dry-run --mem none")["script"]);
        Assert.All((string[])["0G", "500", "lots"], size =>
            Assert.Contains("not an amount of memory", Run($"submit @plan.toml --dry-run --mem {size}").Error)
        );
    }
}
