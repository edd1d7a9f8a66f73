using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>Checked search options, with the block length and the periods that follow from them. Building one starts no work.</summary>
internal sealed class SearchSpace
{
    public const int ShortestBlock = 16;

    private const int MostRates = 32,
        MostDesigns = 100,
        LongestChosenPeriod = 32;

    public SearchSpace(SearchOptions options)
    {
        Options = options;
        CheckRanges();

        // Rates are held highest first, as each lower one adds bits to the one before.
        int[] order = [.. Enumerable.Range(0, options.Rates.Count).OrderByDescending(i => options.Rates[i].Value)];
        Rates = [.. order.Select(i => options.Rates[i])];
        Constituent = options.Constituent ?? ConstituentCode.Default;
        MinDistance =
        [
            .. order.Select(i =>
                options.MinDistance.Count == 1 ? options.MinDistance[0] : options.MinDistance.ElementAtOrDefault(i)
            ),
        ];
        Masks = options.Masks is null ? null : [.. order.Select(i => Pinned(options.Masks[i], options.Rates[i]))];
        if (Masks is null && Rates.FirstOrDefault(rate => rate.Value is < 1.0 / 12 or > 0.9) is CodeRate outside)
        {
            throw new InvalidInputException(
                $"The rate {outside} is out of range: masks are searched from 1/12 to 9/10. Choose such a rate, or give the masks."
            );
        }

        Length = ChooseLength();
        MaskPeriod = PeriodsFor(Length).First();
        Layers = ChooseLayers();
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

    /// <summary>The fewest information bits for which every rate sends a whole number of bits.</summary>
    private long RatePeriod =>
        Rates.Aggregate(1L, (lcm, rate) =>
            Math.Min(int.MaxValue, lcm / Arithmetic.Gcd(lcm, rate.Numerator) * rate.Numerator)
        );

    /// <summary>One code for each rate.</summary>
    public TurboCode[] Codes(IEnumerable<MaskSet> masks, Interleaver interleaver) =>
        [
            .. masks.Select(set => new TurboCode(
                interleaver,
                set.Pattern,
                set.Constituent,
                Options.Termination,
                Length == Options.K ? null : new Filling(Length - Options.K)
            )),
        ];

    public bool IsParallel(Interleaver interleaver) =>
        Options.Parallelism.All(degree => Contention.IsFree(interleaver, degree));

    /// <summary>An ARP is sure to be contention-free for windows that are a multiple of Q.</summary>
    public bool KeepsParallelism(int length, int q) => Options.Parallelism.All(degree => length % (degree * q) == 0);

    public MaskSpace MaskSpace(CodeRate rate, int period) =>
        new(rate, period, Constituent, choosePolynomials: Constituent.Parities == 1);

    /// <summary>The numbers of systematic bits in a period with which every rate can be met.</summary>
    public int[] SystematicCounts(int period) =>
        [
            .. Rates
                .Select(rate => MaskSpace(rate, period).SystematicCounts.AsEnumerable())
                .Aggregate((all, next) => all.Intersect(next))
                .Where(count =>
                    Options.Systematic is not Mask pinned
                    || (period % pinned.Length == 0 && count == pinned.Resized(period).Ones)
                ),
        ];

    private static void CheckRange(string what, long value, long least, long most)
    {
        if (value < least || value > most)
            throw new InvalidInputException($"{what} = {value} is out of range: choose {least} to {most}.");
    }

    private void CheckRanges()
    {
        CheckRange("K", Options.K, ShortestBlock, Limits.MaxLength);
        CheckRange("The number of rates", Options.Rates.Count, 1, MostRates);
        CheckRange("top", Options.Top, 1, MostDesigns);
        CheckRange("attempts", Options.Attempts ?? 1, 1, int.MaxValue);
        CheckRange("walkers", Options.Walkers ?? 1, 1, Limits.MaxThreads);
        CheckRange("The least span", Options.MinSpan, 0, Limits.MaxLength);
        CheckRange("The least girth", Options.MinGirth, 0, Limits.MaxLength);
        foreach (int distance in Options.MinDistance)
            CheckRange("The least distance", distance, 0, Limits.MaxLength);
        foreach (int degree in Options.Parallelism)
            CheckRange("A degree of parallelism", degree, 1, Options.K);
        Limits.Threads(Options.Threads);
        SnrSearch.CheckTarget(Options.TargetBler);
        if (Options.Time <= TimeSpan.Zero)
        {
            throw new InvalidInputException(
                "A time of zero or less is out of range: give a positive one, such as 90s."
            );
        }

        if (Options.Rates.CountBy(rate => rate).FirstOrDefault(pair => pair.Value > 1).Key is CodeRate twice)
            throw new InvalidInputException($"The rate {twice} is given twice: list each rate once.");
        if (Options.Masks is { } masks && masks.Count != Options.Rates.Count)
        {
            throw new InvalidInputException(
                $"{masks.Count} sets of masks were given for {Options.Rates.Count} rates: give one set for each rate, separated by ';'."
            );
        }

        if (Options.MinDistance.Count > 1 && Options.MinDistance.Count != Options.Rates.Count)
        {
            throw new InvalidInputException(
                $"{Options.MinDistance.Count} least distances were given for {Options.Rates.Count} rates: give one, or one for each rate."
            );
        }

        if (
            Options.Residues is { } residues
            && !residues.Order().SequenceEqual(Enumerable.Range(0, Math.Max(1, residues.Count)))
        )
        {
            throw new InvalidInputException(
                $"The connections {string.Join(',', residues)} are no permutation: give each of 0…{residues.Count - 1} once."
            );
        }

        if (Options.Start is { } start && Options.Q is int q && q % start.Q != 0)
        {
            throw new InvalidInputException(
                $"Q = {q} does not fit the starting design, which has Q = {start.Q}: choose a multiple of that, or leave Q out."
            );
        }
    }

    private MaskSet Pinned(PuncturingPattern pattern, CodeRate rate)
    {
        var masks = new MaskSet(
            ConstituentCode.Parse(
                Constituent.Feedback,
                [.. Constituent.Feedforward.Take(Math.Max(1, pattern.Parity.Count))]
            ),
            pattern
        );
        pattern.CheckFits(pattern.Period, Options.Rates.Count == 1 ? Constituent.Parities : masks.Constituent.Parities);
        if (pattern.Rate != rate)
        {
            throw new InvalidInputException(
                $"The masks {pattern} give rate {pattern.Rate}, not {rate}. Change the number of ones, or ask for rate {pattern.Rate}."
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

    /// <summary>K itself where it has a usable period, and otherwise the nearest larger size that has. A pinned period is never padded for.</summary>
    private int ChooseLength()
    {
        int k = Options.K;
        if (Options.Start is { } start)
        {
            if (start.Length < k)
            {
                throw new InvalidInputException(
                    $"The starting design has length {start.Length}, less than K = {k}: start from a design for this K."
                );
            }

            k = start.Length;
        }

        int[] pinned =
        [
            .. PinnedPeriods()
                .Select(period =>
                {
                    Limits.CheckPeriod(period.Name, period.Length, k);
                    return period.Length;
                }),
        ];
        if (pinned.Aggregate(1, Arithmetic.Lcm) is int common and > Limits.MaxPeriod)
        {
            throw new InvalidInputException(
                $"The periods {string.Join(", ", pinned.Distinct())} repeat together only after {common} steps; "
                    + $"the limit is {Limits.MaxPeriod}. Choose periods that divide one another."
            );
        }

        bool exact =
            Options.Q is not null
            || Options.Start is not null
            || Options.Strategy == SearchStrategy.Exhaustive
            || pinned.Any(period => period > 1);
        if (exact && Options.Termination == Termination.TailBiting)
            Constituent.CheckTailBiting(k, pinned.Aggregate(1, Arithmetic.Lcm));
        foreach (
            int degree in Options.Parallelism.Where(degree =>
                Options.Termination == Termination.TailBiting && !Constituent.CanTailBite(degree)
            )
        )
        {
            throw new InvalidInputException(
                $"A parallelism of {degree} needs a length that {degree} divides, at which feedback {Constituent.Feedback} cannot tail-bite. "
                    + "Choose another degree, or the termination lte."
            );
        }

        foreach (int degree in Options.Parallelism.Where(degree => k % degree != 0 && (exact || Usable(k))))
        {
            throw new InvalidInputException(
                $"A parallelism of {degree} does not divide K = {k}. The nearest that do: {Arithmetic.Nearest(degree, 1, k, other => k % other == 0)}."
            );
        }

        int length = exact
            ? (PeriodsFor(k).Any() ? k : 0)
            : Enumerable
                .Range(k, Math.Min(k, Limits.MaxLength - k) + 1)
                .FirstOrDefault(size => Usable(size) && Options.Parallelism.All(degree => size % degree == 0));
        if (
            length == 0
            && !exact
            && Options.Parallelism.Count > 0
            && Enumerable.Range(k, Math.Min(k, Limits.MaxLength - k) + 1).Any(Usable)
        )
        {
            throw new InvalidInputException(
                $"No usable length from K = {k} to twice that is a multiple of the parallelism {string.Join(" and ", Options.Parallelism)}. Ask for fewer degrees."
            );
        }

        return length != 0
            ? length
            : throw new InvalidInputException(
                $"No mask period {(Options.Q is int q ? $"that divides Q = {q}" : $"up to {Limits.MaxPeriod} that fits K = {k}")} "
                    + $"gives rate {string.Join(" and ", Rates)} "
                    + $"with {(Options.Systematic is null ? "these polynomials" : $"the systematic mask {Options.Systematic}")}. "
                    + $"A period must be a multiple of {RatePeriod}, "
                    + (
                        Options.Termination == Termination.TailBiting && !Constituent.CanTailBite((int)RatePeriod)
                            ? $"and feedback {Constituent.Feedback} cannot tail-bite at such a length. Choose a neighbouring rate, the termination lte, or another feedback."
                            : "and send an even number of parity bits. Choose a simpler rate, or pin less."
                    )
            );
    }

    private IEnumerable<(string Name, int Length)> PinnedPeriods()
    {
        if ((Options.Q ?? Options.Start?.Q) is int q)
            yield return ("Q", q);
        if (Options.Residues is { } residues)
            yield return ("The number of connections", residues.Count);
        foreach (
            Mask mask in Masks?.SelectMany(set => set.Pattern.Masks)
                ?? (Options.Systematic is null ? [] : [Options.Systematic])
        )
        {
            yield return ($"The length of mask {mask}", mask.Length);
        }
    }

    /// <summary>A small Q caps the distance of a long block, and a large one leaves a short block few shifts to choose from.</summary>
    private static double IdealLayers(int length) => Math.Clamp(Math.Sqrt(length) / 3.5, 4, 20);

    /// <summary>Fewer than four layers leave too little to design. If fillers are needed anyway, a few more are worth a good Q.</summary>
    private bool Usable(int length)
    {
        double least = length == Options.K ? 4 : Math.Max(4, IdealLayers(length) / 1.5);
        return (Options.Termination != Termination.TailBiting || Constituent.CanTailBite(length))
            && PeriodsFor(length).Any(period => LayersFor(length, period).Any(q => q >= least));
    }

    /// <summary>The mask periods that fit, best first: long enough to choose among masks, short enough to leave Q free.</summary>
    private IEnumerable<int> PeriodsFor(int length)
    {
        if (Masks is not null)
        {
            return
            [
                Masks.Aggregate(1, (period, set) =>
                    Arithmetic.Lcm(period, set.Pattern.Map(mask => mask.Reduced).Period)
                ),
            ];
        }

        int wanted =
            length < 128 ? 4
            : Rates[0].Value > 0.7 || length >= 2048 ? 16
            : 8;
        long longest = Options.Q
            ?? Options.Start?.Q
            ?? Math.Max(
                Math.Max(2 * RatePeriod, Options.Systematic?.Length ?? 0),
                Math.Min(LongestChosenPeriod, length / 4)
            );
        return Enumerable
            .Range(1, (int)Math.Min(longest, Limits.MaxPeriod))
            .Where(period =>
                length % period == 0 && (Options.Q ?? period) % period == 0 && SystematicCounts(period).Length > 0
            )
            .OrderBy(period => !LayersFor(length, period).Any(q => q >= 4 && KeepsParallelism(length, q)))
            .ThenBy(period => Math.Abs(Math.Log((double)period / wanted)));
    }

    private IEnumerable<int> LayersFor(int length, int period)
    {
        int step = Arithmetic.Lcm(period, Options.Residues?.Count ?? 1);
        return Enumerable
            .Range(1, Limits.MaxPeriod)
            .Where(q =>
                length % q == 0 && q % step == 0 && (q == step || q <= Math.Min(LongestChosenPeriod, length / 2))
            );
    }

    private int[] ChooseLayers()
    {
        if ((Options.Q ?? Options.Start?.Q) is int pinned)
        {
            return pinned % Arithmetic.Lcm(MaskPeriod, Options.Residues?.Count ?? 1) == 0
                ? [pinned]
                : throw new InvalidInputException(
                    $"Q = {pinned} is no multiple of the period {Arithmetic.Lcm(MaskPeriod, Options.Residues?.Count ?? 1)} of the masks and connections. "
                        + "Choose a multiple, or leave Q out."
                );
        }

        double ideal = IdealLayers(Length);
        int[] all = [.. LayersFor(Length, MaskPeriod)];
        int[] parallel = [.. all.Where(q => KeepsParallelism(Length, q))];
        return
        [
            .. (parallel.Length > 0 ? parallel : all)
                .OrderBy(q => Math.Abs(Math.Log(q / ideal)))
                .Take(Options.Strategy == SearchStrategy.Exhaustive ? 1 : 2),
        ];
    }
}
