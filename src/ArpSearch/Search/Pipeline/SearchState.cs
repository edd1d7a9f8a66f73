using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch.Search;

/// <summary>
/// All that a search needs to go on exactly where it stopped. Its JSON form is the checkpoint, so a change to its
/// members needs a migration.
/// </summary>
internal sealed class SearchState
{
    public Configuration[] Configurations { get; set; } = [];

    /// <summary>The designs that compete by BLER, under that objective.</summary>
    public EvolutionState? Evolution { get; set; }

    /// <summary>The finished pieces of an exhaustive search. They are also its attempts.</summary>
    public List<int>? Pieces { get; set; }

    [JsonIgnore]
    public bool HasDesign => Finalists.Count > 0 || Evolution?.Population.Count > 0;

    /// <summary>Attempts planned and not yet taken in, in order.</summary>
    public List<Attempt> Pending { get; init; } = [];

    /// <summary>Attempts taken in.</summary>
    public long Attempts { get; set; }

    /// <summary>Walkers started on a configuration chosen in turn.</summary>
    public long Started { get; set; }

    /// <summary>Wall time spent on masks and attempts.</summary>
    public double Seconds { get; set; }

    /// <summary>The best designs, best first.</summary>
    public List<Candidate> Finalists { get; set; } = [];

    /// <summary>For each rung: how good the latest walkers were when they reached it.</summary>
    public List<List<DistanceScore>> Rungs { get; init; } = [];

    /// <summary>The configurations of the latest walkers to pass a rung.</summary>
    public List<int> Promising { get; init; } = [];

    public Violation? NearestMiss { get; set; }

    public StageCounts StageCounts { get; init; } = new();

    public static SearchState Parse(string json) => JsonSerializer.Deserialize<SearchState>(json)!;

    /// <summary>
    /// The finalists and counts of several shards of one search, as a state that only remains to be finished.
    /// </summary>
    public static SearchState Pool(SearchSpace space, IReadOnlyList<SearchState> shards)
    {
        if (space.Options.Strategy == SearchStrategy.Exhaustive)
            return PoolPieces(shards);
        List<string> groups = [];
        int GroupOf(Configuration configuration)
        {
            groups.Add(JsonSerializer.Serialize(configuration with { Group = 0, Q = 0 }));
            return groups.IndexOf(groups[^1]);
        }

        var pooled = new SearchState
        {
            Configurations =
            [
                .. shards
                    .SelectMany(shard => shard.Configurations)
                    .Select(configuration => configuration with { Group = GroupOf(configuration) }),
            ],
            Attempts = shards.Sum(shard => shard.Attempts),
            Seconds = shards.Sum(shard => shard.Seconds),
            NearestMiss = shards[0].NearestMiss,
            Evolution = new EvolutionState
            {
                // The shards' yardsticks differ, so their leaders come first, then their seconds, and so on.
                Population =
                [
                    .. shards
                        .SelectMany(shard => (shard.Evolution?.Population ?? []).Index())
                        .OrderBy(entry => entry.Index)
                        .Select(entry => entry.Item),
                ],
            },
        };
        var scheduler = new AttemptScheduler(space, pooled);
        int offset = 0;
        foreach (SearchState shard in shards)
        {
            pooled.StageCounts.Add(shard.StageCounts);
            foreach (Candidate finalist in shard.Finalists)
                scheduler.Admit(finalist with { Configuration = finalist.Configuration + offset });
            offset += shard.Configurations.Length;
        }

        return pooled;
    }

    public string ToJson() => JsonSerializer.Serialize(this);

    /// <summary>The pieces of a shard that chose other masks than the first belong to another proof.</summary>
    private static SearchState PoolPieces(IReadOnlyList<SearchState> shards)
    {
        static string Masks(SearchState shard) => JsonSerializer.Serialize(shard.Configurations);
        SearchState[] alike = [.. shards.Where(shard => Masks(shard) == Masks(shards[0]))];
        List<int> pieces = [.. alike.SelectMany(shard => shard.Pieces ?? []).Distinct()];
        var pooled = new SearchState
        {
            Configurations = shards[0].Configurations,
            Pieces = pieces,
            Attempts = pieces.Count,
            Seconds = alike.Sum(shard => shard.Seconds),
            Finalists = [.. alike.SelectMany(shard => shard.Finalists)],
        };
        Array.ForEach(alike, shard => pooled.StageCounts.Add(shard.StageCounts));
        return pooled;
    }
}
