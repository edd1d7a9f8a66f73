using ArpSearch.Search;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows.Running;

/// <summary>The database's record of a search that is about to run.</summary>
internal static class RunRecords
{
    /// <summary>A search by itself, which is new every time.</summary>
    public static RunRecord ForSearch(SearchRequest search) => Record(SearchRequest.Hash($"{Guid.NewGuid()}"), search);

    /// <summary>One shard of a plan's job, which has the same id wherever it is planned.</summary>
    public static RunRecord ForJob(SearchRequest search, int shard) =>
        Record(SearchRequest.Hash(Invariant($"{search.Job} {shard}")), search) with
        {
            Job = search.Job,
            Shard = shard,
        };

    public static RunRecord WithBudget(RunRecord run, Simulation.Budget budget) =>
        Record(run.Id, run.Request with { Budget = budget }) with
        {
            Job = run.Job,
            Shard = run.Shard,
        };

    private static RunRecord Record(string id, SearchRequest search)
    {
        SearchSpace space = search.Space();
        string?[] budget =
        [
            space.Time is TimeSpan time ? ValueText.Readable(time) : null,
            search.Attempts is long attempts ? $"{attempts} attempts" : null,
        ];
        return new RunRecord(id, SearchText.Write(search).ToCommand("search", SearchText.Options), search)
        {
            Budget = string.Join(" or ", budget.OfType<string>().DefaultIfEmpty("exhaustive")),
            Version = Product.Version,
            Notes = [.. SearchNotes.Before(space)],
        };
    }
}
