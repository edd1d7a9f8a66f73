using ArpSearch.Simulation;
using ArpSearch.Workflows.Files;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Reports;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which figure to draw.</summary>
/// <param name="Codes">Up to eight codes, of any sizes and rates.</param>
/// <param name="Output">The file. Its extension gives the format: .pdf, .png, .svg, or .tex for pgfplots.</param>
public sealed record PlotRequest(IReadOnlyList<NamedCode> Codes, string Output)
{
    private const double DefaultTarget = 1e-9;

    private static readonly string[] OnlyForCurves =
    [
        "target-bler",
        "union-bound",
        "normal-approximation",
        "stored-only",
        "decodes",
        "time",
    ];

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. CodeSource.Options,
        new("output", "FILE", "The figure: .pdf, .png, .svg, or .tex for pgfplots"),
        new("name", "TEXT", "A code's name in the legend; repeat it for each code, in their order")
        {
            IsRepeated = true,
        },
        new("kind", "NAME", $"{ArpSearch.Names.All<PlotKind>()} (default: bler)"),
        new("target-bler", "BLER", "Where the curves end (default: 1e-9)"),
        new("union-bound", null, "Add each code's union bound"),
        new("normal-approximation", null, "Add the normal approximation of the best code possible"),
        new("stored-only", null, "Draw the stored points, and simulate nothing"),
        .. EstimatorOptions.All,
        new("time", "TIME", "The longest time for all curves together, as in 2m"),
        .. SimulationOptions.Link,
        SimulationOptions.Passes,
        new("seed", "N", "Names the messages and the noise"),
        CommonOptions.Threads,
        CommonOptions.Db,
        CommonOptions.NoStore,
    ];

    /// <summary>The names of the first codes in the legend, as plain text. The others get names of their own.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>What it shows.</summary>
    public PlotKind Kind { get; init; }

    /// <summary>Where the curves end.</summary>
    public double TargetBler { get; init; } = DefaultTarget;

    /// <summary>Adds each turbo code's union bound, from its first lines.</summary>
    public bool UnionBound { get; init; }

    /// <summary>Adds the normal approximation for each size.</summary>
    public bool NormalApproximation { get; init; }

    /// <summary>Simulates nothing. Otherwise a code is measured unless its stored points reach the target.</summary>
    public bool StoredOnly { get; init; }

    /// <summary>By default the top of a curve is counted, and a deep end estimated. Naming one measures anew.</summary>
    public BlerEstimator? Estimator { get; init; }

    /// <summary>
    /// The estimator's decodes for each code, which also measure anew, and the time for all codes together.
    /// </summary>
    public EstimatorBudget Budget { get; init; } = new();

    /// <summary>The channel, the decoder, the seed and the threads.</summary>
    public SimulationSettings Settings { get; init; } = new();

    internal OutputGuard? Guard { get; init; }

    /// <summary>
    /// Reads a request from text. The codes are named as for a comparison, and there is no baseline unasked.
    /// </summary>
    public static PlotRequest Parse(
        IReadOnlyList<string> codes,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress = null
    )
    {
        string output = options.Required("output", path => path, "--output figure.pdf");
        PlotKind kind = options.Choice<PlotKind>("kind") ?? default;
        if (kind != PlotKind.Bler && Array.Find(OnlyForCurves, options.Has) is string unused)
            throw new InvalidInputException($"--{unused} goes with --kind bler: leave it out.");
        foreach (string name in (string[])["estimator", "decodes", "time", "no-store"])
            options.AtMostOne("stored-only", name);
        return new PlotRequest(new ComparedCodeReader(options, results, progress).InOrder(codes), output)
        {
            Names = options.Text("name")?.Split(OptionInfo.Separator) ?? [],
            Kind = kind,
            TargetBler = options.Number("target-bler") ?? DefaultTarget,
            UnionBound = options.Switch("union-bound"),
            NormalApproximation = options.Switch("normal-approximation"),
            StoredOnly = options.Switch("stored-only"),
            Estimator = EstimatorOptions.Estimator(options),
            Budget = new EstimatorBudget { Decodes = options.Whole("decodes"), Time = options.Duration("time") },
            Settings = SimulationOptions.Settings(options),
            Guard = OptionFiles.Guard(Options, options, codes),
        };
    }

    internal string[] Legend() => [.. Names, .. NamedCode.Titles(Codes).Skip(Names.Count)];

    internal void Check()
    {
        int most = Kind == PlotKind.Scatter ? 1 : Chart.Styles;
        if (Codes.Count < 1 || Codes.Count > most)
        {
            throw new InvalidInputException(
                $"There are {Codes.Count} codes, and this figure takes {(most == 1 ? "one" : $"1 to {most}")}. "
                    + "Name rows of a table as FILE:LINE, or narrow it with --k and --rate."
            );
        }

        if (Names.Count > Codes.Count)
        {
            throw new InvalidInputException(
                $"There are {Names.Count} names for {Codes.Count} codes: give at most one each."
            );
        }
        if (Kind != PlotKind.Bler && Codes.FirstOrDefault(code => code.Turbo is null) is NamedCode other)
        {
            throw new InvalidInputException(
                $"{other.Name} is no turbo code, so it has no {ArpSearch.Names.Of(Kind)} plot."
            );
        }
        if ((UnionBound || NormalApproximation) && !Simulation.NormalApproximation.AppliesTo(Settings))
        {
            throw new InvalidInputException(
                "The union bound and the normal approximation hold for BPSK and QPSK on the AWGN channel only."
            );
        }
        SnrSearch.CheckTarget(TargetBler);
        EstimatorOptions.Check(Estimator, Budget, hasErrors: false);
        foreach (NamedCode code in Codes.Where(_ => Estimator == BlerEstimator.Rare))
            SnrLadder.CheckCovers(code.Code, Settings);
    }
}
