using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which puncturing masks to rank.</summary>
/// <param name="K">Information bits in a block.</param>
/// <param name="Rate">The code rate.</param>
public sealed record MasksRequest(int K, CodeRate Rate)
{
    private const int DefaultTop = 10;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. SearchOptionReader.Size,
        new("q", "Q", "The masks' period (default: chosen)"),
        .. MaskOptions.All.Where(option => option.Name is "systematic" or "feedback" or "feedforward" or "termination"),
        new("top", "N", "Masks to show (default: 10)"),
        new("time", "TIME", "About how long to spend (default: 30 core-seconds)"),
        CommonOptions.Threads,
    ];

    /// <summary>The masks' period; chosen if unset.</summary>
    public int? Q { get; init; }

    /// <summary>The systematic mask, if only the parity masks are to be searched.</summary>
    public Mask? Systematic { get; init; }

    /// <summary>The polynomials.</summary>
    public ConstituentCode? Constituent { get; init; }

    /// <summary>How the trellises end.</summary>
    public Termination Termination { get; init; }

    /// <summary>Masks to return.</summary>
    public int Top { get; init; } = DefaultTop;

    /// <summary>About how long to spend. By default 30 core-seconds.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Names every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static MasksRequest Parse(NamedOptions options)
    {
        SearchOptions search = SearchOptionReader.Read(options, SimulationOptions.Threads(options), 0).Options;
        return new MasksRequest(search.K, search.Rates[0])
        {
            Q = search.Q,
            Systematic = search.Systematic,
            Constituent = search.Constituent,
            Termination = search.Termination,
            Top = options.Integer("top") ?? DefaultTop,
            Time = search.Time,
            Seed = search.Seed,
            Threads = search.Threads,
        };
    }

    internal SearchOptions ToSearchOptions() =>
        new(K, [Rate])
        {
            Q = Q,
            Systematic = Systematic,
            Constituent = Constituent,
            Termination = Termination,
            Top = Top,
            Time = Time,
            Seed = Seed,
            Threads = Threads,
        };
}
