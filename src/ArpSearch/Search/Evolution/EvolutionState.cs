namespace ArpSearch.Search;

/// <summary>The evolution's part of a checkpoint.</summary>
internal sealed class EvolutionState
{
    /// <summary>Best first.</summary>
    public List<Individual> Population { get; set; } = [];

    /// <summary>Generations done, which names the next one's random streams.</summary>
    public long Generations { get; set; }

    /// <summary>Core-seconds spent: by the clock under a time budget, and nominal otherwise.</summary>
    public double Spent { get; set; }

    /// <summary>Real over nominal seconds in the latest generations; 1 where the clock must not matter.</summary>
    public double Slowness { get; set; } = 1;

    public Epoch? Epoch { get; set; }

    /// <summary>The generations that were done when the best masks last went on to the long repair.</summary>
    public long? HandedOnAt { get; set; }

    /// <summary>By <see cref="Change"/>: its recent children, and those of them that entered the better half.</summary>
    public double[] Tried { get; init; } = new double[(int)Change.Repair + 1];

    public double[] Succeeded { get; init; } = new double[(int)Change.Repair + 1];
}

/// <summary>A stretch of the evolution under one yardstick.</summary>
/// <param name="Number">Later ones simulate nearer to the target BLER.</param>
/// <param name="Yardstick">Calibrated on the leader as it began.</param>
/// <param name="Exposure">What a new design gets in its first round.</param>
/// <param name="RepairWork">Decoder iterations for repairing a new design.</param>
/// <param name="NominalSeconds">What a generation costs.</param>
internal sealed record Epoch(int Number, Yardstick Yardstick, double Exposure, long RepairWork, double NominalSeconds);
