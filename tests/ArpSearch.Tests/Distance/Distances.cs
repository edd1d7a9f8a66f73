namespace ArpSearch.Tests;

internal static class Distances
{
    public static DistanceEstimate Run(TurboCode code, DistanceMethod method, int terms = 1, int threads = 1) =>
        new DistanceAnalysis(method) { Terms = terms, Threads = threads }.Run(code, default);
}
