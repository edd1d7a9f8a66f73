using System.Globalization;
using System.Text.Json.Serialization;
using ArpSearch.Decoding;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>An error rate in JSON. It says whether it was counted or estimated, and has its whole link.</summary>
internal abstract class PointJson(ErrorRate point, BlerEstimator estimator)
{
    public BlerEstimator Estimator => estimator;

    public double Ebn0 => Math.Round(point.EbN0Db, 6);

    public double Esn0 => Math.Round(point.EsN0Db, 6);

    /// <summary>With no errors there is no rate, only the interval's upper end.</summary>
    public double? Bler => point.Bler > 0 ? point.Bler : null;

    public double Low => point.BlerInterval.Low;

    public double High => point.BlerInterval.High;

    public string? Fault => point.Fault;

    // What a table of points is most often grouped by stands beside the figures too.
    public Modulation Modulation => Link.Modulation;

    public ChannelModel Channel => Link.Channel;

    public DecoderAlgorithm Decoder => Link.Decoder;

    public int Iterations => Link.Iterations;

    public bool? BitInterleaver => Link.BitInterleaver ? true : null;

    [JsonPropertyOrder(2)]
    public Link Link => point.Link;
}

internal sealed class CountJson(BlerPoint point) : PointJson(point, BlerEstimator.Count)
{
    public long Frames { get; } = point.Frames;

    public long Errors { get; } = point.Errors;

    public long BitErrors { get; } = point.BitErrors;

    public double? Ber { get; } = point.Errors > 0 ? point.Ber : null;

    public double BerLow { get; } = point.BerInterval.Low;

    public double BerHigh { get; } = point.BerInterval.High;

    public double InfoMbps { get; } =
        double.Parse(point.InfoMbps.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public bool EarlyStop => Link.EarlyStop;

    public bool? FaultyEarlyStop =>
        Fault?.Contains(Storage.Format3.FaultyEarlyStop, StringComparison.Ordinal) == true ? true : null;
}

internal sealed class EstimateJson(BlerEstimate point) : PointJson(point, BlerEstimator.Rare)
{
    public long Decodes { get; } = point.Decodes;

    public EstimateDoubt? Doubt { get; } = point.Doubt == EstimateDoubt.None ? null : point.Doubt;
}
