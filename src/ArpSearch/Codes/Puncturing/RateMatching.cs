namespace ArpSearch.Codes;

/// <summary>
/// Sends any number of bits by reading round a buffer, so that bits are punctured or repeated as needed.
/// </summary>
public sealed class RateMatching : BitSelection
{
    private const int Columns = 32;
    private const int Empty = -1;

    /// <summary>Builds the selection.</summary>
    /// <param name="scheme">The order of the buffer.</param>
    /// <param name="length">Bits to send.</param>
    /// <param name="redundancyVersion">
    /// 0 to 3: about how many quarters of the buffer to skip. The scheme of UMTS has 0 to 7.
    /// </param>
    /// <exception cref="InvalidInputException">The length or the version is out of range.</exception>
    public RateMatching(RateMatchingScheme scheme, int length, int redundancyVersion = 0)
    {
        Scheme = scheme;
        Length = Limits.CheckSentBits(length);
        int versions = scheme == RateMatchingScheme.Umts ? UmtsRateMatching.Versions : 4;
        RedundancyVersion =
            redundancyVersion >= 0 && redundancyVersion < versions
                ? redundancyVersion
                : throw new InvalidInputException(
                    $"Redundancy version {redundancyVersion} is out of range: choose 0 to {versions - 1}."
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
    /// The addresses 2^M·(j mod J) + BRO_M(⌊j/J⌋ + δ) that lie within the length, for stream <paramref name="index"/>
    /// of <paramref name="streams"/>, whose offset is δ = ⌊2^M·index/streams⌋.
    /// </summary>
    internal static IEnumerable<int> SubBlockOrder(int length, int index, int streams)
    {
        int columns = length <= 64 ? 1 : 2;
        int bits = (int)Math.Ceiling(Math.Log2((double)length / columns));
        int rows = 1 << bits;
        int offset = rows * index / streams;
        int Address(int j) => (rows * (j % columns)) + Arithmetic.ReverseBits(((j / columns) + offset) % rows, bits);
        return Enumerable.Range(0, rows * columns).Select(Address).Where(address => address < length);
    }

    internal static int[] ReadRound(int[] buffer, int start, int length)
    {
        int first = start % buffer.Length;
        int[] bits = [.. buffer[first..].Concat(buffer[..first]).Where(bit => bit != Empty)];
        return [.. Enumerable.Range(0, length).Select(i => bits[i % bits.Length])];
    }

    internal override int[] Select(MotherCode mother, bool[] omitted)
    {
        if (Scheme == RateMatchingScheme.Umts)
            return UmtsRateMatching.Select(mother, omitted, Length, RedundancyVersion);
        int[] WithoutOmitted(int[] stream) => [.. stream.Select(bit => bit == Empty || omitted[bit] ? Empty : bit)];

        int[][] streams = [.. Streams(mother).Select(WithoutOmitted)];
        int rows = (streams[0].Length + Columns - 1) / Columns;
        int[][] interleaved = [.. streams.Select((stream, index) => Interleave(stream, index, rows))];

        // The systematic stream, then each parity with the two encoders alternating.
        List<int> buffer = [.. interleaved[0]];
        foreach (int[][] pair in interleaved.Skip(1).Chunk(2))
        {
            foreach ((int first, int second) in pair[0].Zip(pair[1]))
                buffer.AddRange([first, second]);
        }

        // A third encoder extends the buffer, with its tail after its parities.
        for (int j = 0; mother.Encoders == 3 && j < mother.Parities; j++)
        {
            int[] third =
            [
                .. Enumerable
                    .Range(0, streams[0].Length)
                    .Select(time => time < mother.Length ? mother.Parity(2, j, time) : Empty),
            ];
            buffer.AddRange(Interleave(WithoutOmitted(third), 1, rows));
        }

        buffer.AddRange(mother.TailBits().Except(mother.TailBits(1 + mother.Parities, 2)));
        return ReadRound([.. buffer], Start(buffer.Count, rows), Length);
    }

    internal override string Describe() => ToString();

    /// <summary>
    /// The streams d0, d1, d2, …. The tail bits of the first three are dealt to them in turn; a later parity keeps its
    /// own.
    /// </summary>
    private static IEnumerable<int[]> Streams(MotherCode mother)
    {
        int[] tail = [.. mother.TailBits(2, 2)];
        int extra = (tail.Length + 2) / 3;
        for (int stream = 0; stream <= 2 * mother.Parities; stream++)
            yield return [.. Enumerable.Range(0, mother.Length + extra).Select(time => Bit(stream, time))];

        int Bit(int stream, int time)
        {
            int step = time - mother.Length;
            if (stream == 0 && step < 0)
                return time;
            if (stream < 3 && step >= 0)
                return (3 * step) + stream < tail.Length ? tail[(3 * step) + stream] : Empty;
            return step < mother.TailSteps ? mother.Parity((stream - 1) % 2, (stream - 1) / 2, time) : Empty;
        }
    }

    private int[] Interleave(int[] stream, int index, int rows)
    {
        if (Scheme == RateMatchingScheme.CircularBuffer)
        {
            bool isSecondEncoder = index > 0 && index % 2 == 0;
            return ReadColumns(stream, rows, isSecondEncoder ? 1 : 0);
        }

        // Every parity takes the offset of its encoder's first.
        int kind = index == 0 ? 0 : 2 - (index % 2);
        return [.. SubBlockOrder(stream.Length, kind, 3).Select(address => stream[address])];
    }

    /// <summary>Where reading starts. In the circular buffer that is k0 = R·(2·⌈N/(8R)⌉·rv + 2), for R rows.</summary>
    private int Start(int bufferLength, int rows)
    {
        if (Scheme != RateMatchingScheme.CircularBuffer)
            return bufferLength * RedundancyVersion / 4;
        int eighth = (bufferLength + (8 * rows) - 1) / (8 * rows);
        return rows * ((2 * eighth * RedundancyVersion) + 2);
    }

    /// <summary>
    /// Writes the stream in rows of 32 after its padding, and reads the columns in bit-reversed order.
    /// </summary>
    private static int[] ReadColumns(int[] stream, int rows, int shift)
    {
        int size = rows * Columns;
        int padding = size - stream.Length;
        return
        [
            .. Enumerable
                .Range(0, size)
                .Select(i => ((Arithmetic.ReverseBits(i / rows, 5) + (Columns * (i % rows)) + shift) % size) - padding)
                .Select(index => index < 0 ? Empty : stream[index]),
        ];
    }
}
