using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows;

/// <summary>A search as the command line, a plan or a program asks for it, and as the database keeps it.</summary>
public sealed record SearchRequest : SearchOptions
{
    /// <summary>A code of <paramref name="k"/> information bits at one rate.</summary>
    public SearchRequest(int k, CodeRate rate)
        : base(k, [rate]) { }

    /// <summary>A rate-compatible family that shares one interleaver.</summary>
    [JsonConstructor]
    public SearchRequest(int k, IReadOnlyList<CodeRate> rates)
        : base(k, rates) { }

    /// <summary>The time of the <see cref="SearchOptions.Budget"/>.</summary>
    [JsonIgnore]
    public TimeSpan? Time
    {
        get => Budget.Time;
        init => Budget = Budget with { Time = value };
    }

    /// <summary>The attempts of the <see cref="SearchOptions.Budget"/>.</summary>
    [JsonIgnore]
    public long? Attempts
    {
        get => Budget.Attempts;
        init => Budget = Budget with { Attempts = value };
    }

    /// <summary>A name for the run.</summary>
    [Option("A name for the run")]
    public string? Label { get; init; }

    /// <summary>The number of shards that divide the pieces of an exhaustive search.</summary>
    [JsonInclude]
    internal int? Shards { get; init; }

    /// <summary>
    /// Names the search apart from its budget and label, so that a plan finds its checkpoints again however it spells
    /// its values, and a larger budget extends them.
    /// </summary>
    internal string Job => Hash((this with { Budget = new(), Label = null, Shards = null }).ToJson());

    /// <summary>The canonical JSON form. The threads are no part of it, since they change no result.</summary>
    public string ToJson() => CanonicalJson.Write(this);

    internal static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);

    /// <summary>As one shard runs it: with all of its time, and its part of the attempts or pieces.</summary>
    internal SearchRequest PartFor(Shard shard) =>
        shard.Count == 1 ? this
        : Strategy == SearchStrategy.Exhaustive ? this with { Shards = shard.Count }
        : this with
        {
            Attempts = Attempts is long all ? Math.Max(1, (all + shard.Count - shard.Index) / shard.Count) : null,
        };

    /// <summary>Checks all of it; nothing is started.</summary>
    /// <param name="shard">From 1, or less for the whole search.</param>
    internal SearchSpace Space(int shard = 0)
    {
        // Shards that divide the pieces must choose the same masks, so they share their random streams.
        var space = new SearchSpace(
            this with
            {
                Shard = Shards is null ? shard : 0,
                ShareOfPieces = shard > 0 && Shards is int count ? (shard - 1, count) : (0, 1),
            }
        );
        if (Strategy == SearchStrategy.Exhaustive)
            ExhaustiveSearch.CheckSize(space);
        return space;
    }
}
