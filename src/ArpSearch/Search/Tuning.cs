namespace ArpSearch.Search;

/// <summary>The constants that steer a search. The suite <c>heuristics</c> takes the heuristics out one by one.</summary>
internal sealed record Tuning
{
    /// <summary>A rung passes on one candidate for so many, and the next spends so many times more on each.</summary>
    public int Growth { get; init; } = 3;

    /// <summary>The candidates that a rung keeps.</summary>
    public int Waiting { get; init; } = 9;

    /// <summary>Whether other kinds of candidates than the leading one go up too.</summary>
    public bool MixesKinds { get; init; } = true;

    /// <summary>The share of new candidates that have no parent, once the lowest rungs are filled.</summary>
    public double FreshShare { get; init; } = 0.15;

    /// <summary>Of a trial for BLER: the shares that go to repair, and to a stronger search for light words.</summary>
    public double RepairShare { get; init; } = 0.4;

    public double DistanceShare { get; init; } = 0.1;

    /// <summary>Repair accepts a rise of the energy by this share about one time in three.</summary>
    public double Temperature { get; init; } = 0.02;

    /// <summary>The second impulses that the screen tries for each first one, the likeliest first.</summary>
    public int Impulses { get; init; } = 384;

    public int ImpulsesForDistance { get; init; } = 1024;

    /// <summary>Shifts are proposed by their short cycles at this temperature.</summary>
    public double ProposalTemperature { get; init; } = 0.05;

    /// <summary>The share of the repair's steps in which two layers exchange their classes.</summary>
    public double ExchangeShare { get; init; } = 0.25;

    /// <summary>A new interleaver has each layer redrawn about so often for its short cycles alone.</summary>
    public int Sweeps { get; init; } = 4;

    /// <summary>Short cycles also delay the waterfall. A candidate draws the power by which they count for that.</summary>
    public double MostEmphasis { get; init; } = 4;

    /// <summary>A new interleaver aims at a share of the span's bound between these.</summary>
    public double LeastSpanShare { get; init; } = 0.35;

    public double MostSpanShare { get; init; } = 0.7;

    /// <summary>The girth that it aims at. The short cycles say more than a higher one, which leaves fewer shifts.</summary>
    public int Girth { get; init; } = 4;

    /// <summary>The weight of the cycles of four events beside those of two.</summary>
    public double FourCycles { get; init; } = 1;

    /// <summary>What a dangling one weighs, for each unit of the events that join it to one other.</summary>
    public double DanglingPrice { get; init; } = 0.2;

    /// <summary>The floor over the sum of the short cycles, and what is left of that where traps are listed.</summary>
    public double CycleFactor { get; init; } = 0.002;

    public double CycleFactorBesideTraps { get; init; } = 0.0006;

    /// <summary>The BLER near the light words, over their union bound.</summary>
    public double WordFactor { get; init; } = 2.5;

    /// <summary>The BLER near the listed traps, over their summed probabilities.</summary>
    public double TrapFactor { get; init; } = 7;

    /// <summary>What one listing of traps may spend; 0 for none.</summary>
    public long TrapEffort { get; init; } = 1_500_000;

    /// <summary>The weight of an end of the curve that lies beyond the targets, where these together weigh 1. It doubles for several targets, which name no one operating point.</summary>
    public double RestOfCurve { get; init; } = 0.15;

    /// <summary>The true floor over the sampled one and the modelled one. A short block has no traps listed.</summary>
    public double FloorOverSample { get; init; } = 1.7;

    public double FloorOverModel { get; init; } = 3;

    public double FloorOverShortModel { get; init; } = 4;

    /// <summary>Whether a floor is sampled with the real decoder on the rungs that can afford it.</summary>
    public bool SamplesFloors { get; init; } = true;

    /// <summary>The rare-event estimator takes over once it gets so many decodes for each decade of BLER.</summary>
    public double DecodesOfADecade { get; init; } = 30_000;
}
