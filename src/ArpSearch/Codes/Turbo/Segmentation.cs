using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>A transport block as code blocks.</summary>
/// <param name="Blocks">The sizes in the order sent, each with how many blocks have it.</param>
/// <param name="Fillers">Filler bits in all.</param>
/// <param name="CrcBits">Check bits added to each block.</param>
internal sealed record Segmentation(IReadOnlyList<(int Size, int Count)> Blocks, int Fillers, int CrcBits)
{
    private const int MostBits = 1 << 30;

    public static Segmentation Of(int bits, SegmentationRule rule, int largest = LteInterleavers.LargestStandardSize)
    {
        bool IsSize(int size) =>
            rule == SegmentationRule.Lte ? LteInterleavers.Sizes.Contains(size) : size == EqualSize(size);
        if (largest > Limits.MaxLength || !IsSize(largest))
        {
            throw new InvalidInputException(
                $"The rule {Names.Of(rule)} has no block of {largest} bits; the nearest: "
                    + $"{Arithmetic.Nearest(largest, 1, Limits.MaxLength, IsSize)}."
            );
        }

        if (bits is < 1 or > MostBits)
        {
            throw new InvalidInputException(
                $"A transport block of {bits} bits is out of range: choose 1 to {MostBits}."
            );
        }

        int crc = rule == SegmentationRule.Lte && bits > largest ? 24 : 0;
        int count = ((bits - 1) / (largest - crc)) + 1;
        if ((long)count * largest > int.MaxValue)
        {
            throw new InvalidInputException(
                $"Blocks of {largest} bits are too small for {bits} bits: choose larger ones."
            );
        }
        int total = bits + (count * crc);
        int each = ((total - 1) / count) + 1;
        if (rule == SegmentationRule.Equal)
        {
            int size = EqualSize(each);
            return new Segmentation([(size, count)], (count * size) - total, 0);
        }

        int larger = LteInterleavers.Sizes.First(size => size >= each);
        int smaller = LteInterleavers.Sizes.LastOrDefault(size => size < larger);
        int smallCount = count == 1 || smaller == 0 ? 0 : ((count * larger) - total) / (larger - smaller);
        (int Size, int Count)[] blocks = [(smaller, smallCount), (larger, count - smallCount)];
        return new Segmentation(
            [.. blocks.Where(kind => kind.Count > 0)],
            blocks.Sum(kind => kind.Size * kind.Count) - total,
            crc
        );
    }

    private static int EqualSize(int bits)
    {
        int step = bits <= 1024 ? 32 : 64;
        return Math.Max(64, (bits + step - 1) / step * step);
    }
}
