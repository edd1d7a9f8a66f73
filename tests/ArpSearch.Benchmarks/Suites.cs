using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace ArpSearch.Benchmarks;

/// <summary>The measurements behind docs/performance.md. Run them on an idle machine.</summary>
internal static class Suites
{
    private static readonly Dictionary<string, Action> All = new()
    {
        ["decoder"] = () =>
            BenchmarkRunner.Run<DecoderBenchmark>(
                DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            ),
        ["scaling"] = SimulationSuites.Scaling,
        ["accuracy"] = DecoderSuites.Accuracy,
        ["paths"] = DecoderSuites.Paths,
        ["log-map"] = DecoderSuites.LogMapAccuracy,
        ["early-stop"] = SimulationSuites.EarlyStop,
        ["published-bler"] = SimulationSuites.PublishedPoints,
        ["deep"] = EstimatorSuites.Deep,
        ["outside"] = EstimatorSuites.Outside,
        ["trap-counts"] = TrapSuites.Counts,
        ["trap-figure"] = TrapSuites.Figure,
        ["coverage"] = EstimatorSuites.Coverage,
        ["curves"] = EstimatorSuites.Curves,
        ["floor"] = EstimatorSuites.Floor,
        ["floor-gain"] = DesignSuites.Floors,
        ["default-gain"] = DesignSuites.Defaults,
        ["more-time"] = DesignSuites.MoreTime,
        ["families"] = DesignSuites.Families,
        ["no-nesting"] = DesignSuites.WithoutNesting,
        ["heuristics"] = DesignSuites.Heuristics,
        ["exact"] = DistanceSuites.Exact,
        ["impulse"] = DistanceSuites.Impulse,
        ["agreement"] = DistanceSuites.Agreement,
        ["surcharges"] = DistanceSuites.SurchargedAgreement,
        ["fuzz"] = ReaderSuites.Fuzz,
        ["growth"] = ReaderSuites.Growth,
        ["list"] = StorageSuite.List,
    };

    private static int Main(string[] names)
    {
        if (names.Length == 0 || !names.All(All.ContainsKey))
        {
            Console.Error.WriteLine($"Name one or more suites: {string.Join(", ", All.Keys)}.");
            return 2;
        }

        Array.ForEach(names, name => All[name]());
        return 0;
    }
}
