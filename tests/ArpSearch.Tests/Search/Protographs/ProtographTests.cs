namespace ArpSearch.Tests;

public class ProtographTests
{
    [Fact]
    public void TheProtographJoinsTheSentPlacesAsThePublishedDesignDoes()
    {
        TurboCode published = Reference.Published(1504, "2/3");
        int[] connections = Protograph
            .Of(new MaskSet(published.Constituent, (PuncturingPattern)published.Selection))
            .Connections;
        Assert.Equal(Enumerable.Range(1, 6).Select(layer => published.Interleaver[layer] % 8), connections[1..7]);
        Assert.Equal([0, 7], new[] { connections[0], connections[7] }.Order());
    }
}
