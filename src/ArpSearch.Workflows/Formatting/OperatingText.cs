using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Formatting;

/// <summary>What a search measured of its winner at the target BLER.</summary>
internal static class OperatingText
{
    public static IEnumerable<(string Name, string Value)> Facts(OperatingResult? result)
    {
        if (result is null)
            yield break;
        yield return (
            Invariant($"BLER {result.TargetBler:0.#e0}"),
            $"at Eb/N0 = {Needed(result)} ({ResultText.Conditions(result.Link)})"
        );
        if (GainOverBaseline(result) is string gain)
            yield return (GainHeading(result), gain);
        if (Gap(result) is double gap)
            yield return ("gap", Invariant($"{gap:0.00} dB to the normal approximation"));
    }

    public static string GainHeading(OperatingResult? result) =>
        $"gain over {Names.Of(result?.Baseline ?? default).ToUpperInvariant()}";

    public static string? Needed(OperatingResult? result) =>
        result is null
            ? null
            : ResultText.Decibels(new TargetSnr(result.TargetBler, result.Required))
                + " dB"
                + ResultText.Mark(result.Required.Estimator);

    public static string? GainOverBaseline(OperatingResult? result)
    {
        if (Gain.Of(result?.Required, result?.BaselineRequired) is not Gain gain)
            return null;
        bool isEstimated = result!.Required.Estimator == BlerEstimator.Rare;
        return ResultText.Gain(gain)
            + " dB"
            + ResultText.Mark(isEstimated ? BlerEstimator.Rare : result.BaselineRequired!.Estimator);
    }

    public static object Json(OperatingResult? result) =>
        new
        {
            Target = result is null ? null : PointJson.Of(new TargetSnr(result.TargetBler, result.Required)),
            Baseline = result?.BaselineRequired is null ? null : Names.Of(result.Baseline),
            BaselineTarget = result?.BaselineRequired is null
                ? null
                : PointJson.Of(new TargetSnr(result.TargetBler, result.BaselineRequired)),
            Gain = PointJson.Of(Gain.Of(result?.Required, result?.BaselineRequired)),
            NormalApproximationEbn0 = result?.NormalApproximationEbN0Db,
            GapToNormalApproximation = Gap(result),
        };

    private static double? Gap(OperatingResult? result) => result?.Required.EbN0Db - result?.NormalApproximationEbN0Db;
}
