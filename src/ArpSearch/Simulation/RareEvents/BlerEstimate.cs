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
public sealed record BlerEstimate : ErrorRate
{
    internal BlerEstimate(double ebN0Db, double esN0Db, double bler, (double Low, double High) interval)
        : base(ebN0Db, esN0Db) => (Bler, BlerInterval) = (bler, interval);

    /// <summary>The mean of the independent repeats.</summary>
    public override double Bler { get; }

    /// <summary>The 95 % interval, from the scatter of the repeats.</summary>
    public override (double Low, double High) BlerInterval { get; }

    /// <summary>Frames decoded on the way to this point, those for the points before it included.</summary>
    public long Decodes { get; internal init; }

    /// <summary>Why the interval was widened, if it was.</summary>
    public EstimateDoubt Doubt { get; internal init; }

    /// <summary>Runs of one point on independent noise, as one. Each counts by its decodes.</summary>
    internal static BlerEstimate Pool(IReadOnlyList<BlerEstimate> runs)
    {
        long decodes = runs.Sum(run => run.Decodes);
        double Share(BlerEstimate run) => (double)run.Decodes / decodes;
        double Reach(Func<BlerEstimate, double> end) =>
            Math.Sqrt(runs.Sum(run => Math.Pow(Share(run) * (end(run) - run.Bler), 2)));
        double bler = runs.Sum(run => Share(run) * run.Bler);
        (double, double) interval = (
            bler - Reach(run => run.BlerInterval.Low),
            bler + Reach(run => run.BlerInterval.High)
        );
        return runs.Count == 1
            ? runs[0]
            : new BlerEstimate(runs[0].EbN0Db, runs[0].EsN0Db, bler, interval)
            {
                Link = runs[0].Link,
                Seed = runs[0].Seed,
                Fault = runs[0].Fault,
                Decodes = decodes,
                Doubt = runs.Max(run => run.Doubt),
            };
    }
}
