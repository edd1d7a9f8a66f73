namespace ArpSearch.Storage;

/// <summary>How far a run has come.</summary>
internal enum RunStatus
{
    /// <summary>Planned, under way or interrupted: resume takes it up.</summary>
    Open,
    Done,

    /// <summary>It ended, and no design met the constraints.</summary>
    Unmet,
    Failed,
}

/// <summary>One search, as the database holds it.</summary>
/// <param name="Id">Unique across databases.</param>
/// <param name="Command">A command line that does the same search.</param>
/// <param name="Options">The search's options, by name.</param>
internal sealed record RunRecord(string Id, string Command, IReadOnlyDictionary<string, string> Options)
{
    /// <summary>The shard number of a run that a merge made.</summary>
    public const int AllShards = -1;

    public string? Label { get; init; }

    public long Seed { get; init; }

    public string Budget { get; init; } = "";

    public string Version { get; init; } = "";

    /// <summary>The same for the shards of one job.</summary>
    public string Job { get; init; } = Id;

    public int Shard { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Message { get; init; }

    public long Attempts { get; init; }

    public double Seconds { get; init; }

    public IReadOnlyList<FunnelStage> Funnel { get; init; } = [];
}

/// <summary>The counts into and out of one stage.</summary>
internal sealed record FunnelStage(string Stage, long In, long Out);

/// <summary>When a run first met a design.</summary>
internal sealed record Finding(string Design, long Attempt, double Seconds, int? Rank);
