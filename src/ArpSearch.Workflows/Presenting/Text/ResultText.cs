using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Results in words, the same on the terminal and in reports. An estimate never reads as exact.</summary>
internal static class ResultText
{
    public static string Distance(DistanceEstimate? distance) =>
        distance switch
        {
            null => "",
            { IsExact: true } => $"{distance.Upper} (exact)",
            { Lower: > 0 } => $"between {distance.Lower} and {distance.Upper}",
            _ => $"at most {distance.Upper}",
        };

    /// <summary>An estimate that is good to a factor of a few.</summary>
    public static string RoughTime(double seconds) =>
        seconds switch
        {
            < 90 => Invariant($"{Math.Ceiling(seconds)} s"),
            < 5400 => Invariant($"{seconds / 60:0} min"),
            < 2 * 86_400 => Invariant($"{seconds / 3600:0} h"),
            < 365 * 86_400 => Invariant($"{seconds / 86_400:0} days"),
            _ => "a year or more",
        };

    public static string Count(SpectrumLine? line) =>
        line is null ? ""
        : line.IsExact ? $"{line.Count}"
        : $"at least {line.Count}";

    public static string Bler(BlerPoint point) => Rate(point.Errors, point.Bler, point.BlerInterval);

    public static string BlerWithCounts(BlerPoint point) => $"{Bler(point)}, {point.Errors}/{point.Frames}";

    public static string Ber(BlerPoint point) => Rate(point.Errors, point.Ber, point.BerInterval);

    public static string Decibels(TargetSnr snr) => Invariant($"{snr.EbN0Db:0.000} ± {snr.Margin:0.000}");

    /// <summary>What follows a figure that rests on rare-event estimates.</summary>
    public static string Mark(BlerEstimator estimator) => estimator == BlerEstimator.Rare ? " (estimated)" : "";

    public static string Gain(Gain gain) =>
        Invariant($"{Math.Round(gain.Db, 3) + 0.0:+0.000;-0.000} ± {gain.Margin:0.000}");

    public static string Interleaver(Interleaver interleaver) =>
        interleaver switch
        {
            ArpInterleaver arp => $"Q = {arp.Q}, P = {arp.P}, S = ({string.Join(", ", arp.S)})",
            QppInterleaver qpp => $"QPP, f1 = {qpp.F1}, f2 = {qpp.F2}",
            UmtsInterleaver => "that of UMTS",
            CcsdsInterleaver => "that of CCSDS",
            _ => $"{interleaver.Length} explicit indices",
        };

    /// <summary>A duo-binary code's interleaver as its standards write it, if they can.</summary>
    public static Dictionary<string, int>? StandardParameters(TurboCode code)
    {
        var form = StandardForm.For(code.Constituent.States);
        return code.Swap is not null && form.Parameters(code.Interleaver) is { } values
            ? form.ParameterNames().Zip(values).ToDictionary()
            : null;
    }

    public static string Filling(Filling filling) =>
        $"{(filling.Placement == FillerPlacement.Spread ? "spread over" : Names.Of(filling.Placement))} the message, "
        + $"by filling method {(int)filling.Method}";

    public static string Polynomials(ConstituentCode code) =>
        $"feedback {code.Feedback}, feedforward {string.Join(", ", code.Feedforward)}";

    /// <summary>All that defines a design and what is known of its distance, by name.</summary>
    public static IEnumerable<(string Name, string Value)> Facts(Design design)
    {
        TurboCode code = design.Code;
        DistanceEstimate? distance = design.Distance;
        (string Name, string? Value)[] facts =
        [
            ("id", code.Id),
            ("code", $"K = {code.K}, N = {code.N}, rate {code.Rate}, {Names.Of(code.Termination)}"),
            ("fillers", code.Filling is { } filling ? $"{filling.Count}, {Filling(filling)}" : null),
            ("interleaver", Interleaver(code.Interleaver)),
            ("duo-binary", code.Swap is { } swap ? $"{code.Interleaver.Length} couples, swap {swap}" : null),
            (
                "standard form",
                StandardParameters(code) is { } named
                    ? string.Join(", ", named.Select(pair => $"{pair.Key} = {pair.Value}"))
                    : null
            ),
            ("third encoder", code.ThirdInterleaver is { } third ? Interleaver(third) : null),
            (
                "as an ARP",
                code.Interleaver is QppInterleaver { Period: <= Limits.MaxPeriod } qpp ? Interleaver(qpp.ToArp()) : null
            ),
            ("polynomials", Polynomials(code.Constituent)),
            ("bits sent", code.Selection.ToString()),
            ("span", $"{code.Interleaver.Span()} of at most {InterleaverSpan.UpperBound(code.Interleaver.Length)}"),
            ("girth", $"{code.Interleaver.CorrelationGirth()}"),
            ("parallelism", string.Join(", ", code.Interleaver.ParallelismDegrees())),
            ("distance", distance is null ? null : Distance(distance)),
            ("method", distance?.Method),
            (
                "estimate",
                distance?.ImpulseEstimate is int estimate ? $"{estimate} by error impulse; this is no bound" : null
            ),
            ("witness", distance is null ? null : string.Join(' ', distance.Witness)),
        ];
        return facts
            .Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => (fact.Name, fact.Value!))
            .Concat(OperatingText.Facts(design.Curve));
    }

    private static string Rate(long errors, double rate, (double Low, double High) interval) =>
        errors == 0
            ? Invariant($"below {interval.High:0.0e+0}")
            : Invariant($"{rate:0.00e+0} [{interval.Low:0.00e+0}, {interval.High:0.00e+0}]");
}
