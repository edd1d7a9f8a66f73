using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which puncturing masks to rank.</summary>
/// <param name="K">Information bits in a block.</param>
/// <param name="Rate">The code rate.</param>
public sealed record MasksRequest(int K, CodeRate Rate)
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. SearchText.Size,
            .. MaskOptions.All.Where(option =>
                option.Name is "systematic" or "feedback" or "feedforward" or "termination"
            ),
            .. DeclaredOptions.Of<MasksRequest>(),
        ];

    /// <summary>The masks' period; chosen if unset.</summary>
    [Option("The masks' period (default: chosen)", Value = "Q")]
    public int? Q { get; init; }

    /// <summary>The systematic mask, if only the parity masks are to be searched.</summary>
    public Mask? Systematic { get; init; }

    /// <summary>The polynomials.</summary>
    public ConstituentCode? Constituent { get; init; }

    /// <summary>How the trellises end.</summary>
    public Termination Termination { get; init; }

    /// <summary>Masks to return.</summary>
    [Option("Masks to show")]
    public int Top { get; init; } = 10;

    /// <summary>About how long to spend. By default 30 core-seconds.</summary>
    [Option("About how long to spend (default: 30 core-seconds)")]
    public TimeSpan? Time { get; init; }

    /// <summary>Names every random choice.</summary>
    [Option("Names every random choice")]
    public long Seed { get; init; } = 1;

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    internal static MasksRequest Parse(NamedOptions options)
    {
        SearchRequest search = SearchText.Read(options);
        var request = new MasksRequest(search.K, search.Rates[0])
        {
            Systematic = search.Systematic,
            Constituent = search.Constituent,
            Termination = search.Termination,
        };
        return DeclaredOptions.Read(options, request);
    }

    internal SearchOptions ToSearchOptions() =>
        new(K, [Rate])
        {
            Q = Q,
            Systematic = Systematic,
            Constituent = Constituent,
            Termination = Termination,
            Top = Top,
            Budget = new() { Time = Time },
            Seed = Seed,
            Threads = Threads,
        };
}
