using System.Numerics;

namespace ArpSearch.Tests;

internal static class Distances
{
    public static DistanceEstimate Run(TurboCode code, DistanceMethod method, int terms = 1, int threads = 1) =>
        new DistanceAnalysis(method) { Terms = terms, Threads = threads }.Run(code, default);

    /// <summary>Every message in Gray-code order, each codeword one row of the generator away from the last.</summary>
    public static SpectrumLine[] BruteForce(TurboCode code, int terms)
    {
        UInt128[][] rows =
        [
            .. Enumerable
                .Range(0, code.K)
                .Select(i =>
                    code.Encode(code.MessageWith([i]))
                        .Chunk(128)
                        .Select(bits => bits.Aggregate(UInt128.Zero, (word, bit) => (word << 1) | bit))
                        .ToArray()
                ),
        ];
        var word = new UInt128[rows[0].Length];
        var lines = new (long Count, long InputWeight)[code.N + 1];
        for (uint i = 1; i < 1u << code.K; i++)
        {
            int weight = 0;
            for (int part = 0; part < word.Length; part++)
                weight += (int)UInt128.PopCount(word[part] ^= rows[BitOperations.TrailingZeroCount(i)][part]);
            lines[weight] = (lines[weight].Count + 1, lines[weight].InputWeight + BitOperations.PopCount(i ^ (i >> 1)));
        }

        return
        [
            .. lines
                .Select((line, weight) => new SpectrumLine(weight, line.Count, line.InputWeight, true))
                .Where(line => line.Count > 0)
                .Take(terms),
        ];
    }
}
