using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>One of several machines that share a plan or a proof, as in 2/4.</summary>
public sealed record Shard
{
    /// <summary>Machine <paramref name="index"/> of <paramref name="count"/>, counted from 1.</summary>
    public Shard(int index, int count) =>
        (Index, Count) = index >= 1 && index <= count ? (index, count) : throw NoShard($"{index}/{count}");

    /// <summary>The only machine.</summary>
    public static Shard Whole { get; } = new(1, 1);

    /// <summary>From 1.</summary>
    public int Index { get; }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>As in "2/4".</summary>
    public override string ToString() => $"{Index}/{Count}";

    internal static Shard Parse(string text) =>
        text.Split('/').Select(ValueText.Integer).ToArray() is [int index, int count]
            ? new Shard(index, count)
            : throw NoShard(text);

    private static InvalidInputException NoShard(string text) =>
        new($"'{text}' is not a shard: write i/n with i from 1 to n, such as 2/4.");
}
