using ArpSearch.Codes;
using ArpSearch.Decoding;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Predicts error floors at one SNR. A design's light words give its floor. One that has not been repaired has none
/// worth knowing, so its floor is scaled from that of a repaired design, by their <see cref="LeastReliability"/>.
/// </summary>
/// <param name="EbN0Db">The SNR.</param>
/// <param name="Bler">The floor of the repaired design.</param>
/// <param name="Reliability">Its least reliability.</param>
internal sealed record FloorForecast(double EbN0Db, double Bler, double Reliability)
{
    // Trapped decoders make a good design's floor about this many times its union bound.
    private const double FloorOverUnionBound = 10;

    // The logarithm of the floor goes about as this power of the least reliability.
    private const double PowerOfReliability = 0.9;
    private const int BitsDecoded = 400_000;

    /// <summary>Light words are given as the natural positions of their ones.</summary>
    public static double OfWords(TurboCode code, int[][] words, double ebN0Db)
    {
        var weigher = new SparseWeigher(code);
        int period = code.IsTailBiting ? code.InterleaverPeriod : code.Mother.Length;
        IEnumerable<SpectrumLine> lines = words
            .DistinctBy(word => CyclicShifts.Key(word, period, code.Mother.Length))
            .Select(word => new SpectrumLine(weigher.Weigh(word, code.N), code.Mother.Length / period, 0, false));
        return FloorOverUnionBound * UnionBound.Bler(code, lines, ebN0Db);
    }

    public static FloorForecast From(TurboCode repaired, int[][] words, double ebN0Db, SimulationSettings link) =>
        new(ebN0Db, Math.Clamp(OfWords(repaired, words, ebN0Db), 1e-300, 0.1), Measure(repaired, ebN0Db, link));

    /// <summary>The floor that a design would have after a like repair.</summary>
    public double After(TurboCode code, SimulationSettings link) =>
        Math.Pow(Bler, Math.Pow(Measure(code, EbN0Db, link) / Reliability, PowerOfReliability));

    /// <summary>Every design meets the same noise.</summary>
    private static double Measure(TurboCode code, double ebN0Db, SimulationSettings link) =>
        LeastReliability.Measure(code, ebN0Db, Math.Max(2, BitsDecoded / VectorDecoder.GroupSize / code.K), link);
}
