using System.Numerics;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>
/// The lightest codewords found, cyclic shifts included, each as the places of its ones among the bits sent.
/// </summary>
internal sealed class KnownWords
{
    private const int Terms = 4;

    // Weighing a particle against this many words for each information bit costs less than decoding it.
    private const int WordsForEachBit = 4;

    /// <summary>Takes messages, one of each set of cyclic shifts and lightest first, as natural positions.</summary>
    public KnownWords(TurboCode code, IEnumerable<int[]> messages)
    {
        IEnumerable<int[]> shifted = messages.SelectMany(ones =>
            CyclicShifts.ClearOfFillers(ones, code.SymmetryPeriod, code).DistinctBy(moved => string.Join(' ', moved))
        );
        var encoder = new BitSlicedEncoder(code);
        Supports =
        [
            .. shifted
                .Take(WordsForEachBit * code.K)
                .Chunk(Particles.Count)
                .SelectMany(batch => Encode(code, encoder, batch)),
        ];
    }

    public int[][] Supports { get; }

    /// <summary>
    /// By a double impulse of at most about a core-second, which gives the same words on every machine.
    /// </summary>
    public static KnownWords Find(TurboCode code, int threads, CancellationToken cancellation)
    {
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Terms = Terms,
            Threads = threads,
            Effort = ImpulseSearch.EffortPerSecond / 2,
        };
        analysis.Run(code, out List<int[]> messages, cancellation);
        return new KnownWords(code, messages);
    }

    private static IEnumerable<int[]> Encode(TurboCode code, BitSlicedEncoder encoder, int[][] messages)
    {
        uint[] words = new uint[code.Mother.Size];
        for (int lane = 0; lane < messages.Length; lane++)
        {
            foreach (int position in messages[lane])
                words[position] |= 1u << lane;
        }

        encoder.Encode(words);
        List<int>[] supports = [.. messages.Select(_ => new List<int>())];
        for (int bit = 0; bit < code.N; bit++)
        {
            for (uint lanes = words[code.SentBits[bit]]; lanes != 0; lanes &= lanes - 1)
                supports[BitOperations.TrailingZeroCount(lanes)].Add(bit);
        }

        return supports.Select(support => support.ToArray());
    }
}
