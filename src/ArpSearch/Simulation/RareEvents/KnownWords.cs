using System.Numerics;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>A light codeword, which stands for its cyclic shifts.</summary>
/// <param name="Ones">The natural positions of its message's ones, ascending.</param>
/// <param name="Bits">The bits of the mother code that it sets and the code sends.</param>
/// <param name="Weight">How many bits sent those are.</param>
/// <param name="Shifts">Its distinct shifts.</param>
internal sealed record KnownWord(int[] Ones, int[] Bits, int Weight, int Shifts);

/// <summary>The lightest codewords found.</summary>
internal sealed class KnownWords
{
    private const int Terms = 4;
    private const long FullEffort = ImpulseSearch.EffortPerSecond / 2;

    // With their shifts, they are as many as four for each information bit, unless that leaves too few.
    private const int WordsForEachBit = 4;
    private const int FewestWords = 200;

    /// <summary>Takes messages, one of each set of cyclic shifts and lightest first, as natural positions.</summary>
    public KnownWords(TurboCode code, IEnumerable<int[]> messages)
    {
        var encoder = new BitSlicedEncoder(code);
        All =
        [
            .. messages
                .Take(Math.Max(FewestWords, WordsForEachBit * code.SymmetryPeriod))
                .Chunk(Particles.Count)
                .SelectMany(batch => Encode(code, encoder, batch)),
        ];
    }

    public KnownWord[] All { get; }

    /// <summary>By a double impulse of a fixed effort, which gives the same words on every machine.</summary>
    public static KnownWords Find(TurboCode code, int threads, CancellationToken cancellation, long effort = FullEffort)
    {
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Terms = Terms,
            Threads = threads,
            Effort = Math.Min(effort, FullEffort),
        };
        analysis.Run(code, out List<int[]> messages, cancellation);
        return new KnownWords(code, messages);
    }

    private static IEnumerable<KnownWord> Encode(TurboCode code, BitSlicedEncoder encoder, int[][] messages)
    {
        uint[] words = new uint[code.Mother.Size];
        for (int lane = 0; lane < messages.Length; lane++)
        {
            foreach (int position in messages[lane])
                words[position] |= 1u << lane;
        }

        encoder.Encode(words);
        List<int>[] supports = [.. messages.Select(_ => new List<int>())];
        for (int bit = 0; bit < words.Length; bit++)
        {
            for (uint lanes = code.TimesSent[bit] > 0 ? words[bit] : 0; lanes != 0; lanes &= lanes - 1)
                supports[BitOperations.TrailingZeroCount(lanes)].Add(bit);
        }

        int length = code.Mother.Length;
        int OwnPeriod(int[] ones) =>
            Arithmetic
                .Divisors(length)
                .First(shift =>
                    shift % code.SymmetryPeriod == 0 && ones.All(position => ones.Contains((position + shift) % length))
                );
        return messages.Zip(supports, (ones, bits) =>
            new KnownWord(
                [.. ones.Order()],
                [.. bits],
                bits.Sum(bit => code.TimesSent[bit]),
                OwnPeriod(ones) / code.SymmetryPeriod
            )
        );
    }
}
