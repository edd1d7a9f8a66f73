using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>A transport block as code blocks.</summary>
/// <param name="Blocks">The sizes in the order sent, each with how many blocks have it.</param>
/// <param name="Fillers">Filler bits in all.</param>
/// <param name="CrcBits">Check bits added to each block.</param>
internal sealed record Segmentation(IReadOnlyList<(int Size, int Count)> Blocks, int Fillers, int CrcBits)
{
    private const int Largest = LteInterleavers.LargestStandardSize;
    private const int MostBits = 1 << 30;

    public static Segmentation Of(int bits, SegmentationRule rule)
    {
        if (bits is < 1 or > MostBits)
        {
            throw new InvalidInputException(
                $"A transport block of {bits} bits is out of range: choose 1 to {MostBits}."
            );
        }

        int crc = rule == SegmentationRule.Lte && bits > Largest ? 24 : 0;
        int count = ((bits - 1) / (Largest - crc)) + 1;
        int total = bits + (count * crc);
        int each = ((total - 1) / count) + 1;
        if (rule == SegmentationRule.Equal)
        {
            int step = each <= 1024 ? 32 : 64;
            int size = Math.Max(64, (each + step - 1) / step * step);
            return new Segmentation([(size, count)], (count * size) - total, 0);
        }

        int larger = LteInterleavers.Sizes.First(size => size >= each);
        int smaller = LteInterleavers.Sizes.LastOrDefault(size => size < larger);
        int smallCount = count == 1 ? 0 : ((count * larger) - total) / (larger - smaller);
        (int Size, int Count)[] blocks = [(smaller, smallCount), (larger, count - smallCount)];
        return new Segmentation(
            [.. blocks.Where(kind => kind.Count > 0)],
            blocks.Sum(kind => kind.Size * kind.Count) - total,
            crc
        );
    }
}
