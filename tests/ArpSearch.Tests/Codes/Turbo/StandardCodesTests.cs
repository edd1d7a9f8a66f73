using System.Globalization;

namespace ArpSearch.Tests;

public class StandardCodesTests
{
    [Fact]
    public void EveryCheckValueIsMet() =>
        Assert.All(
            File.ReadLines(Reference.PathOf("interleaver-vectors.csv")).Skip(1).Select(line => line.Split(',')),
            cells =>
            {
                int[] indices = StandardCodes
                    .Interleaver(
                        Names.Parse<Standard>(cells[0], "standard"),
                        int.Parse(cells[1], CultureInfo.InvariantCulture)
                    )
                    .Forward;
                Assert.Equal(
                    (cells[2], cells[3]),
                    (string.Join(' ', indices[..12]), $"{indices.Select((index, i) => (long)index * i).Sum()}")
                );
            }
        );

    [Fact]
    public void EveryUmtsSizeIsABijection() => Assert.All(Enumerable.Range(40, 5075), k =>
        {
            int[] indices = new UmtsInterleaver(k).Forward;
            Assert.True(indices.Length == k && ExplicitInterleaver.FirstRepeat(indices) is null);
        });

    [Theory]
    [InlineData(2, 3576)]
    [InlineData(3, 5364)]
    [InlineData(4, 7152)]
    [InlineData(6, 10728)]
    public void CcsdsSendsFourMoreSteps(int denominator, int length) =>
        Assert.Equal(length, StandardCodes.For(Standard.Ccsds, 1784, new(1, denominator)).N);

    /// <summary>
    /// A last message bit of 1 leaves encoder a with one register set. G0 = 1 + D³ + D⁴ then asks for the tail 0011,
    /// while G2 = 1 + D² + D⁴ and G3 put out their own taps. Encoder b has met that 1 long before.
    /// </summary>
    [Fact]
    public void TheTailOfCcsdsIsThatOfEncoderA()
    {
        TurboCode code = StandardCodes.For(Standard.Ccsds, 1784, new(1, 4));
        byte[][] steps = [.. code.Encode(code.MessageWith([1783])).Chunk(4).TakeLast(5)];
        string Stream(int index) => string.Concat(steps.Select(step => step[index]));
        Assert.Equal(("10011", "10101", "11111"), (Stream(0), Stream(1), Stream(2)));
    }

    [Theory]
    [InlineData(Standard.Umts, 5115, 3, "the nearest is 5114")]
    [InlineData(Standard.Ccsds, 2000, 3, "1784 or 3568")]
    [InlineData(Standard.Ccsds, 1784, 5, "the nearest is 1/6")]
    public void WhatAStandardLacksIsRefusedWithTheNearest(Standard standard, int k, int denominator, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => StandardCodes.For(standard, k, new(1, denominator))).Message
        );

    [Fact]
    public void ATailBitingLteCodeIsOfferedLtesSizes() =>
        Assert.Contains(
            "440 or 456",
            Assert.Throws<InvalidInputException>(() => new TurboCode(LteInterleavers.For(448))).Message
        );
}
