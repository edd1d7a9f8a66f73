using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch.Search;

/// <summary>
/// All that a search needs to go on exactly where it stopped. Its JSON form is the checkpoint, so a change to its
/// members needs a migration.
/// </summary>
internal sealed class SearchState
{
    /// <summary>The masks to choose from, where they are not searched by BLER.</summary>
    public MaskSet[][] Shortlist { get; set; } = [];

    /// <summary>Lowest first.</summary>
    public List<Rung> Rungs { get; init; } = [];

    /// <summary>Finalists that have climbed no rung, such as a design to start from, or those of an exhaustive search.</summary>
    public List<Candidate> Entrants { get; set; } = [];

    /// <summary>The leaders since a third of the work so far was done, each with the work at which it took the lead.</summary>
    public List<Lead> Leads { get; init; } = [];

    /// <summary>Trials planned and not yet taken in, as they are due.</summary>
    public List<Trial> Pending { get; init; } = [];

    /// <summary>The number of the next trial.</summary>
    public long Planned { get; set; }

    /// <summary>When the latest result was due.</summary>
    public long Now { get; set; }

    /// <summary>The work of all trials taken in.</summary>
    public long Work { get; set; }

    /// <summary>That work in the units of the budget, or the finished pieces of an exhaustive search.</summary>
    public long Attempts { get; set; }

    /// <summary>The finished pieces of an exhaustive search.</summary>
    public List<int>? Pieces { get; set; }

    /// <summary>Wall time spent.</summary>
    public double Seconds { get; set; }

    public Violation? NearestMiss { get; set; }

    public StageCounts StageCounts { get; init; } = new();

    [JsonIgnore]
    public Candidate? Leader => Ranked.FirstOrDefault();

    [JsonIgnore]
    public bool HasDesign => Leader is not null;

    /// <summary>
    /// Best first. Simulated figures compare only within a rung, so there a higher rung goes first, and one that is on its
    /// way up leads the rung that it left. Distances compare everywhere.
    /// </summary>
    [JsonIgnore]
    public IEnumerable<Candidate> Ranked
    {
        get
        {
            IEnumerable<Candidate> Of(Rung rung, int index) =>
                Pending.Where(trial => trial.Rung == index + 1).Select(trial => trial.Candidate!).Concat(rung.Waiting);
            Candidate[] all = [.. Rungs.Select(Of).Reverse().SelectMany(each => each), .. Entrants];
            return all is [{ Needs.Length: > 0 }, ..]
                ? all.OrderBy(each => each.Score.Shortfall)
                : all.OrderBy(each => each.Score.Order());
        }
    }

    public static SearchState Parse(string json) => JsonSerializer.Deserialize<SearchState>(json)!;

    /// <summary>The candidates and counts of several shards of one search, as a state that only remains to be finished.</summary>
    public static SearchState Pool(SearchSpace space, IReadOnlyList<SearchState> shards)
    {
        // The pieces of a shard that chose other masks than the first belong to another proof.
        static string Masks(SearchState shard) => JsonSerializer.Serialize(shard.Shortlist);
        bool hasPieces = space.Options.Strategy == SearchStrategy.Exhaustive;
        SearchState[] alike = [.. shards.Where(shard => !hasPieces || Masks(shard) == Masks(shards[0]))];
        List<int>? pieces = hasPieces ? [.. alike.SelectMany(shard => shard.Pieces ?? []).Distinct()] : null;
        var pooled = new SearchState
        {
            Shortlist = shards[0].Shortlist,
            Entrants =
            [
                .. alike.SelectMany(shard => hasPieces ? shard.Entrants : shard.Ranked.Take(1).Concat(shard.Entrants)),
            ],
            Pieces = pieces,
            Attempts = pieces?.Count ?? alike.Sum(shard => shard.Attempts),
            Seconds = alike.Sum(shard => shard.Seconds),
            NearestMiss = shards[0].NearestMiss,
        };
        foreach (SearchState shard in alike)
        {
            pooled.StageCounts.Add(shard.StageCounts);
            foreach ((int index, Rung rung) in shard.Rungs.Index())
                new SuccessiveHalving(space, pooled).Admit(index, rung.Waiting, rung.Arrived);
        }

        return pooled;
    }

    public string ToJson() => JsonSerializer.Serialize(this);
}

/// <summary>A candidate that took the lead, and the work done by then.</summary>
internal sealed record Lead(long Work, Candidate Candidate);
