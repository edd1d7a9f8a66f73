using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Formatting;

/// <summary>A run in the JSON that scripts read.</summary>
internal static class RunJson
{
    public static object Of(RunRecord run) =>
        new
        {
            run.Id,
            run.Label,
            run.Command,
            run.Seed,
            run.Budget,
            run.Version,
            run.Shard,
            Status = Names.Of(run.Status),
            run.Message,
            run.Attempts,
            run.Seconds,
            Funnel = run.Stages,
        };
}
