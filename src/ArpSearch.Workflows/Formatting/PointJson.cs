using System.Globalization;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Formatting;

/// <summary>Error rates in the JSON that scripts read. Each says whether it was counted or estimated.</summary>
internal static class PointJson
{
    /// <summary>With no errors there is no estimate, only the interval's upper end.</summary>
    public static object Of(BlerPoint point) =>
        new
        {
            Estimator = Names.Of(BlerEstimator.Count),
            Ebn0 = Math.Round(point.EbN0Db, 6),
            Esn0 = Math.Round(point.EsN0Db, 6),
            point.Frames,
            point.Errors,
            Bler = point.Errors > 0 ? point.Bler : (double?)null,
            point.BlerInterval.Low,
            point.BlerInterval.High,
            point.BitErrors,
            Ber = point.Errors > 0 ? point.Ber : (double?)null,
            BerLow = point.BerInterval.Low,
            BerHigh = point.BerInterval.High,
            InfoMbps = double.Parse(
                point.InfoMbps.ToString("G4", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            Modulation = Names.Of(point.Settings.Modulation),
            Channel = ChannelName(point.Settings),
            BitInterleaver = point.Settings.BitInterleaver ? true : (bool?)null,
            Decoder = Names.Of(point.Settings.Decoder.Algorithm),
            point.Settings.Decoder.Iterations,
            EarlyStop = point.Settings.Decoder.StopsEarly,
            FaultyEarlyStop = point.Settings.Decoder.HasFaultyStop ? true : (bool?)null,
        };

    public static object Of(BlerEstimate point) =>
        new
        {
            Estimator = Names.Of(BlerEstimator.Rare),
            Ebn0 = Math.Round(point.EbN0Db, 6),
            Esn0 = Math.Round(point.EsN0Db, 6),
            point.Bler,
            point.BlerInterval.Low,
            point.BlerInterval.High,
            point.Decodes,
            Doubt = point.Doubt == EstimateDoubt.None ? null : Names.Of(point.Doubt),
            Modulation = Names.Of(point.Settings.Modulation),
            Channel = ChannelName(point.Settings),
            BitInterleaver = point.Settings.BitInterleaver ? true : (bool?)null,
            Decoder = Names.Of(point.Settings.Decoder.Algorithm),
            point.Settings.Decoder.Iterations,
        };

    public static object? Of(FailureAnalysis? failures) =>
        failures is null
            ? null
            : new
            {
                Ebn0 = Math.Round(failures.EbN0Db, 6),
                failures.Codewords,
                failures.NearCodewords,
                failures.NotConverged,
                failures.Period,
                Positions = failures.WeakestPositions.Select(weak => new { weak.Position, weak.Share }),
            };

    public static object? Of(Gain? gain) =>
        gain is null
            ? null
            : new
            {
                gain.Db,
                Low = gain.Db - gain.Margin,
                High = gain.Db + gain.Margin,
            };

    public static object? Of(TargetSnr? snr) =>
        snr is null
            ? null
            : new
            {
                snr.Bler,
                Ebn0 = Math.Round(snr.EbN0Db, 4),
                Low = Math.Round(snr.EbN0Db - snr.Margin, 4),
                High = Math.Round(snr.EbN0Db + snr.Margin, 4),
                Estimator = Names.Of(snr.Estimator),
            };

    public static string ChannelName(SimulationSettings settings) =>
        settings.Fading == Fading.None ? "awgn" : "rayleigh";
}
