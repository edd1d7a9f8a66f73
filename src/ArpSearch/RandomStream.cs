namespace ArpSearch;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike <see cref="Random"/>, its output is fixed across runtime versions,
/// and a stream is named by numbers such as (seed, attempt) at no cost.
/// </summary>
internal sealed class RandomStream(ulong state)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>The name of the <paramref name="index"/>-th stream below <paramref name="parent"/>.</summary>
    public static ulong Derive(ulong parent, long index) => Mix(Mix(parent + Golden) + ((ulong)index * Golden));

    /// <summary>The <paramref name="index"/>-th value of a stream, without stepping through it.</summary>
    public static ulong At(ulong stream, long index) => Mix(stream + ((ulong)(index + 1) * Golden));

    public ulong NextBits()
    {
        state += Golden;
        return Mix(state);
    }

    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    public int[] Permutation(int count)
    {
        int[] items = [.. Enumerable.Range(0, count)];
        Shuffle<int>(items);
        return items;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
