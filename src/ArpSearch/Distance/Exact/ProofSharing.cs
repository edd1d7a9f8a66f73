namespace ArpSearch.Distance;

/// <summary>How a long proof goes on from earlier work, and which part of it this process does.</summary>
/// <param name="Known">The pieces done before.</param>
internal sealed record ProofSharing(ProofPieces Known)
{
    /// <summary>This process takes the pieces whose number is Index modulo Count.</summary>
    public (int Index, int Count) Shard { get; init; } = (0, 1);

    /// <summary>Called after every few pieces with all that is known, and with how far the pass has come.</summary>
    public Action<ProofPieces, PassProgress>? Checkpoint { get; init; }

    /// <summary>
    /// The nodes from which a pass is split, and about those between two checkpoints.
    /// </summary>
    public long NodesOfAGroup { get; init; } = 4 * ExactEnumeration.NodesPerSecond;
}

/// <summary>A pass that runs in pieces.</summary>
/// <param name="Weight">The weight that it completes.</param>
/// <param name="Done">This process's pieces that are done.</param>
/// <param name="Total">All of them.</param>
/// <param name="Left">The time that the rest will take, judged by those done here.</param>
internal sealed record PassProgress(int Weight, int Done, int Total, TimeSpan Left);
