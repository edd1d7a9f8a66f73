using BenchmarkDotNet.Attributes;

namespace ArpSearch.Benchmarks;

/// <summary>The decoders alone, for one frame of K = 1504 and 8 iterations.</summary>
public class DecoderBenchmark
{
    private const int Frames = VectorDecoder.GroupSize;

    private readonly TurboCode code = Reference.Published(1504, "2/3");
    private readonly short[][] scales =
    [
        .. new DecoderSettings()
            .Schedule()
            .Select(scale => Enumerable.Repeat(VectorDecoder.ToFraction(scale), Frames).ToArray()),
    ];
    private Dictionary<int, VectorDecoder> decoders;
    private ReferenceDecoder reference;
    private short[] quantised;
    private float[] llrs;

    public static IEnumerable<int> Widths => VectorWidth.Available;

    [GlobalSetup]
    public void Setup()
    {
        decoders = Widths.ToDictionary(width => width, width => VectorDecoder.Create(code, width));
        reference = new ReferenceDecoder(code, new DecoderSettings { Decoder = DecoderAlgorithm.MaxLogMap });
        var transmitter = new Transmitter(code, 2.2, new SimulationSettings());
        transmitter.Send(0, quantised = new short[Frames * code.N]);
        transmitter.Send(0, llrs = new float[Frames * code.N]);
    }

    [Benchmark(Baseline = true)]
    public float FloatingPoint() => reference.Decode(llrs, Frames)[0];

    [Benchmark(OperationsPerInvoke = Frames)]
    [ArgumentsSource(nameof(Widths))]
    public void Vector(int width)
    {
        VectorDecoder decoder = decoders[width];
        for (int first = 0; first < Frames; first += decoder.Lanes)
        {
            decoder.Load(quantised, first, decoder.AllLanes);
            for (int half = 0; half < scales.Length; half++)
                decoder.Decode(half % 2, scales[half]);
        }
    }
}
