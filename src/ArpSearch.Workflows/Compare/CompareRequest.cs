using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Files;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Processes;
using ArpSearch.Workflows.Reports;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which codes to compare, and under what conditions.</summary>
/// <param name="Codes">Codes of one K and rate.</param>
public sealed record CompareRequest(IReadOnlyList<NamedCode> Codes)
{
    private const double DefaultTarget = 1e-3;
    private const int FewestErrors = 10;

    // Tail and filler bits may make the lengths differ a little; Eb/N0 counts them.
    private const int LengthSlack = 48;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. CodeSource.Options,
        new("baseline", "CODE", "What gains are measured against: any CODE, or none (default: lte)"),
        new("target-bler", "BLER", "Where the gain is measured (default: 1e-3)"),
        new("ebn0", "DB", "The curves' points (default: down to the target)"),
        .. EstimatorOptions.All,
        new("time", "TIME", "The longest time for all curves together, as in 2m"),
        .. SimulationOptions.All,
        SimulationOptions.Passes,
        new("output", "FILE", "Also write an HTML report"),
        PageFiles.SvgOption,
        CommonOptions.Threads,
        CommonOptions.Db,
        CommonOptions.NoStore,
    ];

    /// <summary>What gains are measured against, if anything.</summary>
    public NamedCode? Baseline { get; init; }

    /// <summary>Where the gain is measured.</summary>
    public double TargetBler { get; init; } = DefaultTarget;

    /// <summary>The curves' points, in dB. By default they run down to the target.</summary>
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>Block errors to collect at a point. By default 100 to 1000, more for shorter blocks.</summary>
    public int? Errors { get; init; }

    /// <summary>By default whichever is cheap enough for the target.</summary>
    public BlerEstimator? Estimator { get; init; }

    /// <summary>The rare-event estimator's decodes for each code, and the time for all codes together.</summary>
    public EstimatorBudget Budget { get; init; } = new();

    /// <summary>The channel, the decoder, the seed and the threads.</summary>
    public SimulationSettings Settings { get; init; } = new();

    /// <summary>The size that the options asked for. Otherwise the first code's counts.</summary>
    internal (int K, int Length)? Size { get; init; }

    /// <summary>The command that gives the same comparison, if one was parsed.</summary>
    internal string? CommandLine { get; init; }

    internal OutputGuard Guard { get; init; } = new([], null);

    /// <summary>
    /// Reads a request from text. Each of <paramref name="codes"/> is a design's id, FILE or FILE:LINE of a table, or a
    /// baseline. Here the baseline is LTE unless the options name another.
    /// </summary>
    public static CompareRequest Parse(
        IReadOnlyList<string> codes,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress = null
    )
    {
        SimulationSettings settings = SimulationOptions.Settings(options);
        double target = options.Number("target-bler") ?? DefaultTarget;
        double[] snrs = SnrOptions.Points(options, "ebn0", progress);
        CheckPoints(target, snrs);
        CompareRequest request = new ComparedCodeReader(options, results, progress).Read(codes);
        return request with
        {
            Settings = settings,
            TargetBler = target,
            EbN0Db = snrs,
            Estimator = EstimatorOptions.Estimator(options),
            Budget = new EstimatorBudget { Decodes = options.Whole("decodes"), Time = options.Duration("time") },
            Errors = options.Integer("errors", FewestErrors, int.MaxValue),
            CommandLine = $"{Shell.Command("compare", options, Options)} {Shell.Join(codes)}",
            Guard = OptionFiles.Guard(Options, options, codes),
        };
    }

    /// <summary>The baseline, if there is one, comes first.</summary>
    internal NamedCode[] AllCodes() => Baseline is null ? [.. Codes] : [Baseline, .. Codes];

    internal void Check()
    {
        CheckPoints(TargetBler, EbN0Db);
        if (Errors < FewestErrors)
            throw new InvalidInputException($"{Errors} errors is out of range: choose {FewestErrors} or more.");
        EstimatorOptions.Check(Estimator, Budget, Errors is not null);
        NamedCode[] codes = AllCodes();
        if (Estimator == BlerEstimator.Rare)
            Array.ForEach(codes, code => SnrLadder.CheckCovers(code.Code, Settings));
        if (codes.Length == 0)
        {
            throw new InvalidInputException(
                "There is nothing to compare: name stored designs, rows of a table, or baselines."
            );
        }

        (int k, int length) = Size ?? (codes[0].K, codes[0].N);
        bool Fits(NamedCode code) => code.K == k && Math.Abs(code.N - length) <= LengthSlack + (length / 50);
        if (Array.Find(codes, code => !Fits(code)) is NamedCode misfit)
        {
            throw new InvalidInputException(
                $"{misfit.Name} has K = {misfit.K} and rate {misfit.Code.Rate}, "
                    + $"but the comparison is at K = {k} and rate {new CodeRate(k, length)}. "
                    + "Compare codes of one size and rate."
            );
        }
    }

    private static void CheckPoints(double target, IEnumerable<double> snrs)
    {
        SnrSearch.CheckTarget(target);
        foreach (double snr in snrs)
            SimulationSettings.CheckSnr(snr);
    }
}
