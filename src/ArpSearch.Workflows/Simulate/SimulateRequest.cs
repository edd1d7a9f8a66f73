using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>
/// Which error rates to measure. Set one of <see cref="EbN0Db"/>, <see cref="EsN0Db"/> and <see cref="TargetBler"/>.
/// </summary>
/// <param name="Code">The code.</param>
public sealed record SimulateRequest(TurboCode Code)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. CodeSource.Options,
        new("ebn0", "DB", "Eb/N0 values, as in 2,2.5 or 1:0.25:3"),
        new("esn0", "DB", "Es/N0 values instead"),
        new("target-bler", "BLER", "Find the Eb/N0 at which the code has this BLER"),
        .. EstimatorOptions.All,
        .. SimulationOptions.All,
        .. SimulationOptions.Limits,
        CommonOptions.Threads,
        CommonOptions.Db,
        CommonOptions.NoStore,
    ];

    /// <summary>The points, as Eb/N0 in dB.</summary>
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>The points, as Es/N0 in dB.</summary>
    public IReadOnlyList<double> EsN0Db { get; init; } = [];

    /// <summary>The BLER whose Eb/N0 is sought.</summary>
    public double? TargetBler { get; init; }

    /// <summary>By default points are counted, and a target is reached by whichever is cheap enough.</summary>
    public BlerEstimator? Estimator { get; init; }

    /// <summary>What the rare-event estimator may spend. Its time also limits counting towards a target.</summary>
    public EstimatorBudget Budget { get; init; } = new();

    /// <summary>The channel, the decoder, the seed and the threads.</summary>
    public SimulationSettings Settings { get; init; } = new();

    /// <summary>
    /// When a counted point ends. By default after 100 errors or 10^10 information bits. With a target it may only give
    /// the errors.
    /// </summary>
    public StopRule? Stop { get; init; }

    /// <summary>
    /// Whether to go on after the stored frames of the settings' seed, until the stop rule holds for them. Otherwise
    /// each point takes the first seed from that one on which it has not seen.
    /// </summary>
    public bool KeepSeed { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static SimulateRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress = null)
    {
        TurboCode code = CodeSource.Read(options, results, progress);
        SimulationSettings settings = SimulationOptions.Settings(options);
        options.AtMostOne("ebn0", "esn0", "target-bler");
        options.AtMostOne("decodes", "max-frames");
        options.AtMostOne("target-bler", "width");
        BlerEstimator? estimator = EstimatorOptions.Estimator(options);
        bool isRare = estimator == BlerEstimator.Rare;
        if (!isRare)
            options.AtMostOne("target-bler", "max-frames");

        // These limit the whole run, unless single points are counted.
        bool limitsRun = isRare || options.Has("target-bler");
        var budget = new EstimatorBudget
        {
            Decodes = options.Whole("decodes") ?? (isRare ? options.Whole("max-frames") : null),
            Time = limitsRun ? options.Duration("time") : null,
        };
        StopRule stop = SimulationOptions.Stop(options, code.K);
        StopRule? errorsAlone =
            options.Has("errors") || options.Has("width") ? stop with { Frames = null, Time = null } : null;
        if (!options.Has("target-bler") && !options.Has("esn0"))
            options.Required("ebn0", ValueText.Sweep, "--ebn0 2,2.5");
        return new SimulateRequest(code)
        {
            Settings = settings,
            Estimator = estimator,
            Budget = budget,
            Stop = limitsRun ? errorsAlone : stop,
            KeepSeed = options.Has("seed"),
            TargetBler = options.Number("target-bler"),
            EsN0Db = SnrOptions.Points(options, "esn0", progress),
            EbN0Db = SnrOptions.Points(options, "ebn0", progress),
        };
    }

    /// <summary>The points as Eb/N0, however they were given.</summary>
    internal double[] Points() => [.. EbN0Db, .. EsN0Db.Select(esN0Db => esN0Db - Settings.SymbolGainDb(Code.Rate))];

    /// <summary>
    /// A request for what the receiver has after each transmission. All share the channel, so an Eb/N0 is that of the
    /// first.
    /// </summary>
    internal IEnumerable<SimulateRequest> AfterEachTransmission()
    {
        if (Code.Selection is not Retransmissions all)
            return [this];
        double gainDb = Settings.SymbolGainDb(Code.With(all.First).Rate);
        SimulateRequest shared = this with
        {
            EbN0Db = [],
            EsN0Db = [.. EsN0Db, .. EbN0Db.Select(ebN0Db => ebN0Db + gainDb)],
        };
        return Enumerable
            .Range(1, all.Transmissions.Count)
            .Select(count => shared with { Code = Code.With(all.After(count)) });
    }

    internal BlerEstimator ChosenEstimator() =>
        Estimator
        ?? (
            TargetBler is double target && Stop is null
                ? EstimatorOptions.Choose(Code, target, Budget, Settings)
                : BlerEstimator.Count
        );

    internal void Check()
    {
        bool[] given = [EbN0Db.Count > 0, EsN0Db.Count > 0, TargetBler is not null];
        if (given.Count(isGiven => isGiven) != 1)
            throw new InvalidInputException("Give one of Eb/N0 values, Es/N0 values and a target BLER.");

        Settings.Decoder.Schedule();
        Limits.Threads(Settings.Threads);
        Stop?.Check();
        EstimatorOptions.Check(TargetBler is null ? ChosenEstimator() : Estimator, Budget, Stop is not null);
        if (Estimator == BlerEstimator.Rare)
            SnrLadder.CheckCovers(Code, Settings);
        Array.ForEach(Points(), SimulationSettings.CheckSnr);
        if (TargetBler is not double target)
            return;
        SnrSearch.CheckTarget(target);
        if (Stop is not null && Stop != new StopRule { Errors = Stop.Errors })
            throw new InvalidInputException("With a target BLER, the stop rule takes only a number of errors.");
    }
}
