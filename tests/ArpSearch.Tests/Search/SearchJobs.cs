namespace ArpSearch.Tests;

internal static class SearchJobs
{
    public static SearchOptions Job(int k, params string[] rates) =>
        new(k, [.. rates.Select(CodeRate.Parse)])
        {
            Top = 3,
            Budget = new() { Attempts = 24 },
            Objective = new() { Kind = SearchObjective.Distance, TargetBler = [0.01] },
        };

    public static SearchOptions BlerJob(int k, params string[] rates) =>
        Job(k, rates) with
        {
            Objective = new() { TargetBler = [1e-3] },
            Budget = new() { Attempts = 6 },
        };

    /// <summary>For tests of what a search gives, and not of how good it is. Its work grows with its attempts.</summary>
    public static SearchOptions QuickBlerJob(int k, params string[] rates) =>
        BlerJob(k, rates) with
        {
            Budget = new() { Attempts = 1 },
            Objective = BlerJob(k, rates).Objective with { TargetBler = [0.1] },
        };
}
