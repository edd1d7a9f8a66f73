using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>
/// Which error rates to measure. Set one of <see cref="EbN0Db"/>, <see cref="EsN0Db"/> and <see cref="TargetBler"/>.
/// </summary>
/// <param name="Code">The code.</param>
public sealed record SimulateRequest(TurboCode Code)
{
    // Without a limit of the user's, a point that never fails ends after this many information bits.
    private const long DefaultBits = 10_000_000_000;
    private const long DefaultErrors = 100;

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. CodeSource.Options,
            .. DeclaredOptions.Of<SimulateRequest>(),
            .. DeclaredOptions.Of<StopRule>(),
            CommonOptions.Db,
            CommonOptions.NoStore,
        ];

    /// <summary>The points, as Eb/N0 in dB.</summary>
    [SweepOption("ebn0", "Eb/N0 values, as in 2,2.5 or 1:0.25:3")]
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>The points, as Es/N0 in dB.</summary>
    [SweepOption("esn0", "Es/N0 values instead")]
    public IReadOnlyList<double> EsN0Db { get; init; } = [];

    /// <summary>The BLER whose Eb/N0 is sought.</summary>
    [Option("Find the Eb/N0 at which the code has this BLER", Value = "BLER")]
    public double? TargetBler { get; init; }

    /// <summary>By default points are counted, and a target is reached by whichever is cheap enough.</summary>
    [Option(EstimatorChoice.Help)]
    public BlerEstimator? Estimator { get; init; }

    /// <summary>What the rare-event estimator may spend. Its time also limits counting towards a target.</summary>
    [Options("time", "attempts")]
    public Budget Budget { get; init; } = new();

    /// <summary>The link, the seed and the threads.</summary>
    [Options("passes")]
    public SimulationSettings Settings { get; init; } = new();

    /// <summary>
    /// When a counted point ends. By default after 100 errors or 10^10 information bits. With a target it may only give
    /// the errors.
    /// </summary>
    public StopRule? Stop { get; init; }

    /// <summary>
    /// Whether to go on after the stored frames of the settings' seed, until the stop rule holds for them. Otherwise
    /// the run takes the first seed from that one on that no run of the design has taken.
    /// </summary>
    public bool KeepSeed { get; init; }

    /// <summary>The stop rule of a counted point.</summary>
    internal StopRule StopOrDefault => Stop ?? WithDefaults(new StopRule());

    internal static SimulateRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
    {
        var request = DeclaredOptions.Read(
            options,
            new SimulateRequest(CodeSource.Read(options, results, progress)),
            progress
        );
        options.AtMostOne("ebn0", "esn0", "target-bler");
        options.AtMostOne("decodes", "max-frames");

        bool isRare = request.Estimator == BlerEstimator.Rare;
        if (!isRare)
        {
            options.AtMostOne("target-bler", "width");
            options.AtMostOne("target-bler", "max-frames");
        }

        if (request.TargetBler is null && !options.Has("esn0"))
            options.Required("ebn0", ValueText.Sweep, "--ebn0 2,2.5");

        StopRule given = DeclaredOptions.Read(options, new StopRule());
        request = request with { KeepSeed = options.Has("seed"), Stop = request.WithDefaults(given) };
        request.Stop.Check();
        if (!isRare && request.TargetBler is null)
            return request;

        // Time, frames and width limit the whole run, unless single points are counted.
        StopRule errorsAlone = given with { Frames = null, Time = null, RelativeWidth = null };
        return request with
        {
            Budget = new Budget
            {
                Decodes = request.Budget.Decodes ?? given.Frames,
                Time = given.Time,
                RelativeWidth = given.RelativeWidth,
            },
            Stop = errorsAlone == new StopRule() ? null : errorsAlone,
        };
    }

    /// <summary>The points as Eb/N0, however they were given.</summary>
    internal double[] Points() =>
        [.. EbN0Db, .. EsN0Db.Select(esN0Db => esN0Db - Settings.Link.SymbolGainDb(Code.Rate))];

    /// <summary>
    /// A request for what the receiver has after each transmission. All share the channel, so an Eb/N0 is that of the
    /// first.
    /// </summary>
    internal IEnumerable<SimulateRequest> AfterEachTransmission()
    {
        if (Code.Selection is not Retransmissions all)
            return [this];
        double gainDb = Settings.Link.SymbolGainDb(Code.With(all.First).Rate);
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
                ? EstimatorChoice.For(Code, target, Budget, Settings)
                : BlerEstimator.Count
        );

    internal void Check()
    {
        bool[] given = [EbN0Db.Count > 0, EsN0Db.Count > 0, TargetBler is not null];
        if (given.Count(isGiven => isGiven) != 1)
            throw new InvalidInputException("Give one of Eb/N0 values, Es/N0 values and a target BLER.");

        Settings.Link.Schedule();
        Limits.Threads(Settings.Threads);
        Stop?.Check();
        EstimatorChoice.Check(TargetBler is null ? ChosenEstimator() : Estimator, Budget, Stop is not null);
        if (Estimator == BlerEstimator.Rare)
            SnrLadder.CheckCovers(Code, Settings);
        Array.ForEach(Points(), SimulationSettings.CheckSnr);
        if (TargetBler is not double target)
            return;
        SnrSearch.CheckTarget(target);
        if (Stop is not null && Stop != new StopRule { Errors = Stop.Errors })
            throw new InvalidInputException("With a target BLER, the stop rule takes only a number of errors.");
    }

    private StopRule WithDefaults(StopRule given) =>
        given with
        {
            Errors = given.Errors ?? (given.RelativeWidth is null ? DefaultErrors : null),
            Frames = given == new StopRule() ? DefaultBits / Code.K : given.Frames,
        };
}
