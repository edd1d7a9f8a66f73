using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>A design under way, with what is known of it so far.</summary>
/// <param name="Masks">The masks of each rate, highest first.</param>
/// <param name="P">The interleaver's step.</param>
/// <param name="S">Its shifts.</param>
/// <param name="Rule">The connections that repair keeps to.</param>
internal sealed record Candidate(MaskSet[] Masks, int P, int[] S, ConnectionRule Rule)
{
    // Of the words that a distance method finds, so many are kept.
    private const int MostWords = 240;
    private const int FewestWordsOfARate = 30;

    /// <summary>The span and girth that repair keeps.</summary>
    public SpanAndGirth Kept { get; init; }

    /// <inheritdoc cref="Tuning.MostEmphasis"/>
    public double Emphasis { get; init; }

    /// <summary>Its known light messages, as the natural positions of their ones.</summary>
    public int[][] Words { get; init; } = [];

    /// <summary>By rate: the weight up to which those were sought. Empty if they were not, or for other masks.</summary>
    public int[] WeightLimits { get; init; } = [];

    /// <summary>By rate, once measured.</summary>
    public DistanceEstimate[] Distances { get; init; } = [];

    public DistanceScore Score { get; init; }

    /// <summary>By rate, once simulated.</summary>
    public NeededSnr[] Needs { get; init; } = [];

    /// <summary>The same for all shifts and mirror images of the design.</summary>
    public string Key { get; init; } = "";

    /// <summary>Its Q and its share of the data sent, which decide how far repair can take it.</summary>
    public (int, double) Kind() =>
        (S.Length, (double)Masks[0].Pattern.Systematic.Ones / Masks[0].Pattern.Systematic.Length);

    public ArpInterleaver Interleaver(SearchSpace space) => new(space.Length, P, S);

    public TurboCode[] Codes(SearchSpace space) => space.Codes(Masks, Interleaver(space));

    /// <summary>One design for each rate.</summary>
    public Design[] Members(SearchSpace space)
    {
        TurboCode[] codes = Codes(space);
        string? family = codes.Length > 1 ? codes[0].Id : null;
        return
        [
            .. codes.Select(
                (code, rate) => new Design(code) { Distance = Distances.ElementAtOrDefault(rate), Family = family }
            ),
        ];
    }

    /// <summary>Measures every rate on one thread. Each starts from the words known so far, the other rates' included.</summary>
    public Candidate WithDistances(SearchSpace space, DistanceAnalysis analysis, CancellationToken cancellation)
    {
        TurboCode[] codes = Codes(space);
        List<int[]> words = [.. Words];
        var distances = new DistanceEstimate[codes.Length];
        for (int rate = 0; rate < codes.Length; rate++)
        {
            distances[rate] = (analysis with { Threads = 1, KnownWords = [.. words] }).Run(
                codes[rate],
                out List<int[]> found,
                cancellation
            );
            words.AddRange(found.Take(Math.Max(FewestWordsOfARate, MostWords / codes.Length)));
        }

        return this with
        {
            Distances = distances,
            Words = [.. words.DistinctBy(word => string.Join(' ', word))],
            Score = DistanceScore.Of(distances, space.MinDistance),
            Key = Symmetry.Key(codes),
        };
    }
}
