using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Rare-event estimates in words. None reads as a count.</summary>
internal static class EstimateText
{
    public const string Heading = "Estimated from rare events, not counted";

    public static string Bler(BlerEstimate point) =>
        Invariant($"about {point.Bler:0.0e+0} [{point.BlerInterval.Low:0.0e+0}, {point.BlerInterval.High:0.0e+0}]");

    public static string Percent(double? share) => Invariant($"{100 * share:0} %");

    public static string? Doubt(BlerEstimate point) =>
        point.Doubt switch
        {
            EstimateDoubt.Collapsed => "widened: it rests on one or two repeats",
            EstimateDoubt.LostFloor => "widened: it lies under the known floor",
            _ => null,
        };

    /// <summary>Points of the same conditions under their heading; nothing if there are none.</summary>
    public static string Points(IReadOnlyList<BlerEstimate> points)
    {
        if (points.Count == 0)
            return "";
        string table = TextTable.Of(
            points,
            ("Eb/N0", point => Invariant($"{point.EbN0Db:0.00#}")),
            ("Es/N0", point => Invariant($"{point.EsN0Db:0.00#}")),
            ("decodes", point => point.Decodes),
            ("estimated BLER [95 %]", Bler),
            ("interval", Doubt)
        );
        return $"{Heading}: {LinkText.Of(points[0])}\n{table}";
    }

    public static string Failures(FailureAnalysis? failures)
    {
        if (failures is null)
            return "";
        IEnumerable<string> positions = failures.WeakestPositions.Select(weak =>
            $"{weak.Position} ({Percent(weak.Share)})"
        );
        string table = TextTable.Pairs([
            ("codewords", Percent(failures.Codewords)),
            ("near-codewords", Percent(failures.NearCodewords)),
            ("not converged", Percent(failures.NotConverged)),
            ($"most often wrong, mod {failures.Period}", string.Join(", ", positions)),
        ]);
        return Invariant(
            $"\nThe failures at {failures.EbN0Db:0.00#} dB, as estimated shares:\n{table}{Traps(failures.Traps)}"
        );
    }

    /// <summary>Traps of one link under their heading; nothing if there are none.</summary>
    public static string Traps(IReadOnlyList<Trap> traps)
    {
        if (traps.Count == 0)
            return "";
        string table = TextTable.Of(
            traps,
            ("Eb/N0", trap => Invariant($"{trap.Point.EbN0Db:0.00#}")),
            ("share", trap => Percent(trap.Share)),
            ("kind", trap => trap.IsCodeword ? "codeword" : "trap"),
            ("wrong bits", trap => string.Join(' ', trap.Bits))
        );
        return $"\nThe leading failures, each with its cyclic shifts: {LinkText.Of(traps[0].Point)}\n{table}";
    }
}
