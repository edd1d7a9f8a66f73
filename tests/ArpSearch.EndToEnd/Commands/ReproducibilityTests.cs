using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

public class ReproducibilityTests : Workspace
{
    [Fact]
    public void ASeededSearchFindsTheSameDesignsAtAnyVectorWidthAndOnAnyThreads()
    {
        const string Search = "search --k 32 --rate 1/2 --attempts 2 --target-bler 0.02 --seed 5 --top 3";
        string[] expected = Ids(Json($"{Search} --threads 1"));
        (int code, string output, string error) = RunScript(
            $"DOTNET_EnableAVX2=0 \"$@\" {Search} --threads 2 --json --db narrow.db"
        );

        Assert.True(code == 0, error);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Ids(JsonNode.Parse(output)));
        Assert.Equal(expected, Ids(Json($"{Search} --threads 2")));
    }
}
