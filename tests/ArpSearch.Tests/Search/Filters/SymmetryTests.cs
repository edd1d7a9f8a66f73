namespace ArpSearch.Tests;

public class SymmetryTests
{
    [Fact]
    public void ShiftsAndMirrorImagesShareAKeyAndASpectrum()
    {
        var arp = new ArpInterleaver(40, 11, [3, 19, 31, 7]);
        var masks = PuncturingPattern.Parse("1", "10");
        TurboCode Code(Func<int, int> pi) =>
            new(new ExplicitInterleaver([.. Enumerable.Range(0, 40).Select(pi)]), masks);
        TurboCode[] same = [Code(i => arp[i]), Code(i => (arp[(i + 2) % 40] + 6) % 40), Code(i => arp.Inverse[i])];
        Assert.Single(same.Select(code => (Symmetry.Key([code]), ExactDistance.Compute(code).Spectrum[0])).Distinct());
        Assert.NotEqual(Symmetry.Key([same[0]]), Symmetry.Key([Code(i => (arp[i] + 1) % 40)]));
    }
}
