namespace ArpSearch.Tests;

/// <summary>The vector channels against the formulas, one number at a time, to the last bit.</summary>
public class DemapperTests
{
    private const int Frames = VectorDecoder.GroupSize;

    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void LlrsCompareTheNearestOfAllAmplitudes(int width) => Property.Holds(40, random =>
        {
            var modulation = (Modulation)random.Next(4);
            ChannelModel fading = modulation < Modulation.Qam16 ? ChannelModel.Rayleigh : (ChannelModel)random.Next(2);
            double esN0Db = random.Next(40) - 10;
            var channel = Channel.Create(modulation, fading, esN0Db, width);
            uint[] bits = [.. Enumerable.Range(0, 24).Select(_ => (uint)random.NextBits())];
            channel.Begin(random.NextBits(), 0);
            float[] noise = channel.NextNoise(bits.Length).ToArray();
            float[] llrs = new float[bits.Length * Frames];
            channel.Transmit(bits, noise, llrs);

            int lane = random.Next(Frames);
            int[] sent = [.. bits.Select(word => (int)(word >> lane) & 1)];
            Assert.Equal(PlainLlrs(modulation, fading, esN0Db, sent, Lane(noise, lane)), Lane(llrs, lane));
        });

    /// <summary>
    /// So many LLRs that many lie at the edge of a step, where the shortcut for fading does not hold.
    /// </summary>
    [Theory]
    [InlineData(Modulation.Bpsk, ChannelModel.Awgn, 1)]
    [InlineData(Modulation.Bpsk, ChannelModel.Rayleigh, -20)]
    [InlineData(Modulation.Bpsk, ChannelModel.Rayleigh, 3)]
    [InlineData(Modulation.Qpsk, ChannelModel.Rayleigh, 30)]
    [InlineData(Modulation.Qam16, ChannelModel.Awgn, 5)]
    [InlineData(Modulation.Qam64, ChannelModel.Rayleigh, 12)]
    public void QuantisedLlrsAreTheRoundedOnes(Modulation modulation, ChannelModel fading, double ebN0Db)
    {
        TurboCode code = LteCode.For(1000, 3001);
        float[] llrs = new float[code.N * Frames];
        short[] quantised = new short[llrs.Length];
        foreach (int width in (int[])[128, 256, 512])
        {
            var transmitter = new Transmitter(
                code,
                ebN0Db,
                new()
                {
                    Width = width,
                    Link = new() { Modulation = modulation, Channel = fading },
                }
            );
            for (int group = 0; group < (VectorWidth.Available.Contains(width) ? 30 : 3); group++)
            {
                transmitter.Send(group, llrs);
                transmitter.Send(group, quantised);
                short[] rounded = Array.ConvertAll(llrs, llr =>
                    (short)Math.Clamp(MathF.Round(llr * transmitter.Gain), -255, 255)
                );
                Assert.Equal(rounded.AsSpan(), quantised.AsSpan());
            }
        }
    }

    private static float[] Lane(float[] rows, int lane) => [.. rows.Chunk(Frames).Select(row => row[lane])];

    /// <summary>The Gray amplitude of an axis's bits, the sign first.</summary>
    private static int Amplitude(int[] bits) =>
        bits.Length == 0 ? 0 : (1 - (2 * bits[0])) * ((1 << (bits.Length - 1)) - Amplitude(bits[1..]));

    private static float[] PlainLlrs(
        Modulation modulation,
        ChannelModel fading,
        double esN0Db,
        int[] bits,
        float[] noise
    )
    {
        int axes = modulation == Modulation.Bpsk ? 1 : 2;
        int bitsPerAxis = Channel.BitsPerSymbol(modulation) / axes;
        int values = bits.Length / bitsPerAxis;
        int[] places = [.. Enumerable.Range(0, bitsPerAxis)];
        int[][] patterns =
        [
            .. Enumerable.Range(0, 1 << bitsPerAxis).Select(n => Array.ConvertAll(places, i => (n >> i) & 1)),
        ];
        double energy = axes * patterns.Average(pattern => Amplitude(pattern) * Amplitude(pattern));
        float sigma = (float)Math.Sqrt(energy / (2 * Math.Pow(10, esN0Db / 10)));
        float[] llrs = new float[bits.Length];
        for (int value = 0; value < values; value++)
        {
            int first = (value / axes * axes * bitsPerAxis) + (value % axes);
            int fade = values + (2 * (value / axes));
            float h =
                fading == ChannelModel.Awgn ? 1 : MathF.Sqrt((Square(noise[fade]) + Square(noise[fade + 1])) * 0.5f);
            float y = (h * Amplitude(Array.ConvertAll(places, i => bits[first + (i * axes)]))) + (sigma * noise[value]);
            foreach (int place in places)
                llrs[first + (place * axes)] = (Nearest(place, 1) - Nearest(place, 0)) * (0.5f / Square(sigma));

            float Nearest(int place, int bit) =>
                patterns.Where(pattern => pattern[place] == bit).Min(pattern => Square(y - (h * Amplitude(pattern))));
        }

        return llrs;
    }

    private static float Square(float value) => value * value;
}
