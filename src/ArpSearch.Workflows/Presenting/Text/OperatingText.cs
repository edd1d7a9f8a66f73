using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>What a search measured of its winner's curve.</summary>
internal static class OperatingText
{
    public static IEnumerable<(string Name, string Value)> Facts(IReadOnlyList<OperatingResult> curve)
    {
        foreach (OperatingResult result in curve.OrderByDescending(point => point.TargetBler))
        {
            string?[] parts =
            [
                $"at Eb/N0 = {Needed(result)}",
                GainOverBaseline(result) is string gain ? $"{GainHeading(result)} {gain}" : null,
                Gap(result) is double gap ? Invariant($"gap {gap:0.00} dB to the normal approximation") : null,
            ];
            yield return ($"BLER {Blers([result.TargetBler])}", string.Join("; ", parts.OfType<string>()));
        }

        if (curve.Count > 0)
            yield return ("measured for", LinkText.Of(curve[0].Link, curve[0].Fault));
    }

    public static string Blers(IEnumerable<double> blers) =>
        string.Join(" and ", blers.Select(bler => Invariant($"{bler:0.#e0}")));

    public static string GainHeading(OperatingResult? result) =>
        $"gain over {Names.Of(result?.Baseline ?? default).ToUpperInvariant()}";

    public static string? Needed(OperatingResult? result) =>
        result is null
            ? null
            : ResultText.Decibels(new TargetSnr(result.TargetBler, result.Required, result.Link))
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

    /// <summary>The end of a line about a design, given as its members; nothing if none was measured.</summary>
    public static string Brief(IReadOnlyList<Design> members)
    {
        string Rate(Design member) =>
            Needed(member.AtTarget)
            + (members.Count > 1 ? $" at rate {member.Code.Rate}" : "")
            + (GainOverBaseline(member.AtTarget) is string gain ? $", {GainHeading(member.AtTarget)} {gain}" : "");
        Design[] measured = [.. members.Where(member => member.AtTarget is not null)];
        return measured is [{ AtTarget: { } first }, ..]
            ? Invariant($"; BLER {first.TargetBler:0.#e0} needs {string.Join("; ", measured.Select(Rate))}")
                + $" ({LinkText.Of(first.Link, first.Fault)})"
            : "";
    }

    public static double? Gap(OperatingResult? result) => result?.Required.EbN0Db - result?.NormalApproximationEbN0Db;
}
