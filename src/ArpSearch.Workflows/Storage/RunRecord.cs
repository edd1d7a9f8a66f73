using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Storage;

/// <summary>How far a run has come.</summary>
public enum RunStatus
{
    /// <summary>Planned, under way or interrupted: resume takes it up.</summary>
    Open,

    /// <summary>It ended with a design.</summary>
    Done,

    /// <summary>It ended, and no design met the constraints.</summary>
    Unmet,

    /// <summary>An error ended it.</summary>
    Failed,
}

/// <summary>One search, as the database holds it.</summary>
public sealed record RunRecord
{
    /// <summary>The shard number of a run that a merge made.</summary>
    public const int AllShards = -1;

    internal RunRecord(string id, string command, SearchRequest request) =>
        (Id, Command, Request, Job) = (id, command, request, id);

    /// <summary>Unique across databases.</summary>
    public string Id { get; }

    /// <summary>A command line that does the same search.</summary>
    public string Command { get; }

    /// <summary>The search.</summary>
    public SearchRequest Request { get; }

    /// <summary>The name that the user gave it.</summary>
    public string? Label => Request.Label;

    /// <summary>Its time or attempts, in words.</summary>
    public string Budget { get; internal init; } = "";

    /// <summary>The version of ArpSearch that planned it.</summary>
    public string Version { get; internal init; } = "";

    /// <summary>Its shard from 1; 0 if the job was not shared out, or <see cref="AllShards"/>.</summary>
    public int Shard { get; internal init; }

    /// <summary>How far it has come.</summary>
    public RunStatus Status { get; internal init; }

    /// <summary>Why it has no design.</summary>
    public string? Message { get; internal init; }

    /// <summary>What was assumed, and what its budget left open.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The attempts done.</summary>
    public long Attempts { get; internal init; }

    /// <summary>The wall time spent on masks and attempts.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The candidates into and out of each stage.</summary>
    public IReadOnlyList<StageCount> Stages { get; internal init; } = [];

    /// <summary>The same for the shards of one job.</summary>
    internal string Job { get; init; }

    /// <summary>Its label, K and rates, on one line.</summary>
    internal string Title =>
        (Label is null ? "" : $"{Label.ReplaceLineEndings(" ")}, ")
        + $"K = {Request.K}, "
        + (Request.Length is int length ? $"N = {length}" : $"rate {ValueText.Shortened(ValueText.Of(Request.Rates))}");
}

/// <summary>When a run first met a design.</summary>
internal sealed record Finding(string Design, long Attempt, double Seconds, long? Rank);
