namespace ArpSearch.Simulation;

/// <summary>How a block error rate is found.</summary>
public enum BlerEstimator
{
    /// <summary>Errors are counted among random frames: <see cref="BlerSimulator"/>.</summary>
    Count,

    /// <summary>Failing frames are followed to ever higher SNR: <see cref="RareEventEstimator"/>.</summary>
    Rare,
}
