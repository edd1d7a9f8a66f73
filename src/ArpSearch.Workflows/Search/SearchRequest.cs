using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>What to design. Whatever is left unset, the search chooses.</summary>
/// <remarks>
/// A run is stored and resumed as named options, so each property here is a typed view of one of them. A request that
/// was parsed keeps the user's own spelling.
/// </remarks>
public sealed record SearchRequest
{
    /// <summary>A code of <paramref name="k"/> information bits at one rate.</summary>
    public SearchRequest(int k, CodeRate rate) => Text = NamedOptions.None.With("k", k).With("rate", rate);

    /// <summary>A rate-compatible family that shares one interleaver.</summary>
    public SearchRequest(int k, IReadOnlyList<CodeRate> rates) =>
        Text = NamedOptions.None.With("k", k).WithList("rates", rates);

    private SearchRequest(NamedOptions text) => Text = text;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. SearchOptionReader.All,
        .. CodeSource.References.Select(option =>
            option == CommonOptions.Columns ? option : option with { Help = $"{option.Help}, to start from" }
        ),
        CommonOptions.Threads,
        CommonOptions.Db,
    ];

    /// <summary>Information bits in a block.</summary>
    public int K => Text.Required("k", ValueText.Integer);

    /// <summary>The rate, or those of the family.</summary>
    public IReadOnlyList<CodeRate> Rates => SearchOptionReader.Rates(Text);

    /// <summary>The exact number of bits to send. Setting it replaces the rates.</summary>
    public int? Length
    {
        get => Text.Integer("length");
        init => Text = value is null ? Text : Text.With(("rate", null), ("rates", null)).With("length", value);
    }

    /// <inheritdoc cref="SearchOptions.Objective"/>
    public SearchObjective? Objective
    {
        get => Text.Choice<SearchObjective>("objective");
        init => Text = Text.With("objective", value is SearchObjective objective ? Names.Of(objective) : null);
    }

    /// <inheritdoc cref="SearchOptions.Link"/>
    public SimulationSettings Link
    {
        get => SimulationOptions.Settings(Text);
        init => Text = SimulationOptions.WithLink(Text, value);
    }

    /// <inheritdoc cref="SearchOptions.SearchedStates"/>
    public int? SearchedStates
    {
        get => SearchOptionReader.SearchedStates(Text);
        init => Text = Text.With("polynomials", null).With("states", value);
    }

    /// <inheritdoc cref="SearchOptions.Constituents"/>
    public int? Constituents
    {
        get => Text.Integer("constituents");
        init => Text = Text.With("constituents", value);
    }

    /// <inheritdoc cref="SearchOptions.Baseline"/>
    public Standard? Baseline
    {
        get => Text.Choice<Standard>("standard");
        init => Text = Text.With("standard", value is null ? null : Names.Of(value.Value));
    }

    /// <summary>The number of layers.</summary>
    public int? Q
    {
        get => Text.Integer("q");
        init => Text = Text.With("q", value);
    }

    /// <summary>The polynomials.</summary>
    public ConstituentCode Constituent
    {
        get => MaskOptions.Constituent(Text);
        init => Text = Text.With("feedback", value.Feedback).WithList("feedforward", value.Feedforward);
    }

    /// <summary>The masks, one pattern for each rate.</summary>
    public IReadOnlyList<PuncturingPattern>? Masks
    {
        get => MaskOptions.Patterns(Text);
        init => Text = MaskOptions.WithPatterns(Text, value);
    }

    /// <summary>The systematic mask alone, when the parity masks are to be searched.</summary>
    public Mask? Systematic
    {
        get => Masks is null ? MaskOptions.Systematic(Text) : null;
        init => Text = Text.With("systematic", value);
    }

    /// <summary>How the trellises end.</summary>
    public Termination Termination
    {
        get => Text.Choice<Termination>("termination") ?? default;
        init => Text = Text.With("termination", Names.Of(value));
    }

    /// <summary>The kind of connections. Setting it replaces any <see cref="Residues"/>.</summary>
    public Connections? Connections
    {
        get => SearchOptionReader.ConnectionKind(Text);
        init
        {
            if (value is Connections kind)
                Text = Text.With("connections", Names.Of(kind));
            else if (Residues is null)
                Text = Text.With("connections", null);
        }
    }

    /// <summary>
    /// Connections given outright, as π(l) modulo the number of values. Setting them replaces any kind.
    /// </summary>
    public IReadOnlyList<int>? Residues
    {
        get => SearchOptionReader.Residues(Text);
        init
        {
            if (value is not null || Connections is null)
                Text = Text.WithList("connections", value);
        }
    }

    /// <summary>An interleaver to improve. If it is longer than K, the rest are filler bits.</summary>
    public ArpInterleaver? Start
    {
        get => SearchOptionReader.Start(Text);
        init
        {
            int? fillers = value?.Length == K ? null : value?.Length - K;
            Text = Text.With("p", value?.P).WithList("s", value?.S).With("fillers", fillers);
        }
    }

    /// <summary>How interleavers are found.</summary>
    public SearchStrategy Strategy
    {
        get => SearchOptionReader.Strategy(Text);
        init => Text = Text.With("exhaustive", null).With("strategy", Names.Of(value));
    }

    /// <summary>The wall time of the whole search. One minute unless <see cref="Attempts"/> is set.</summary>
    public TimeSpan? Time
    {
        get => Text.Duration("time");
        init => Text = Text.With("time", value);
    }

    /// <summary>
    /// A budget of fixed pieces of work. With it and no time, the result does not depend on threads or clock.
    /// </summary>
    public long? Attempts
    {
        get => Text.Whole("attempts");
        init => Text = Text.With("attempts", value);
    }

    /// <summary>Names every random choice. By default 1.</summary>
    public long? Seed
    {
        get => Text.Whole("seed");
        init => Text = Text.With("seed", value);
    }

    /// <summary>Designs to return. By default 5.</summary>
    public int? Top
    {
        get => Text.Integer("top");
        init => Text = Text.With("top", value);
    }

    /// <summary>The least span.</summary>
    public int? MinSpan
    {
        get => Text.Integer("min-span");
        init => Text = Text.With("min-span", value);
    }

    /// <summary>The least correlation girth.</summary>
    public int? MinGirth
    {
        get => Text.Integer("min-girth");
        init => Text = Text.With("min-girth", value);
    }

    /// <summary>The least distance: one value, or one for each rate.</summary>
    public IReadOnlyList<int> MinDistance
    {
        get => Text.Integers("min-distance") ?? [];
        init => Text = Text.WithList("min-distance", value);
    }

    /// <summary>Numbers of parallel windows for which the interleaver must be contention-free.</summary>
    public IReadOnlyList<int> Parallelism
    {
        get => Text.Integers("parallelism") ?? [];
        init => Text = Text.WithList("parallelism", value);
    }

    /// <summary>The BLER to design for. By default 1e-3.</summary>
    public double? TargetBler
    {
        get => Text.Number("target-bler");
        init => Text = Text.With("target-bler", value);
    }

    /// <summary>Designs under repair at once, which is also the most threads that can work.</summary>
    public int? Walkers
    {
        get => Text.Integer("walkers");
        init => Text = Text.With("walkers", value);
    }

    /// <summary>A name for the run.</summary>
    public string? Label
    {
        get => Text.Text("label");
        init => Text = Text.With("label", value);
    }

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    internal NamedOptions Text { get; private init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static SearchRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress = null)
    {
        if (CodeSource.Referenced(options, results, progress) is TurboCode start)
        {
            CodeWarnings.IfUndecodable(start, progress);
            options = StartingDesign.FillIn(options, start);
        }

        int threads = SimulationOptions.Threads(options);
        SearchOptionReader.Read(options, threads, 0);
        return new SearchRequest(options) { Threads = threads };
    }

    /// <summary>This request, with a known design to improve filling in whatever is unset.</summary>
    public SearchRequest StartingFrom(TurboCode code) => this with { Text = StartingDesign.FillIn(Text, code) };
}
