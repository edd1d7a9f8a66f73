using System.Globalization;
using ArpSearch.Search;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Plans;

/// <summary>
/// One of several machines that share a plan, as in 2/4. Each runs every job, on random streams of its own.
/// </summary>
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

    internal static Shard Parse(string text) =>
        text.Split('/').Select(ValueText.Integer).ToArray() is [int index, int count]
            ? new Shard(index, count)
            : throw NoShard(text);

    /// <summary>A job as this shard runs it: with all of its time, and its part of the attempts or pieces.</summary>
    internal NamedOptions PartOf(NamedOptions job)
    {
        if (Count > 1 && SearchOptionReader.Strategy(job) == SearchStrategy.Exhaustive)
            return job.With((SearchOptionReader.Shards, Count.ToString(CultureInfo.InvariantCulture)));
        if (job.Whole("attempts") is not long attempts || Count == 1)
            return job;
        long part = Math.Max(1, (attempts + Count - Index) / Count);
        return job.With(("attempts", part.ToString(CultureInfo.InvariantCulture)));
    }

    private static InvalidInputException NoShard(string text) =>
        new($"'{text}' is not a shard: write i/n with i from 1 to n, such as 2/4.");
}
