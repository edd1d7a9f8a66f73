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
}
