using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ArpSearch.Tests;

public class NoiseTests
{
    [Fact]
    public void NoiseHasTheNormalTailsOutToFiveSigma()
    {
        var source = default(GaussianSource<FloatLanes128>);
        source.Seed(7, 0);
        var block = new FloatLanes128[4096];
        long[] beyond = new long[16];
        const int Blocks = 12_000;
        for (int i = 0; i < Blocks; i++)
        {
            source.Fill(block, 1);
            foreach (float sample in MemoryMarshal.Cast<FloatLanes128, float>(block))
                beyond[(int)(sample + 8)]++;
        }

        Assert.All(Enumerable.Range(2, 12), bin =>
        {
            double expected = Blocks * 16384.0 * (Normal.CDF(0, 1, bin - 7) - Normal.CDF(0, 1, bin - 8));
            Assert.InRange(beyond[bin], expected - (4 * Math.Sqrt(expected)), expected + (4 * Math.Sqrt(expected)));
        });
    }

    /// <summary>
    /// Beyond five sigma there are too few samples to count, so the transform itself is checked, down to its smallest
    /// input.
    /// </summary>
    [Fact]
    public void TheTransformIsAccurateOutToSevenSigma() => Property.Holds(2000, random =>
        {
            uint first = (uint)(random.NextBits() >> 32 >> random.Next(33));
            uint second = (uint)random.NextBits();
            FloatLanes128[] pair = [FloatLanes128.OfBits(first), FloatLanes128.OfBits(second)];
            GaussianSource<FloatLanes128>.Transform(pair, 1);
            double u = ((first >> 1) + (((second & 0xFF) + 0.5) / 256)) / (1L << 31);
            double radius = Math.Sqrt(-2 * Math.Log(u));
            double angle = (second & 0x7FFF_FF00) * Math.PI / (1L << 32);
            Assert.Equal(radius * Math.Sin(angle), Math.Abs(pair[0].Floats[0]), 2e-5);
            Assert.Equal(radius * Math.Cos(angle), Math.Abs(pair[1].Floats[0]), 2e-5);
        });

    [Theory]
    [InlineData(Modulation.Bpsk, 3)]
    [InlineData(Modulation.Qpsk, 6)]
    [InlineData(Modulation.Qam16, 12)]
    [InlineData(Modulation.Qam64, 18)]
    public void UncodedErrorRatesEqualTheirClosedForms(Modulation modulation, double esN0Db) =>
        Assert.All(Enum.GetValues<ChannelModel>(), fading =>
        {
            // Gray-mapped square QAM (Cho and Yoon, 2002): a sum of c·Q(m·√(2g·Es/N0)) over odd m.
            (double g, double[] weights) = modulation switch
            {
                Modulation.Bpsk => (1, [1]),
                Modulation.Qpsk => (0.5, [1]),
                Modulation.Qam16 => (0.1, [3 / 4.0, 2 / 4.0, -1 / 4.0]),
                _ => (1 / 42.0, (double[])[7 / 12.0, 6 / 12.0, -1 / 12.0, 0, 1 / 12.0, 0, -1 / 12.0]),
            };
            double expected = weights
                .Select((weight, i) => (weight, snr: Math.Pow((2 * i) + 1, 2) * g * Math.Pow(10, esN0Db / 10)))
                .Sum(term =>
                    term.weight
                    * (
                        fading == ChannelModel.Awgn
                            ? SpecialFunctions.Erfc(Math.Sqrt(term.snr))
                            : 1 - Math.Sqrt(term.snr / (1 + term.snr))
                    )
                    / 2
                );
            var uncoded = new TurboCode(new ArpInterleaver(600, 7, [0]), PuncturingPattern.Parse("1", "0"));
            var transmitter = new Transmitter(
                uncoded,
                esN0Db - (10 * Math.Log10(Channel.BitsPerSymbol(modulation))),
                new SimulationSettings
                {
                    Link = new() { Modulation = modulation, Channel = fading },
                }
            );
            float[] llrs = new float[32 * 600];
            double wrong = 0;
            for (int group = 0; group < 200; group++)
            {
                transmitter.Send(group, llrs);
                for (int i = 0; i < llrs.Length; i++)
                    wrong += ((transmitter.Messages[i / 32] >> (i % 32)) & 1) ^ (llrs[i] < 0 ? 1u : 0);
            }

            Assert.InRange(wrong / (200 * llrs.Length) / expected, 0.985, 1.015);
        });
}
