namespace ArpSearch.Tests;

public class ConstituentSpectrumTests
{
    [Fact]
    public void ConstituentSpectraAreThoseOfTheTextbookAndCatastrophicMasksHaveNone()
    {
        ConstituentSpectrum spectrum = ConstituentSpectrum.Of(
            ConstituentCode.Parse("7", "5"),
            PuncturingPattern.None(1)
        )!;
        Assert.Equal(5, spectrum.FreeDistance);
        Assert.Equal([1, 2, 4], spectrum.Events);
        Assert.Null(ConstituentSpectrum.Of(ConstituentCode.Default, PuncturingPattern.Parse("0", "1")));
        Assert.Null(ConstituentSpectrum.Of(ConstituentCode.Default, PuncturingPattern.Parse("1", "1000000")));
        Assert.All(Reference.Rows("published/arp.csv"), row =>
            Assert.NotNull(ConstituentSpectrum.Of(row.Code.Constituent, (PuncturingPattern)row.Code.Selection))
        );
    }
}
