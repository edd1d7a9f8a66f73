namespace ArpSearch.Simulation;

/// <summary>What the estimator's own checks hold against an estimate. Its interval has been widened for it.</summary>
public enum EstimateDoubt
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Nearly all of the estimate comes from one or two of the independent repeats.</summary>
    Collapsed,

    /// <summary>The estimate lies under what the known light codewords alone give.</summary>
    LostFloor,
}

/// <summary>A block error rate that was estimated from rare events, not counted.</summary>
public sealed record BlerEstimate
{
    internal BlerEstimate(double ebN0Db, double esN0Db, double bler, (double Low, double High) interval)
    {
        EbN0Db = ebN0Db;
        EsN0Db = esN0Db;
        Bler = bler;
        BlerInterval = interval;
    }

    /// <summary>Energy of an information bit over N0, in dB, at the true rate.</summary>
    public double EbN0Db { get; }

    /// <summary>Energy of a symbol over N0, in dB.</summary>
    public double EsN0Db { get; }

    /// <summary>The mean of the independent repeats.</summary>
    public double Bler { get; private init; }

    /// <summary>The 95 % interval, from the scatter of the repeats.</summary>
    public (double Low, double High) BlerInterval { get; internal init; }

    /// <summary>Frames decoded on the way to this point, those for the points before it included.</summary>
    public long Decodes { get; internal init; }

    /// <summary>Why the interval was widened, if it was.</summary>
    public EstimateDoubt Doubt { get; internal init; }

    /// <summary>The conditions and the seed.</summary>
    public SimulationSettings Settings { get; internal init; } = new();

    /// <summary>Runs of one point on independent noise, as one. Each counts by its decodes.</summary>
    internal static BlerEstimate Pool(IReadOnlyList<BlerEstimate> runs)
    {
        long decodes = runs.Sum(run => run.Decodes);
        double Share(BlerEstimate run) => (double)run.Decodes / decodes;
        double Reach(Func<BlerEstimate, double> end) =>
            Math.Sqrt(runs.Sum(run => Math.Pow(Share(run) * (end(run) - run.Bler), 2)));
        double bler = runs.Sum(run => Share(run) * run.Bler);
        return runs.Count == 1
            ? runs[0]
            : runs[0] with
            {
                Bler = bler,
                BlerInterval = (bler - Reach(run => run.BlerInterval.Low), bler + Reach(run => run.BlerInterval.High)),
                Decodes = decodes,
                Doubt = runs.Max(run => run.Doubt),
            };
    }
}
