using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

public class TrapTests : Workspace
{
    private const string Simulate = "simulate --table Data/published/arp.csv:3 --estimator rare --ebn0 7 --decodes 1e5";

    [Fact]
    public void NamedTrapsAreStoredOnceAndShardsAddToThem()
    {
        JsonNode first = Json($"{Simulate} --seed 1 --db @one.db");
        JsonArray named = first["failures"]["traps"].AsArray();
        Assert.NotEmpty(named);
        Assert.Contains(string.Join(' ', named[0]["bits"].AsArray()), Run($"show {first["id"]} --db @one.db").Out);

        Json($"{Simulate} --seed 2 --db @two.db");
        Json($"{Simulate} --seed 2 --iterations 4 --db @two.db");
        Json("merge @one.db @two.db @one.db");
        const string Keys = "SELECT conditions, core FROM traps";
        Assert.NotEmpty(Sql(Keys, "one.db").Intersect(Sql(Keys, "two.db")));
        Assert.Equal(Sql(Keys, "one.db").Union(Sql(Keys, "two.db")).Order(), Sql(Keys).Order());

        TurboCode code = Reference.Published(48, "2/3");
        Assert.Null(Json($"show {code.Id}")["traps"][0]["witness"]);
        Assert.All(Json($"show {code.Id} --witnesses")["traps"].AsArray(), trap =>
        {
            var decoder = new ReferenceDecoder(code, new() { Iterations = (int)trap["point"]["link"]["iterations"] });
            float[] llrs = decoder.Decode([.. trap["witness"].AsArray().Select(llr => (float)llr)]).ToArray();
            Assert.Equal(
                trap["bits"].AsArray().Select(bit => (int)bit),
                Enumerable.Range(0, code.K).Where(bit => llrs[bit] < 0)
            );
        });
    }
}
