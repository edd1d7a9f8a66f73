using System.Numerics;

namespace ArpSearch.Codes;

/// <summary>
/// The 256-state convolutional codes of TS 25.212, as the baseline for short blocks: tail-biting, or terminated by
/// eight zeros. The mother code holds the message, which is not sent, and then each output stream.
/// </summary>
internal sealed class ConvolutionalCode : IBlockCode
{
    public const int Memory = 8;
    public const int States = 1 << Memory;
    public const int LongestBlock = 2048;

    private readonly int[] polynomials;

    private ConvolutionalCode(int k, int streams, bool isTerminated, Func<ConvolutionalCode, IEnumerable<int>> select)
    {
        int shortest = isTerminated ? 1 : Memory;
        if (k < shortest || k > LongestBlock)
        {
            throw new InvalidInputException(
                $"K = {k} is out of range for the convolutional code: choose {shortest} to {LongestBlock}."
            );
        }

        (K, IsTerminated) = (k, isTerminated);
        Polynomials = streams == 2 ? ["561", "753"] : ["557", "663", "711"];
        polynomials = [.. Polynomials.Select(octal => Convert.ToInt32(octal, 8))];
        SentBits = [.. select(this)];
        if (SentBits.Length == 0)
            throw PuncturingPattern.NothingSent();
        TimesSent = new int[Output(streams, 0)];
        foreach (int bit in SentBits)
            TimesSent[bit]++;
    }

    /// <summary>In octal, the most significant bit for D⁰.</summary>
    public IReadOnlyList<string> Polynomials { get; }

    public bool IsTerminated { get; }

    /// <summary>The masks, if it is punctured by masks.</summary>
    public IReadOnlyList<Mask>? Masks { get; private init; }

    public int K { get; }

    /// <summary>Of the trellis, with any tail.</summary>
    public int Steps => K + (IsTerminated ? Memory : 0);

    public int N => SentBits.Length;

    public CodeRate Rate => new(K, N);

    public int[] FillerPositions => [];

    public int[] SentBits { get; private set; }

    public int[] TimesSent { get; }

    /// <summary>
    /// Two masks puncture the rate 1/2 code, and three the rate 1/3 code. They run on through a tail.
    /// </summary>
    public static ConvolutionalCode Punctured(int k, IReadOnlyList<Mask> masks, bool isTerminated = false)
    {
        if (masks.Count is not (2 or 3))
        {
            throw new InvalidInputException(
                $"{masks.Count} masks do not fit a convolutional code: give two or three, as in convolutional:110,101."
            );
        }

        return new(k, masks.Count, isTerminated, Sent) { Masks = masks };

        IEnumerable<int> Sent(ConvolutionalCode code) =>
            from time in Enumerable.Range(0, code.Steps)
            from j in Enumerable.Range(0, masks.Count)
            where masks[j][time]
            select code.Output(j, time);
    }

    /// <summary>
    /// Any length, by interleaving each stream in a sub-block and alternating the streams. Unless the streams are
    /// given, it takes the rate 1/2 code while that has bits enough.
    /// </summary>
    public static ConvolutionalCode Matched(int k, int length, bool isTerminated = false, int? streams = null)
    {
        int count = streams ?? (length <= 2 * (k + (isTerminated ? Memory : 0)) ? 2 : 3);
        Limits.CheckSentBits(length);
        return new(k, count, isTerminated, Sent);

        int[] Sent(ConvolutionalCode code)
        {
            int[] buffer = new int[code.Steps * count];
            for (int j = 0; j < count; j++)
            {
                foreach ((int i, int time) in RateMatching.SubBlockOrder(code.Steps, j, count).Index())
                    buffer[(i * count) + j] = code.Output(j, time);
            }

            return RateMatching.ReadRound(buffer, 0, length);
        }
    }

    /// <summary>The mother-code bit of one stream at one step.</summary>
    public int Output(int stream, int time) => K + (stream * Steps) + time;

    /// <summary>
    /// The outputs, stream j in bit j, for a register that holds the input above the state. The next state is the
    /// register halved.
    /// </summary>
    public int Label(int register) =>
        polynomials.Select((polynomial, j) => (BitOperations.PopCount((uint)(register & polynomial)) & 1) << j).Sum();

    public IEnumerable<int[]> Streams() => Enumerable.Range(K, polynomials.Length * Steps).Chunk(Steps);

    public IBlockCode Reordered(int[] order)
    {
        var copy = (ConvolutionalCode)MemberwiseClone();
        copy.SentBits = [.. order.Select(index => SentBits[index])];
        return copy;
    }

    /// <summary>The input is a circle of <see cref="Steps"/>, so a tail's zeros also stand before the block.</summary>
    public SlicedEncoder CreateEncoder() =>
        bits =>
        {
            for (int j = 0; j < polynomials.Length; j++)
            {
                for (int time = 0; time < Steps; time++)
                {
                    uint sum = 0;
                    for (int taps = polynomials[j]; taps != 0; taps &= taps - 1)
                    {
                        int input = (time + Steps - Memory + BitOperations.TrailingZeroCount(taps)) % Steps;
                        sum ^= input < K ? bits[input] : 0;
                    }

                    bits[Output(j, time)] = sum;
                }
            }
        };
}
