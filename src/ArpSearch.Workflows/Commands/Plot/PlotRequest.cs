using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which figure to draw.</summary>
/// <param name="Codes">Up to eight codes, of any sizes and rates.</param>
/// <param name="Output">The file. Its extension gives the format: .pdf, .png, .svg, or .tex for pgfplots.</param>
public sealed record PlotRequest(IReadOnlyList<NamedCode> Codes, string Output)
{
    private static readonly string[] OnlyForCurves =
    [
        "target-bler",
        "union-bound",
        "normal-approximation",
        "stored-only",
        "decodes",
        "time",
    ];

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. CodeSource.Options,
            new("output", "FILE", "The figure: .pdf, .png, .svg, or .tex for pgfplots"),
            .. DeclaredOptions.Of<PlotRequest>(),
            CommonOptions.Db,
            CommonOptions.NoStore,
        ];

    /// <summary>The names of the first codes in the legend, as plain text. The others get names of their own.</summary>
    [Option("A code's name in the legend; repeat it for each code, in their order", Name = "name")]
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>What it shows.</summary>
    [Option("What the figure shows")]
    public PlotKind Kind { get; init; }

    /// <summary>Where the curves end.</summary>
    [Option("Where the curves end", Value = "BLER")]
    public double TargetBler
    {
        get;
        init => field = SnrSearch.CheckTarget(value);
    } = 1e-9;

    /// <summary>Adds each turbo code's union bound, from its first lines.</summary>
    [Option("Add each code's union bound")]
    public bool UnionBound { get; init; }

    /// <summary>Adds the normal approximation for each size.</summary>
    [Option("Add the normal approximation of the best code possible")]
    public bool NormalApproximation { get; init; }

    /// <summary>Simulates nothing. Otherwise a code is measured unless its stored points reach the target.</summary>
    [Option("Draw the stored points, and simulate nothing")]
    public bool StoredOnly { get; init; }

    /// <summary>By default the top of a curve is counted, and a deep end estimated. Naming one measures anew.</summary>
    [Option(EstimatorChoice.Help)]
    public BlerEstimator? Estimator { get; init; }

    /// <summary>
    /// The estimator's decodes for each code, which also measure anew, and the time for all codes together.
    /// </summary>
    [Options("attempts")]
    public Budget Budget { get; init; } = new();

    /// <summary>The link, the seed and the threads.</summary>
    [Options]
    public SimulationSettings Settings { get; init; } = new();

    internal OutputGuard? Guard { get; init; }

    /// <summary>
    /// Reads a request from text. The codes are named as for a comparison, and there is no baseline unasked.
    /// </summary>
    internal static PlotRequest Parse(
        IReadOnlyList<string> codes,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress
    )
    {
        string output = options.Required("output", path => path, "--output figure.pdf");
        PlotRequest request = DeclaredOptions.Read(ComparedCodeReader.WithPasses(options), new PlotRequest([], output));
        if (request.Kind != PlotKind.Bler && Array.Find(OnlyForCurves, options.Has) is string unused)
            throw new InvalidInputException($"--{unused} goes with --kind bler: leave it out.");
        foreach (string name in (string[])["estimator", "decodes", "time", "no-store"])
            options.AtMostOne("stored-only", name);
        return request with
        {
            Codes = new ComparedCodeReader(options, results, progress).InOrder(codes),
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
        if ((UnionBound || NormalApproximation) && !Settings.Link.IsBinaryAwgn)
        {
            throw new InvalidInputException(
                "The union bound and the normal approximation hold for BPSK and QPSK on the AWGN channel only."
            );
        }
        Settings.Link.Schedule();
        EstimatorChoice.Check(Estimator, Budget, hasErrors: false);
        foreach (NamedCode code in Codes.Where(_ => Estimator == BlerEstimator.Rare))
            SnrLadder.CheckCovers(code.Code, Settings);
    }
}
