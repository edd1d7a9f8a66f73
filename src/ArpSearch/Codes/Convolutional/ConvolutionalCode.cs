using System.Numerics;

namespace ArpSearch.Codes;

/// <summary>
/// The 256-state tail-biting convolutional codes of TS 25.212, as the baseline for short blocks. The mother code holds
/// the message, which is not sent, and then each output stream.
/// </summary>
internal sealed class ConvolutionalCode : IBlockCode
{
    public const int Memory = 8;
    public const int States = 1 << Memory;
    public const int LongestBlock = 2048;

    private readonly int[] polynomials;

    private ConvolutionalCode(int k, int streams, Func<int[]> select)
    {
        if (k is <= Memory or > LongestBlock)
        {
            throw new InvalidInputException(
                $"K = {k} is out of range for the convolutional code: choose {Memory + 1} to {LongestBlock}."
            );
        }

        K = k;
        Polynomials = streams == 2 ? ["561", "753"] : ["557", "663", "711"];
        polynomials = [.. Polynomials.Select(octal => Convert.ToInt32(octal, 8))];
        SentBits = select();
        if (SentBits.Length == 0)
            throw PuncturingPattern.NothingSent();
        TimesSent = new int[k * (1 + streams)];
        foreach (int bit in SentBits)
            TimesSent[bit]++;
    }

    /// <summary>In octal, the most significant bit for D⁰.</summary>
    public IReadOnlyList<string> Polynomials { get; }

    public int K { get; }

    public int N => SentBits.Length;

    public CodeRate Rate => new(K, N);

    public int Fillers => 0;

    public int[] SentBits { get; }

    public int[] TimesSent { get; }

    /// <summary>Two masks puncture the rate 1/2 code, and three the rate 1/3 code.</summary>
    public static ConvolutionalCode Punctured(int k, IReadOnlyList<Mask> masks)
    {
        if (masks.Count is not (2 or 3))
        {
            throw new InvalidInputException(
                $"{masks.Count} masks do not fit a convolutional code: give two or three, as in convolutional:110,101."
            );
        }

        return new(k, masks.Count, Sent);

        int[] Sent() =>
            [
                .. from time in Enumerable.Range(0, k)
                from j in Enumerable.Range(0, masks.Count)
                where masks[j][time]
                select (k * (j + 1)) + time,
            ];
    }

    /// <summary>
    /// Any length, by interleaving each stream in a sub-block and alternating the streams. Below rate 1/2 it takes the
    /// rate 1/3 code.
    /// </summary>
    public static ConvolutionalCode Matched(int k, int length)
    {
        int streams = Limits.CheckSentBits(length) <= 2 * k ? 2 : 3;
        return new(k, streams, Sent);

        int[] Sent()
        {
            int[] buffer = new int[k * streams];
            for (int j = 0; j < streams; j++)
            {
                foreach ((int i, int time) in RateMatching.SubBlockOrder(k, j, streams).Index())
                    buffer[(i * streams) + j] = (k * (j + 1)) + time;
            }

            return RateMatching.ReadRound(buffer, 0, length);
        }
    }

    /// <summary>
    /// The outputs, stream j in bit j, for a register that holds the input above the state. The next state is the
    /// register halved.
    /// </summary>
    public int Label(int register) =>
        polynomials.Select((polynomial, j) => (BitOperations.PopCount((uint)(register & polynomial)) & 1) << j).Sum();

    public SlicedEncoder CreateEncoder() =>
        bits =>
        {
            for (int j = 0; j < polynomials.Length; j++)
            {
                for (int time = 0; time < K; time++)
                {
                    uint sum = 0;
                    for (int taps = polynomials[j]; taps != 0; taps &= taps - 1)
                        sum ^= bits[(time + K - Memory + BitOperations.TrailingZeroCount(taps)) % K];
                    bits[(K * (j + 1)) + time] = sum;
                }
            }
        };
}
