namespace ArpSearch.Tests;

public class IncrementalPuncturingTests
{
    [Fact]
    public void AFamilyAddsOneBitAtATimeAndPassesThroughEachRate()
    {
        var arp = new ArpInterleaver(40, 11, [3, 19, 31, 7]);
        PuncturingPattern[] family =
        [
            PuncturingPattern.Parse("1110", "1000"),
            PuncturingPattern.Parse("1111", "1010"),
            PuncturingPattern.Parse("1111", "1111,0100"),
        ];
        int[] Sent(BitSelection selection) => new TurboCode(arp, selection, LteCode.Extended).SentBits;
        int[] longest = Sent(new IncrementalPuncturing(family, 140));
        Assert.All(Enumerable.Range(50, 91), length =>
            Assert.Equal(longest[..length], Sent(new IncrementalPuncturing(family, length)))
        );
        Assert.Equal(Sent(PuncturingPattern.Parse("1111", "1010,0")).Order(), longest[..80].Order());
        Assert.Equal(Sent(family[2]).Order(), longest.Order());
        Assert.Throws<InvalidInputException>(() => new IncrementalPuncturing([family[1], family[0]], 60));
    }
}
