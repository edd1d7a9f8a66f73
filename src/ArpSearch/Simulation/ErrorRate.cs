namespace ArpSearch.Simulation;

/// <summary>A block error rate at one SNR, counted or estimated, with the link that it holds for.</summary>
public abstract record ErrorRate
{
    private protected ErrorRate(double ebN0Db, double esN0Db) => (EbN0Db, EsN0Db) = (ebN0Db, esN0Db);

    /// <summary>Energy of an information bit over N0, in dB, at the true rate.</summary>
    public double EbN0Db { get; }

    /// <summary>Energy of a symbol over N0, in dB.</summary>
    public double EsN0Db { get; }

    /// <summary>The block error rate.</summary>
    public abstract double Bler { get; }

    /// <summary>Its 95 % interval.</summary>
    public abstract (double Low, double High) BlerInterval { get; }

    /// <summary>The modulation, the channel and the receiver.</summary>
    public Link Link { get; internal init; } = new();

    /// <summary>The seed of its noise; of a sum over seeds, the first.</summary>
    public long Seed { get; internal init; }

    /// <summary>Why a stored point may be wrong, if the version that measured it had a fault.</summary>
    public string? Fault { get; internal init; }
}
