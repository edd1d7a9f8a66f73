namespace ArpSearch.Codes;

/// <summary>The second rate matching of TS 25.212's hybrid ARQ. The bits stay in the order of the encoder.</summary>
internal static class UmtsRateMatching
{
    /// <summary>An even version puts the systematic bits first (s = 1), and half the version is r.</summary>
    public const int Versions = 8;

    private const int RMax = 4;

    public static int[] Select(MotherCode mother, bool[] omitted, int length, int version)
    {
        if (mother is not { Parities: 1, Encoders: 2 })
        {
            throw new InvalidInputException(
                "The rate matching umts takes a code of rate 1/3. Choose circular-buffer or sub-block."
            );
        }

        // Tail bits are dealt to the three streams as they come.
        int[] all = PuncturingPattern.None(1).Select(mother, new bool[mother.Size]);
        int[][] streams =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(stream =>
                    Enumerable.Range(0, all.Length).Where(i => i % 3 == stream && !omitted[all[i]]).ToArray()
                ),
        ];
        int parities = streams[1].Length + streams[2].Length;
        bool repeats = length > streams[0].Length + parities;
        (int s, int r) = (1 - (version % 2), version / 2);
        int punctured = s == 1 ? Math.Min(streams[0].Length, length) : Math.Max(length - parities, 0);
        int systematic = repeats ? (int)((long)streams[0].Length * length / (streams[0].Length + parities)) : punctured;
        int[] wanted = [systematic, (length - systematic) / 2, (length - systematic + 1) / 2];
        int start = repeats ? s + (2 * r) : 2 * r;
        IEnumerable<int> sent = streams.SelectMany(
            (stream, index) => Spaced(stream, wanted[index], index == 1 ? 2 : 1, start)
        );
        return [.. sent.Order().Select(i => all[i])];
    }

    /// <summary>
    /// Section 4.2.7.5: an error term falls at each bit, and a bit is dropped or repeated when it reaches 0.
    /// </summary>
    private static IEnumerable<int> Spaced(int[] stream, int wanted, int factor, int start)
    {
        int plus = factor * stream.Length;
        int minus = factor * Math.Abs(stream.Length - wanted);
        int error = Arithmetic.Mod(stream.Length - (start * plus / (2 * RMax)) - 1, plus) + 1;
        foreach (int bit in stream)
        {
            int times = 1;
            for (error -= minus; error <= 0; error += plus)
                times += wanted > stream.Length ? 1 : -1;
            for (; times > 0; times--)
                yield return bit;
        }
    }
}
