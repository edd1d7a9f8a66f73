using System.Globalization;
using ArpSearch.Formats.Options;

namespace ArpSearch.Formats.Plans;

/// <summary>One of several machines that share a plan, as in 2/4. Each runs every job, on random streams of its own.</summary>
/// <param name="Index">From 1.</param>
/// <param name="Count">How many there are.</param>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/').Select(Spelling.Integer).ToArray() is [int index, int count] && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InvalidInputException($"'{text}' is not a shard: write i/n with i from 1 to n, such as 2/4.");

    /// <summary>A job as this shard runs it: with all of its time, and its part of the attempts.</summary>
    public Fields PartOf(Fields job) =>
        job.Whole("attempts") is long attempts && Count > 1
            ? job.With(
                ("attempts", Math.Max(1, (attempts + Count - Index) / Count).ToString(CultureInfo.InvariantCulture))
            )
            : job;
}
