namespace ArpSearch.Tests;

public class ImpulseDecoderTests
{
    [Fact]
    public void WordsComeInTheSameOrderAtEveryVectorWidth()
    {
        TurboCode code = Reference.Published(96, "8/9");
        List<string> Offered(int width)
        {
            List<string> words = [];
            using var decoder = new ImpulseDecoder(code, width);
            decoder.Run([.. ImpulseSearch.Pairs(code, 1)], 4, ones =>
            {
                words.Add(string.Join(' ', ones.ToArray()));
                return true;
            });
            return words;
        }

        Assert.InRange(Offered(128).Count, 90, int.MaxValue);
        Assert.Equal(Offered(128), Offered(256));
        Assert.Equal(Offered(128), Offered(512));
    }
}
