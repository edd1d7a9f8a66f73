using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>What a search measured of its winner at the target BLER.</summary>
internal static class OperatingText
{
    public static IEnumerable<(string Name, string Value)> Facts(OperatingResult? result)
    {
        if (result is null)
            yield break;
        yield return (
            Invariant($"BLER {result.TargetBler:0.#e0}"),
            $"at Eb/N0 = {Needed(result)} ({LinkText.Of(result.Link, result.Fault)})"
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
