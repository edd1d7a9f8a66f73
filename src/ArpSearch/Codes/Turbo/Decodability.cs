using System.Numerics.Tensors;

namespace ArpSearch.Codes;

/// <summary>
/// Whether different messages give different codewords, that is, whether the generator matrix has rank K over GF(2).
/// Erasure decoding settles nearly every code in linear time, and Gaussian elimination takes the positions left open.
/// </summary>
internal static class Decodability
{
    // Elimination of m rows of w words costs about m²·w/4 operations; this bounds m²·w to a few seconds.
    private const double MostWork = 2e10;
    private const int MostPositionsShown = 12;
    private const int Lanes = 32;

    /// <summary>Why the code cannot be decoded even without noise; null if it can.</summary>
    public static string? Problem(TurboCode code) =>
        Cause(code) is string cause ? $"The code cannot be decoded: {cause}. Send more bits, or others." : null;

    private static string? Cause(TurboCode code)
    {
        if (code.N < code.K)
            return $"its rate {code.Rate} is above 1, so its distance is 0";
        int[] open = new ErasureDecoder(code).OpenPositions();
        if (open.Length == 0)
            return null;
        int[] sent = [.. code.SentBits.Distinct().Where(bit => bit >= code.Mother.Length)];
        int affordable = (int)Math.Sqrt(MostWork / Words(sent.Length + open.Length));
        if (SilentMessage(code, [.. open.Take(affordable)], sent) is { } ones)
        {
            string shown = string.Join(' ', ones.Take(MostPositionsShown));
            string more = ones.Length > MostPositionsShown ? $" and {ones.Length - MostPositionsShown} more" : "";
            return $"its distance is 0, since the message with ones at {shown}{more} sends only zeros";
        }

        // The rank is not settled here, but the turbo decoder is known to fail on every frame.
        return open.Length > affordable
            ? $"even without noise, turbo decoding leaves {open.Length} of its {code.K} bits unknown"
            : null;
    }

    /// <summary>The ones of a message within the given natural positions that sends only zeros, if any.</summary>
    private static int[]? SilentMessage(TurboCode code, int[] positions, int[] sent)
    {
        // A row holds a codeword, and after it the message that gives it.
        int codewordWords = Words(sent.Length);
        var pivots = new ulong[]?[sent.Length];
        foreach (ulong[] row in Rows(code, positions, sent))
        {
            int lead = FirstOne(row, 0, codewordWords);
            while (lead >= 0 && pivots[lead] is { } pivot)
            {
                TensorPrimitives.Xor<ulong>(row, pivot, row);
                lead = FirstOne(row, lead / 64, codewordWords);
            }

            if (lead < 0)
            {
                return
                [
                    .. positions
                        .Where((_, index) => ((row[codewordWords + (index / 64)] >> (index % 64)) & 1) != 0)
                        .Select(code.MessageIndex),
                ];
            }

            pivots[lead] = row;
        }

        return null;
    }

    private static IEnumerable<ulong[]> Rows(TurboCode code, int[] positions, int[] sent)
    {
        var encoder = new BitSlicedEncoder(code);
        uint[] bits = new uint[code.Mother.Size];
        int codewordWords = Words(sent.Length);
        for (int first = 0; first < positions.Length; first += Lanes)
        {
            int count = Math.Min(Lanes, positions.Length - first);
            Array.Clear(bits);
            for (int lane = 0; lane < count; lane++)
                bits[positions[first + lane]] = 1u << lane;
            encoder.Encode(bits);
            for (int lane = 0; lane < count; lane++)
            {
                ulong[] row = new ulong[codewordWords + Words(positions.Length)];
                for (int column = 0; column < sent.Length; column++)
                    row[column / 64] |= (ulong)((bits[sent[column]] >> lane) & 1) << (column % 64);
                row[codewordWords + ((first + lane) / 64)] = 1UL << ((first + lane) % 64);
                yield return row;
            }
        }
    }

    private static int FirstOne(ulong[] row, int fromWord, int toWord)
    {
        int offset = row.AsSpan(fromWord..toWord).IndexOfAnyExcept(0UL);
        return offset < 0 ? -1 : (64 * (fromWord + offset)) + (int)ulong.TrailingZeroCount(row[fromWord + offset]);
    }

    private static int Words(int bits) => (bits + 63) / 64;
}
