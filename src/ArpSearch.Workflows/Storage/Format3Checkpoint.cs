using System.Text.Json;
using ArpSearch.Distance;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// Migrates a checkpoint of format 1 or 2. Its finalists and its best evolved designs become entrants, from which the
/// search goes on. What it has spent stays spent.
/// </summary>
internal static class Format3Checkpoint
{
    private const int EvolvedDesigns = 4;

    public static SearchState From(string json, SearchSpace space)
    {
        OldState old = JsonSerializer.Deserialize<OldState>(json)!;
        Candidate Of(OldRecipe recipe, int p, int[] s, int[][] words)
        {
            var candidate = new Candidate(recipe.Masks, p, s, recipe.Rule)
            {
                Words = words,
                Kept = space.Floor.AtLeast(new(2, 2)),
            };
            return candidate with { Key = Symmetry.Key(candidate.Codes(space)) };
        }

        IEnumerable<Candidate> evolved = (old.Evolution?.Population ?? [])
            .Take(EvolvedDesigns)
            .Select(each => Of(each.Configuration, each.Walker.P, each.Walker.S, each.Walker.Words));
        IEnumerable<Candidate> finalists = old.Finalists.Select(each =>
            Of(old.Recipes[each.Recipe], each.P, each.S, each.Words) with
            {
                Distances = each.Distances,
                Score = each.Quality,
            }
        );

        // With three encoders the interleaver that is not searched is now drawn otherwise, so nothing measured still holds.
        if (space.Options.Constituents == 3)
            finalists = finalists.Select(each => each with { Distances = [], Score = default });
        return new SearchState
        {
            Shortlist = space.DesignsForBler
                ? []
                : [.. old.Recipes.Select(recipe => recipe.Masks).DistinctBy(masks => JsonSerializer.Serialize(masks))],
            Entrants = [.. evolved.Concat(finalists)],
            Pieces = old.Pieces,
            Attempts = old.Attempts,
            Work = old.Pieces is null ? old.Attempts * space.Costs.TrialsOfAnAttempt : 0,
            Seconds = old.Seconds,
            StageCounts = old.Funnel,
        };
    }

    private sealed record OldState(
        OldRecipe[] Recipes,
        OldEvolution? Evolution,
        List<int>? Pieces,
        long Attempts,
        double Seconds,
        OldFinalist[] Finalists,
        StageCounts Funnel
    );

    private sealed record OldRecipe(MaskSet[] Masks, ConnectionRule Rule);

    private sealed record OldFinalist(
        int Recipe,
        int P,
        int[] S,
        int[][] Words,
        DistanceEstimate[] Distances,
        DistanceScore Quality
    );

    private sealed record OldEvolution(OldIndividual[] Population);

    private sealed record OldIndividual(OldRecipe Configuration, OldWalker Walker);

    private sealed record OldWalker(int P, int[] S, int[][] Words);
}
