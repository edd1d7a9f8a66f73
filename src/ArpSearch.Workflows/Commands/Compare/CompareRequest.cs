using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which codes to compare, and under what conditions.</summary>
/// <param name="Codes">Codes of one K and rate.</param>
public sealed record CompareRequest(IReadOnlyList<NamedCode> Codes)
{
    private const int FewestErrors = 10;

    // Tail and filler bits may make the lengths differ a little; Eb/N0 counts them.
    private const int LengthSlack = 48;

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. CodeSource.Options,
            new("baseline", "CODE", "What gains are measured against: any CODE, or none (default: lte)"),
            .. DeclaredOptions.Of<CompareRequest>(),
            new("output", "FILE", "Also write an HTML report"),
            new("svg", "FOLDER", PageFiles.SvgHelp),
            CommonOptions.Db,
            CommonOptions.NoStore,
        ];

    /// <summary>What gains are measured against, if anything.</summary>
    public NamedCode? Baseline { get; init; }

    /// <summary>Where the gain is measured.</summary>
    [Option("Where the gain is measured", Value = "BLER")]
    public double TargetBler
    {
        get;
        init => field = SnrSearch.CheckTarget(value);
    } = 1e-3;

    /// <summary>The curves' points, in dB. By default they run down to the target.</summary>
    [SweepOption("ebn0", "The curves' points (default: down to the target)")]
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>Block errors to collect at a point. By default 100 to 1000, more for shorter blocks.</summary>
    [Option("Block errors to collect at a point (default: 100 to 1000, more for shorter blocks)")]
    public int? Errors
    {
        get;
        init => field = value is int errors ? Limits.InRange("errors", errors, FewestErrors, int.MaxValue) : null;
    }

    /// <summary>By default whichever is cheap enough for the target.</summary>
    [Option(EstimatorChoice.Help)]
    public BlerEstimator? Estimator { get; init; }

    /// <summary>The rare-event estimator's decodes for each code, and the time for all codes together.</summary>
    [Options("attempts")]
    public Budget Budget { get; init; } = new();

    /// <summary>The link, the seed and the threads.</summary>
    [Options]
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
    internal static CompareRequest Parse(
        IReadOnlyList<string> codes,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress
    )
    {
        CompareRequest request = DeclaredOptions.Read(
            ComparedCodeReader.WithPasses(options),
            new CompareRequest([]),
            progress
        );
        return new ComparedCodeReader(options, results, progress).Read(codes, request) with
        {
            CommandLine = $"{options.ToCommand("compare", Options)} {Shell.Join(codes)}",
            Guard = OptionFiles.Guard(Options, options, codes),
        };
    }

    /// <summary>The baseline, if there is one, comes first.</summary>
    internal NamedCode[] AllCodes() => Baseline is null ? [.. Codes] : [Baseline, .. Codes];

    internal void Check()
    {
        Settings.Link.Schedule();
        Array.ForEach([.. EbN0Db], SimulationSettings.CheckSnr);
        EstimatorChoice.Check(Estimator, Budget, Errors is not null);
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
}
