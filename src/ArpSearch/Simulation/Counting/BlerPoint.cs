namespace ArpSearch.Simulation;

/// <summary>Error counts at one SNR, with the rates and the 95 % intervals that follow from them.</summary>
public sealed record BlerPoint : ErrorRate
{
    private readonly int k;

    internal BlerPoint(int k, double ebN0Db, double esN0Db, ErrorCounts counts)
        : base(ebN0Db, esN0Db) => (this.k, Counts) = (k, counts);

    /// <summary>Frames sent.</summary>
    public long Frames => Counts.Frames;

    /// <summary>Frames with at least one wrong information bit.</summary>
    public long Errors => Counts.Errors;

    /// <summary>Wrong information bits.</summary>
    public long BitErrors => Counts.BitErrors;

    /// <summary>Errors over frames. With no errors, only <see cref="BlerInterval"/> says anything.</summary>
    public override double Bler => Errors == 0 ? 0 : (double)Errors / Frames;

    /// <summary>The Clopper-Pearson interval of the block error rate.</summary>
    public override (double Low, double High) BlerInterval => ClopperPearson.Interval(Errors, Frames);

    /// <summary>Wrong bits over information bits sent.</summary>
    public double Ber => Errors == 0 ? 0 : BitErrors / ((double)Frames * k);

    /// <summary>
    /// The Clopper-Pearson interval of the bit error rate. Wrong bits come in clusters, so both counts are first
    /// divided by the mean size of the cluster that a wrong bit is in; without errors that is taken to be a whole
    /// frame.
    /// </summary>
    public (double Low, double High) BerInterval
    {
        get
        {
            double cluster = BitErrors == 0 ? k : (double)Counts.BitErrorSquares / BitErrors;
            return ClopperPearson.Interval(BitErrors / cluster, (double)Frames * k / cluster);
        }
    }

    /// <summary>Information bits over the wall time of the whole simulation, in Mb/s.</summary>
    public double InfoMbps => Counts.Seconds > 0 ? (double)Frames * k / Counts.Seconds / 1e6 : 0;

    internal ErrorCounts Counts { get; init; }

    /// <summary>By rising SNR, the count of the most frames at each. The others may have met the same noise.</summary>
    internal static BlerPoint[] Longest(IEnumerable<BlerPoint> points) =>
        [.. points.OrderBy(point => (point.EbN0Db, -point.Frames)).DistinctBy(point => point.EbN0Db)];

    /// <summary>Runs of one point on independent noise, as one.</summary>
    internal static BlerPoint Sum(IReadOnlyList<BlerPoint> runs) =>
        runs[0] with
        {
            Counts = runs.Aggregate(default(ErrorCounts), (sum, run) => sum + run.Counts),
        };
}
