using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// Checked search options, with the block length and the periods that follow from them. Building one starts no work.
/// </summary>
internal sealed class SearchSpace
{
    public const int ShortestBlock = 16;

    private readonly PeriodChoice periods;

    public SearchSpace(SearchOptions options)
    {
        Options = options;
        OptionRanges.Check(options);

        // Rates are held highest first, as each lower one adds bits to the one before.
        int[] order = [.. Enumerable.Range(0, options.Rates.Count).OrderByDescending(i => options.Rates[i].Value)];
        Rates = [.. order.Select(i => options.Rates[i])];
        Constituent = options.Constituent ?? ConstituentCode.Default;
        IReadOnlyList<int> least = options.MinDistance;
        MinDistance = [.. order.Select(i => least.Count == 1 ? least[0] : least.ElementAtOrDefault(i))];
        if (options.Masks is null)
            OptionRanges.CheckMasksCanBeSearched(Rates);
        else
            Masks = [.. order.Select(i => Pinned(options.Masks[i], options.Rates[i]))];

        periods = new PeriodChoice(options, Rates, Constituent, Masks);
        Length = new LengthChoice(options, Constituent, periods).Choose();
        MaskPeriod = periods.MaskPeriods(Length).First();
        Layers = periods.ChooseLayers(Length, MaskPeriod);
    }

    public SearchOptions Options { get; }

    public IReadOnlyList<CodeRate> Rates { get; }

    public ConstituentCode Constituent { get; }

    public IReadOnlyList<int> MinDistance { get; }

    /// <summary>The user's masks for each rate, if pinned.</summary>
    public MaskSet[]? Masks { get; }

    /// <summary>The interleaver's length: K and any filler bits.</summary>
    public int Length { get; }

    public int MaskPeriod { get; }

    /// <summary>The values of Q to try.</summary>
    public int[] Layers { get; }

    public SpanAndGirth Floor => new(Options.MinSpan, Options.MinGirth);

    public bool IsSymmetric => Options.Termination == Termination.TailBiting && Length == Options.K;

    public TimeSpan? Time =>
        Options.Time
        ?? (Options.Attempts is null && Options.Strategy != SearchStrategy.Exhaustive ? TimeSpan.FromMinutes(1) : null);

    /// <summary>One code for each rate.</summary>
    public TurboCode[] Codes(IEnumerable<MaskSet> masks, Interleaver interleaver)
    {
        Filling? filling = Length == Options.K ? null : new Filling(Length - Options.K);
        return
        [
            .. masks.Select(set => new TurboCode(
                interleaver,
                set.Pattern,
                set.Constituent,
                Options.Termination,
                filling
            )),
        ];
    }

    public bool IsParallel(Interleaver interleaver) =>
        Options.Parallelism.All(degree => Contention.IsFree(interleaver, degree));

    /// <inheritdoc cref="PeriodChoice.KeepsParallelism"/>
    public bool KeepsParallelism(int length, int q) => periods.KeepsParallelism(length, q);

    /// <inheritdoc cref="PeriodChoice.SystematicCounts"/>
    public int[] SystematicCounts(int period) => periods.SystematicCounts(period);

    private MaskSet Pinned(PuncturingPattern pattern, CodeRate rate)
    {
        IEnumerable<string> feedforward = Constituent.Feedforward.Take(Math.Max(1, pattern.Parity.Count));
        var masks = new MaskSet(ConstituentCode.Parse(Constituent.Feedback, [.. feedforward]), pattern);
        pattern.CheckFits(pattern.Period, Options.Rates.Count == 1 ? Constituent.Parities : masks.Constituent.Parities);
        if (pattern.Rate != rate)
        {
            throw new InvalidInputException(
                $"The masks {pattern} give rate {pattern.Rate}, not {rate}. "
                    + $"Change the number of ones, or ask for rate {pattern.Rate}."
            );
        }

        if (rate.Value >= 1)
        {
            throw new InvalidInputException(
                $"The rate {rate} is out of range: a code needs a rate below 1. Send more parity bits."
            );
        }

        masks.CheckNotCatastrophic();
        return masks;
    }
}
