namespace ArpSearch.Tests;

internal static class SearchJobs
{
    public static SearchOptions Job(int k, params string[] rates) =>
        new(k, [.. rates.Select(CodeRate.Parse)]) { Attempts = 24, Top = 3 };
}
