using System.Globalization;

namespace ArpSearch.Interleavers;

/// <summary>The 188 QPP interleavers of TS 36.212, and their proposed extension to K = 8192.</summary>
public static class LteInterleavers
{
    /// <summary>The largest size of the standard itself.</summary>
    internal const int LargestStandardSize = 6144;

    private static readonly SortedDictionary<int, (int F1, int F2)> Table = new(
        Rows("qpp-lte")
            .Concat(Rows("qpp-extended"))
            .DistinctBy(row => row[0])
            .ToDictionary(row => row[0], row => (row[1], row[2]))
    );

    /// <summary>The block lengths in the table, ascending.</summary>
    public static IReadOnlyList<int> Sizes { get; } = [.. Table.Keys];

    /// <summary>The interleaver of one size.</summary>
    /// <exception cref="InvalidInputException">The size is not in the table.</exception>
    public static QppInterleaver For(int k)
    {
        if (Table.TryGetValue(k, out (int F1, int F2) row))
            return new QppInterleaver(k, row.F1, row.F2);
        string nearest = Arithmetic.Nearest(k, Sizes[0], Sizes[^1], Table.ContainsKey);
        string wayOut = k is > 0 and < 8192
            ? "Use one of them, or fit K into the larger with --sizing pruning, "
                + "filling-1 (filling method I) or filling-2 (filling method II)."
            : "Use that size, or split the block with the segment command.";
        throw new InvalidInputException($"K = {k} is not an LTE size; the nearest are {nearest}. {wayOut}");
    }

    /// <summary>The interleaver of the smallest size that holds <paramref name="k"/> bits.</summary>
    internal static QppInterleaver AtLeast(int k) => For(k < 1 ? k : Sizes.FirstOrDefault(size => size >= k, k));

    private static List<int[]> Rows(string resource)
    {
        using var reader = new StreamReader(typeof(LteInterleavers).Assembly.GetManifestResourceStream(resource)!);
        string[] lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Skip(1).Select(Cells)];
    }

    private static int[] Cells(string line) =>
        [.. line.Split(',').Select(cell => int.Parse(cell, CultureInfo.InvariantCulture))];
}
