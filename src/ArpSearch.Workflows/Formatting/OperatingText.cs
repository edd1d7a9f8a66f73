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
        if (GainOverLte(result) is string gain)
            yield return ("gain over LTE", gain);
        if (Gap(result) is double gap)
            yield return ("gap", Invariant($"{gap:0.00} dB to the normal approximation"));
    }

    public static string? Needed(OperatingResult? result) =>
        result is null
            ? null
            : ResultText.Decibels(new TargetSnr(result.TargetBler, result.Required))
                + " dB"
                + ResultText.Mark(result.Required.Estimator);

    public static string? GainOverLte(OperatingResult? result)
    {
        if (Gain.Of(result?.Required, result?.Lte) is not Gain gain)
            return null;
        bool isEstimated = result!.Required.Estimator == BlerEstimator.Rare;
        return ResultText.Gain(gain)
            + " dB"
            + ResultText.Mark(isEstimated ? BlerEstimator.Rare : result.Lte!.Estimator);
    }

    public static object Json(OperatingResult? result) =>
        new
        {
            Target = result is null ? null : PointJson.Of(new TargetSnr(result.TargetBler, result.Required)),
            LteTarget = result?.Lte is null ? null : PointJson.Of(new TargetSnr(result.TargetBler, result.Lte)),
            GainOverLte = PointJson.Of(Gain.Of(result?.Required, result?.Lte)),
            NormalApproximationEbn0 = result?.NormalApproximationEbN0Db,
            GapToNormalApproximation = Gap(result),
        };

    private static double? Gap(OperatingResult? result) => result?.Required.EbN0Db - result?.NormalApproximationEbN0Db;
}
