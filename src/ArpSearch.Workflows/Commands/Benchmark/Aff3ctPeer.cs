using ArpSearch.Codes;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Reading;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Times an AFF3CT binary.</summary>
internal static class Aff3ctPeer
{
    // Its fastest settings that keep its error rate.
    private const string Chain =
        "-p 16 -t 1 -i 8 --dec-sub-max MAX --dec-sf-type LTE_VEC --src-implem FAST --chn-implem FAST "
        + "--mdm-implem FAST --mdm-no-sig2 --qnt-implem FAST -e 100000000";

    private const string LteCode =
        "-C TURBO --enc-sub-std LTE --dec-implem FAST --dec-sub-implem VERY_FAST --dec-sub-simd INTER";

    private const string WayOut = "Give --peer the path of an AFF3CT 3 binary with 16-bit precision.";

    /// <summary>Information Mb/s; null with no peer, or when cancelled.</summary>
    public static double? Speed(
        BenchmarkRequest request,
        int k,
        double ebN0Db,
        string? pattern,
        CancellationToken cancellation
    )
    {
        if (request.Peer is not string peer || cancellation.IsCancellationRequested)
            return null;
        string puncturing = pattern is null ? "" : $" --pct-pattern {pattern}";
        string point = Invariant($"-K {k} -m {ebN0Db} -M {ebN0Db} --sim-stop-time {request.Seconds}");
        string arguments = $"{Code(request.Standard, k)} {Chain} {point}{puncturing}";
        string output = ExternalProgram.Run(peer, arguments.Split(' '), WayOut, cancellation);

        // The last result line ends "… || throughput | time".
        if (output.Split('\n').LastOrDefault(IsResult) is string line)
            return ValueText.Number(line.Split("||")[^1].Split('|')[0]);
        return cancellation.IsCancellationRequested
            ? null
            : throw new InvalidInputException($"'{peer}' printed no result line. {WayOut}");
    }

    private static string Code(Standard standard, int k)
    {
        if (standard == Standard.Lte)
            return LteCode;
        string name = standard == Standard.DvbRcs ? "DVB-RCS1" : "DVB-RCS2";
        return Invariant($"-C TURBO_DB -N {3 * k} --enc-sub-std {name} --itl-type {name} --dec-sub-implem {name}");
    }

    private static bool IsResult(string line) => !line.Contains('#') && line.Contains("||", StringComparison.Ordinal);
}
