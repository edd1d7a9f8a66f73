using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A stored run in JSON.</summary>
internal sealed record RunJson(
    string Id,
    string? Label,
    string Command,
    long Seed,
    string Budget,
    string Version,
    int Shard,
    RunStatus Status,
    string? Message,
    string[]? Notes,
    long Attempts,
    double Seconds,
    IReadOnlyList<StageCount> Funnel,
    SearchRequest Request
)
{
    /// <summary>Its best design for each rate.</summary>
    public DesignJson[]? Designs { get; init; }

    public static RunJson Of(RunRecord run) =>
        new(
            run.Id,
            run.Label,
            run.Command,
            run.Request.Seed,
            run.Budget,
            run.Version,
            run.Shard,
            run.Status,
            run.Message,
            OutputJson.UnlessEmpty(run.Notes),
            run.Attempts,
            run.Seconds,
            run.Stages,
            run.Request
        );
}
