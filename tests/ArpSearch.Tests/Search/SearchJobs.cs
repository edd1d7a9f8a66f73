namespace ArpSearch.Tests;

internal static class SearchJobs
{
    public static SearchOptions Job(int k, params string[] rates) =>
        new(k, [.. rates.Select(CodeRate.Parse)])
        {
            Attempts = 24,
            Top = 3,
            Objective = SearchObjective.Distance,
        };

    public static SearchOptions BlerJob(int k, params string[] rates) =>
        Job(k, rates) with
        {
            Attempts = 6,
            Objective = null,
        };

    /// <summary>For tests of what a search gives, and not of how good it is. Its work grows with its attempts.</summary>
    public static SearchOptions QuickBlerJob(int k, params string[] rates) =>
        BlerJob(k, rates) with
        {
            Attempts = 1,
            TargetBler = 0.1,
        };
}
