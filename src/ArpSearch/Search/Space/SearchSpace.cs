using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Checked search options, with the block length and the periods that follow from them. Building one starts no work.
/// </summary>
internal sealed class SearchSpace
{
    public const int ShortestBlock = 16;

    private static readonly ConstituentCode SixteenStates = ConstituentCode.Parse("23", "35");

    private readonly PeriodChoice periods;

    // With three encoders: the interleaver that is not searched.
    private readonly Lazy<ArpInterleaver>? second;

    public SearchSpace(SearchOptions options)
    {
        OptionRanges.Check(options);
        foreach (PuncturingPattern masks in options.Masks ?? [])
            masks.For(options.Constituents);
        if (options.Constituents != 2)
            options = ThirdEncoder.WithMasks(options);
        DuoBinary = DuoBinarySpace.Of(options);
        Options = options = DuoBinary?.Options ?? options;

        Constituent = options.Constituent ?? (options.SearchedStates == 16 ? SixteenStates : ConstituentCode.Default);
        if (options.Masks is null)
            OptionRanges.CheckMasksCanBeSearched(options.Rates);
        if (options.Length is int length)
            options = options with { Rates = [ExactLength.MaskRate(options, Constituent, length)] };

        // Rates are held highest first, as each lower one adds bits to the one before.
        int[] order = [.. Enumerable.Range(0, options.Rates.Count).OrderByDescending(i => options.Rates[i].Value)];
        Rates = [.. order.Select(i => options.Rates[i])];
        IReadOnlyList<int> least = options.Objective.MinDistance;
        MinDistance = [.. order.Select(i => least.Count == 1 ? least[0] : least.ElementAtOrDefault(i))];
        if (options.Masks is not null)
            Masks = [.. order.Select(i => Pinned(options.Masks[i], options.Rates[i]))];

        periods = new PeriodChoice(options, Rates, Constituent, Masks);
        Length = DuoBinary?.Length ?? new LengthChoice(options, Constituent, periods).Choose();
        MaskPeriod = periods.MaskPeriods(Length).First();
        Layers = DuoBinary?.Layers ?? periods.ChooseLayers(Length, MaskPeriod);
        if (Masks is [MaskSet only] && options.Length is not null)
            Masks = NestedMasks.Extend(only, this);
        Baseline = DuoBinary is { Form: not null, HasBaseline: false }
            ? Standard.Lte
            : options.Baseline ?? Standard.Lte;
        if (Baseline == options.Baseline)
            Rates.ToList().ForEach(rate => StandardCodes.For(Baseline, options.K, rate));
        if (options.Constituents == 3)
        {
            // Both interleavers share one Q, which keeps the code's symmetry.
            ArpInterleaver? kept = options.Start;
            Layers = Layers[..1];
            second = new(() => kept ?? ThirdEncoder.Second(this));
            Options = options with { Start = null, Q = Layers[0] };
            periods = new PeriodChoice(Options, Rates, Constituent, Masks);
        }
    }

    public SearchOptions Options { get; }

    public Tuning Tuning => Options.Tuning;

    public IReadOnlyList<double> Targets => Options.Objective.TargetBler;

    public NominalCosts Costs => field ??= new(this);

    /// <summary>By rate.</summary>
    public Waterfall[] Waterfalls => field ??= [.. Rates.Select((_, rate) => Waterfall.Of(this, rate))];

    public IReadOnlyList<CodeRate> Rates { get; }

    public ConstituentCode Constituent { get; }

    public IReadOnlyList<int> MinDistance { get; }

    /// <summary>The user's masks for each rate, if pinned.</summary>
    public MaskSet[]? Masks { get; }

    public DuoBinarySpace? DuoBinary { get; }

    /// <summary>What the winner is measured against.</summary>
    public Standard Baseline { get; }

    /// <summary>The interleaver's length: K and any filler bits, or the couples.</summary>
    public int Length { get; }

    public int Bits => Length * Constituent.Inputs;

    public int MaskPeriod { get; }

    /// <summary>The values of Q to try.</summary>
    public int[] Layers { get; }

    /// <summary>With three encoders: the P of the interleaver that is not searched.</summary>
    public int? OtherStep => second?.Value.P;

    public SpanAndGirth Floor => new(Options.Objective.MinSpan, Options.Objective.MinGirth);

    public bool IsSymmetric => Options.Termination == Termination.TailBiting && Bits == Options.K;

    public TimeSpan? Time =>
        Options.Budget.Time
        ?? (
            Options.Budget.Attempts is null && Options.Strategy != SearchStrategy.Exhaustive
                ? TimeSpan.FromMinutes(1)
                : null
        );

    /// <inheritdoc cref="SearchOptions.IsForBler"/>
    public bool DesignsForBler => Options.IsForBler;

    /// <summary>Second impulses of the screen, for each first one.</summary>
    public int Impulses => Math.Min(Bits, DesignsForBler ? Tuning.Impulses : Tuning.ImpulsesForDistance);

    public bool ListsTraps => Tuning.TrapEffort > 0 && TrapCatalogue.ListsTraps(Options.K, Options.Constituents);

    /// <summary>Every period that the masks may have.</summary>
    public int[] AllMaskPeriods => field ??= Masks is null ? periods.AllMaskPeriods(Length) : [MaskPeriod];

    /// <summary>The link to design for, with a seed that is this shard's own.</summary>
    public SimulationSettings Settings =>
        new()
        {
            Link = Options.Link,
            Seed = Options.Seed + ((long)Options.Shard << 32),
            Threads = Options.Threads,
        };

    /// <summary>
    /// One code for each rate. For an exact length, the masks after the first supply the missing bits.
    /// </summary>
    public TurboCode[] Codes(IReadOnlyList<MaskSet> masks, Interleaver interleaver)
    {
        Filling? filling = Bits == Options.K ? null : new Filling(Length - Options.K);
        TurboCode Code(BitSelection selection, MaskSet set) =>
            TurboCode.Of(
                second?.Value ?? interleaver,
                second is null ? null : interleaver,
                selection,
                set.Constituent,
                Options.Termination,
                filling,
                set.Swap
            );

        if (Options.Length is int length && masks.Count > 1)
            return [Code(new IncrementalPuncturing([.. masks.Select(set => set.Pattern)], length), masks[^1])];
        return [.. masks.Select(set => Code(set.Pattern, set))];
    }

    /// <inheritdoc cref="PeriodChoice.AllLayers"/>
    public int[] AllLayers(int period) => DuoBinary?.Layers ?? periods.AllLayers(Length, period);

    /// <summary>The indices of up to so many rates, spread evenly from the highest to the lowest.</summary>
    public int[] Probes(int most)
    {
        int count = Math.Min(Rates.Count, most);
        return [.. Enumerable.Range(0, count).Select(i => i * (Rates.Count - 1) / Math.Max(1, count - 1))];
    }

    /// <summary>The model of a floor where a similar design meets the lowest target. It knows the AWGN channel only.</summary>
    public FloorModel Floors(MaskSet[] masks, NeededSnr[] near) =>
        new(
            this,
            masks,
            [
                .. Waterfalls.Select(
                    (shape, rate) =>
                        near.Length > 0 && Options.Link.IsBinaryAwgn ? near[rate].Deepest : shape.AwgnEbN0Db
                ),
            ]
        );

    /// <summary>The design to start from, written with the Q of the search.</summary>
    public ArpInterleaver? Start =>
        Options.Start is { } start
            ? new(start.Length, start.P, [.. Enumerable.Range(0, Layers[0]).Select(layer => start.S[layer % start.Q])])
            : null;

    /// <summary>The connections that the options dictate, if they do.</summary>
    public ConnectionRule? PinnedRule(MaskSet masks)
    {
        if (Options.Residues is { } residues)
            return ConnectionRule.Given(residues);
        if (DuoBinary is not null)
            return ConnectionRule.Of(Connections.Free, masks) with { Form = DuoBinary.Form };
        bool isFree = Options.Strategy == SearchStrategy.Exhaustive || Options.Start is not null;
        return (Options.Connections ?? (isFree ? Connections.Free : null)) is Connections kind
            ? ConnectionRule.Of(kind, masks)
            : null;
    }

    /// <summary>One rate of a family as a search of its own, for a given Q, feedback and first parity.</summary>
    public SearchSpace OfRate(int rate, int q, ConstituentCode code) =>
        new(
            new SearchOptions(Length, [Rates[rate]])
            {
                Objective = new() { TargetBler = Targets },
                Q = q,
                Constituent = Options.Constituent ?? ConstituentCode.Parse(code.Feedback, code.Feedforward[0]),
                Systematic = Options.Systematic?.Reduced,
                Termination = Options.Termination,
            }
        );

    /// <summary>Whether an interleaver has the span, girth and parallelism that the user asked for.</summary>
    public bool Admits(Interleaver interleaver) =>
        (Floor.Span == 0 || interleaver.Span() >= Floor.Span)
        && (Floor.Girth == 0 || interleaver.CorrelationGirth() >= Floor.Girth)
        && IsParallel(interleaver);

    public bool IsParallel(Interleaver interleaver) =>
        Options.Objective.Parallelism.All(degree => Contention.IsFree(interleaver, degree));

    /// <inheritdoc cref="PeriodChoice.KeepsParallelism"/>
    public bool KeepsParallelism(int length, int q) => periods.KeepsParallelism(length, q);

    /// <inheritdoc cref="PeriodChoice.SystematicCounts"/>
    public int[] SystematicCounts(int period) => periods.SystematicCounts(period);

    private MaskSet Pinned(PuncturingPattern pattern, CodeRate rate)
    {
        IEnumerable<string> feedforward = Constituent.Feedforward.Take(Math.Max(1, pattern.Parity.Count));
        var masks = new MaskSet(
            Constituent.IsDuoBinary ? Constituent : ConstituentCode.Parse(Constituent.Feedback, [.. feedforward]),
            pattern
        )
        {
            Swap = DuoBinary?.Swaps(DuoBinary.Layers[0])[0],
        };
        CodeRate given = pattern.RateFor(Constituent.Inputs);
        pattern.CheckFits(pattern.Period, Options.Rates.Count == 1 ? Constituent.Parities : masks.Constituent.Parities);
        if (given != rate)
        {
            throw new InvalidInputException(
                $"The masks {pattern} give rate {given}, not {rate}. "
                    + $"Change the number of ones, or ask for rate {given}."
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
