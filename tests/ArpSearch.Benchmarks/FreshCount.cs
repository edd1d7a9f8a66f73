namespace ArpSearch.Benchmarks;

/// <summary>Measures the Eb/N0 for a BLER with every iteration, on noise that no search has seen.</summary>
internal static class FreshCount
{
    // Above this BLER, counting finds its own start sooner than the estimator does.
    private const double Scouted = 1e-4;
    private const int FewestErrors = 20;

    private static readonly Dictionary<(string, double), RequiredSnr> Known = [];

    private static readonly SimulationSettings Scouting = new() { Seed = 9001 };

    /// <summary>A quick figure, to start a count from or to sort designs by.</summary>
    public static RequiredSnr Rough(TurboCode code, double bler) =>
        bler > Scouted
            ? SnrSearch.Find(code, bler, errors: 60, Scouting, default)
            : RareEventEstimator.DownTo(code, bler, new(), Scouting).Required;

    /// <summary>A count whose 95 % interval is about ± <paramref name="margin"/> dB.</summary>
    public static RequiredSnr Of(TurboCode code, double bler, double margin, RequiredSnr rough = null)
    {
        rough ??= Rough(code, bler);
        var settings = new SimulationSettings
        {
            Seed = Convert.ToInt64(code.Id, 16),
            Link = new() { EarlyStop = false },
        };
        long errors = Math.Max(FewestErrors, (long)(0.55 * Math.Pow(1.96 / rough.Slope / margin, 2)));
        SnrSearch.Simulator count = SnrSearch.Counter(code, settings, default);
        return SnrSearch.Refine(count, (rough.EbN0Db, rough.Slope), bler, errors, default);
    }

    /// <summary>BLER 1e-3 is counted to about ±0.015 dB, and one run of the estimator gives the rest.</summary>
    public static RequiredSnr[] Curve(TurboCode code, double[] blers)
    {
        var budget = new Budget { Decodes = (long)Math.Clamp(1.5e9 / code.K, 6e5, 1e6) };
        Lazy<List<BlerEstimate>> points = new(() =>
            [.. RareEventEstimator.DownTo(code, blers.Min(), budget, Scouting).Points]
        );
        RequiredSnr Measure(double bler) =>
            bler > Scouted ? Of(code, bler, 0.015) : EstimatedCurve.Crossing(points.Value, bler);
        return
        [
            .. blers.Select(bler =>
                Known.GetValueOrDefault((code.Id, bler)) ?? (Known[(code.Id, bler)] = Measure(bler))
            ),
        ];
    }

    /// <summary>The figure with the counts that it rests on.</summary>
    public static string Text(RequiredSnr snr)
    {
        IEnumerable<string> counts = snr.Points.Select(point => $"{point.Errors}/{point.Frames} at {point.EbN0Db}");
        string basis = snr.Estimator == BlerEstimator.Rare ? "estimated" : string.Join(", ", counts);
        return $"{snr.EbN0Db:0.000} ± {snr.Margin:0.000} dB ({basis})";
    }

    public static string Text((double Db, double Margin) gain) => $"{gain.Db:+0.000;-0.000} ± {gain.Margin:0.000} dB";
}
