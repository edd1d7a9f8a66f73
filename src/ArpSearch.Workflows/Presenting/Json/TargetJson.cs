using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>The Eb/N0 for a BLER, with its interval.</summary>
internal sealed record TargetJson(
    double Bler,
    double Ebn0,
    double Low,
    double High,
    BlerEstimator Estimator,
    Link Link,
    string? Fault
)
{
    /// <summary>Over the baseline, in the curve of a search's winner.</summary>
    public GainJson? Gain { get; init; }

    public static TargetJson Of(OperatingResult point) =>
        Of(TargetSnr.Of(point, point.Required))! with
        {
            Gain = GainJson.Of(Workflows.Gain.Of(point.Required, point.BaselineRequired)),
        };

    public static TargetJson? Of(TargetSnr? snr) =>
        snr is null
            ? null
            : new(
                snr.Bler,
                Math.Round(snr.EbN0Db, 4),
                Math.Round(snr.EbN0Db - snr.Margin, 4),
                Math.Round(snr.EbN0Db + snr.Margin, 4),
                snr.Estimator,
                snr.Link,
                snr.Fault
            );
}

/// <summary>A gain in dB, with its interval.</summary>
internal sealed record GainJson(double Db, double Low, double High)
{
    public static GainJson? Of(Gain? gain) =>
        gain is null ? null : new(gain.Db, gain.Db - gain.Margin, gain.Db + gain.Margin);
}
