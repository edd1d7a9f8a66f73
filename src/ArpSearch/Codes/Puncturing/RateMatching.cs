namespace ArpSearch.Codes;

/// <summary>The ways of ordering the mother code's bits in a buffer.</summary>
public enum RateMatchingScheme
{
    /// <summary>The circular buffer of TS 36.212 section 5.1.4.1. Each further parity is appended in the manner of the first.</summary>
    CircularBuffer,

    /// <summary>Bit-reversed sub-blocks: the systematic bits, then each parity with the two encoders alternating.</summary>
    SubBlock,
}

/// <summary>Sends any number of bits by reading round a buffer, so that bits are punctured or repeated as needed.</summary>
public sealed class RateMatching : BitSelection
{
    private const int Columns = 32,
        Empty = -1;

    /// <summary>Builds the selection.</summary>
    /// <param name="scheme">The order of the buffer.</param>
    /// <param name="length">Bits to send.</param>
    /// <param name="redundancyVersion">0 to 3: about how many quarters of the buffer to skip.</param>
    /// <exception cref="InvalidInputException">The length or the version is out of range.</exception>
    public RateMatching(RateMatchingScheme scheme, int length, int redundancyVersion = 0)
    {
        Scheme = scheme;
        Length = Limits.CheckSentBits(length);
        RedundancyVersion = redundancyVersion is >= 0 and <= 3
            ? redundancyVersion
            : throw new InvalidInputException(
                $"Redundancy version {redundancyVersion} is out of range: choose 0, 1, 2 or 3."
            );
    }

    /// <summary>The order of the buffer.</summary>
    public RateMatchingScheme Scheme { get; }

    /// <summary>Bits sent.</summary>
    public int Length { get; }

    /// <summary>Where reading starts.</summary>
    public int RedundancyVersion { get; }

    /// <summary>The scheme, the length and the version.</summary>
    public override string ToString() => $"{Names.Of(Scheme)} {Length} rv{RedundancyVersion}";

    /// <summary>
    /// The addresses 2^M·(j mod J) + BRO_M(⌊j/J⌋ + δ) that lie within the length, for stream <paramref name="index"/> of
    /// <paramref name="streams"/>, whose offset is δ = ⌊2^M·index/streams⌋.
    /// </summary>
    internal static IEnumerable<int> SubBlockOrder(int length, int index, int streams)
    {
        int columns = length <= 64 ? 1 : 2,
            bits = (int)Math.Ceiling(Math.Log2((double)length / columns)),
            rows = 1 << bits;
        return Enumerable
            .Range(0, rows * columns)
            .Select(j =>
                (rows * (j % columns)) + Arithmetic.ReverseBits(((j / columns) + (rows * index / streams)) % rows, bits)
            )
            .Where(address => address < length);
    }

    internal static int[] ReadRound(int[] buffer, int start, int length)
    {
        int[] bits =
        [
            .. buffer[(start % buffer.Length)..].Concat(buffer[..(start % buffer.Length)]).Where(bit => bit != Empty),
        ];
        return [.. Enumerable.Range(0, length).Select(i => bits[i % bits.Length])];
    }

    internal override int[] Select(MotherCode mother, bool[] omitted)
    {
        int[][] streams =
        [
            .. Streams(mother)
                .Select(stream => stream.Select(bit => bit == Empty || omitted[bit] ? Empty : bit).ToArray()),
        ];
        int rows = (streams[0].Length + Columns - 1) / Columns;
        int[][] interleaved =
        [
            .. streams.Select(
                (stream, index) =>
                    Scheme == RateMatchingScheme.CircularBuffer
                        ? ReadColumns(stream, rows, index > 0 && index % 2 == 0 ? 1 : 0)
                        :
                        [
                            .. SubBlockOrder(stream.Length, index == 0 ? 0 : 2 - (index % 2), 3)
                                .Select(address => stream[address]),
                        ]
            ),
        ];
        int[] buffer =
        [
            .. interleaved[0],
            .. interleaved
                .Skip(1)
                .Chunk(2)
                .SelectMany(pair => pair[0].Zip(pair[1]).SelectMany(both => (int[])[both.First, both.Second])),
        ];
        int start =
            Scheme == RateMatchingScheme.CircularBuffer
                ? rows * ((2 * ((buffer.Length + (8 * rows) - 1) / (8 * rows)) * RedundancyVersion) + 2)
                : buffer.Length * RedundancyVersion / 4;
        return ReadRound(buffer, start, Length);
    }

    internal override string Describe() => ToString();

    /// <summary>The streams d0, d1, d2, …. The tail bits of the first three are dealt to them in turn; a later parity keeps its own.</summary>
    private static IEnumerable<int[]> Streams(MotherCode mother)
    {
        int[] tail = [.. mother.TailBits(2)];
        int extra = (tail.Length + 2) / 3;
        return Enumerable
            .Range(0, 1 + (2 * mother.Parities))
            .Select(stream =>
                Enumerable
                    .Range(0, mother.Length + extra)
                    .Select(time =>
                        (stream, time - mother.Length) switch
                        {
                            (0, < 0) => time,
                            (< 3, >= 0 and int step) => (3 * step) + stream < tail.Length
                                ? tail[(3 * step) + stream]
                                : Empty,
                            (_, int step) => step < mother.TailSteps
                                ? mother.Parity((stream - 1) % 2, (stream - 1) / 2, time)
                                : Empty,
                        }
                    )
                    .ToArray()
            );
    }

    /// <summary>Writes the stream in rows of 32 after its padding, and reads the columns in bit-reversed order.</summary>
    private static int[] ReadColumns(int[] stream, int rows, int shift)
    {
        int size = rows * Columns,
            padding = size - stream.Length;
        return
        [
            .. Enumerable
                .Range(0, size)
                .Select(i => ((Arithmetic.ReverseBits(i / rows, 5) + (Columns * (i % rows)) + shift) % size) - padding)
                .Select(index => index < 0 ? Empty : stream[index]),
        ];
    }
}
