using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Running;

/// <summary>The runs that a plan asks of one machine.</summary>
internal static class PlannedRuns
{
    /// <summary>Two jobs that differ only in budget or label would be one search, so they are refused.</summary>
    public static RunRecord[] Read(string plan, Shard shard)
    {
        int number = shard.Count == 1 ? 0 : shard.Index;
        List<RunRecord> runs = [];
        Dictionary<string, int> lines = [];
        foreach (PlannedJob job in PlanReader.Read(plan))
        {
            RunRecord run = RunRecords.ForJob(job.Search.PartFor(shard), number);
            if (!lines.TryAdd(run.Id, job.Line))
            {
                throw new InvalidInputException(
                    $"{plan}, line {job.Line}: the job {run.Title} repeats that of line {lines[run.Id]}. "
                        + "Remove it, or give it another seed."
                );
            }

            runs.Add(run);
        }

        return [.. runs];
    }

    /// <summary>What the runs need, from the start.</summary>
    public static PlanCost Cost(IEnumerable<RunRecord> runs, int threads) =>
        PlanCost.Of(runs.Select(run => (run.Request with { Threads = threads }).Space()));
}
