namespace ArpSearch.Tests;

public class DecodabilityTests
{
    /// <summary>The rank of the generator matrix, from the plain encoder.</summary>
    private static int Rank(TurboCode code)
    {
        var pivots = new Dictionary<int, byte[]>();
        for (int position = 0; position < code.K; position++)
        {
            byte[] row = code.Encode(code.MessageWith([position]));
            int lead;
            while (pivots.TryGetValue(lead = Array.IndexOf(row, (byte)1), out byte[] pivot))
                row = [.. row.Zip(pivot, (a, b) => (byte)(a ^ b))];
            if (lead >= 0)
                pivots[lead] = row;
        }

        return pivots.Count;
    }

    [Fact]
    public void ACodeHasAProblemExactlyIfItsRankIsBelowK()
    {
        int[] seen = new int[3];
        Property.Holds(1500, random =>
        {
            TurboCode code = RandomCodes.Code(random, 8, 90, density: 0.15);
            bool singular = Rank(code) < code.K;
            Assert.Equal(singular, Decodability.Problem(code) is not null);
            if (code.N >= code.K)
            {
                Interlocked.Increment(
                    ref seen[
                        singular ? 0
                        : new ErasureDecoder(code).OpenPositions() is [] ? 1
                        : 2
                    ]
                );
            }
        });
        Assert.All(seen, count => Assert.True(count >= 5, string.Join(", ", seen)));
    }

    [Fact]
    public void TheMessageThatIsNamedSendsOnlyZeros()
    {
        var masks = PuncturingPattern.Parse("0111", "0001");
        var code = new TurboCode(new ArpInterleaver(12, 1, [0]), masks);
        string ones = Decodability.Problem(code).Split("ones at ")[1].Split(" sends")[0];
        Assert.Equal(0, code.WeightOf(ones.Split(' ').Select(int.Parse)));
    }

    [Fact]
    public void ErasureDecodingAloneSettlesEveryPublishedDesign() =>
        Assert.All(Reference.Rows("published/arp.csv"), row =>
            Assert.Empty(new ErasureDecoder(row.Code).OpenPositions())
        );
}
