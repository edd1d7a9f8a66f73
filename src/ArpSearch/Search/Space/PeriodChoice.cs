using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>The mask periods and the numbers of layers Q that fit a block length.</summary>
/// <param name="options">The search's options.</param>
/// <param name="rates">Its rates, highest first.</param>
/// <param name="constituent">Its polynomials.</param>
/// <param name="masks">The user's masks for each rate, if pinned.</param>
internal sealed class PeriodChoice(
    SearchOptions options,
    IReadOnlyList<CodeRate> rates,
    ConstituentCode constituent,
    MaskSet[]? masks
)
{
    /// <summary>Fewer layers leave too little to design.</summary>
    public const int FewestLayers = 4;

    /// <summary>Longer periods are taken only where a rate needs them.</summary>
    public const int LongestChosenPeriod = 32;

    /// <summary>The fewest information bits for which every rate sends a whole number of bits.</summary>
    private long RatePeriod =>
        rates.Aggregate(1L, (lcm, rate) =>
            Math.Min(int.MaxValue, lcm / Arithmetic.Gcd(lcm, rate.Numerator) * rate.Numerator)
        );

    private int? PinnedQ => options.Q ?? options.Start?.Q;

    /// <summary>
    /// A small Q caps the distance of a long block, and a large one leaves a short block few shifts to choose from.
    /// </summary>
    public static double IdealLayers(int length) => Math.Clamp(Math.Sqrt(length) / 3.5, FewestLayers, 20);

    /// <summary>An ARP is sure to be contention-free for windows that are a multiple of Q.</summary>
    public bool KeepsParallelism(int length, int q) =>
        options.Objective.Parallelism.All(degree => length % (degree * q) == 0);

    /// <summary>The numbers of systematic bits in a period with which every rate can be met.</summary>
    public int[] SystematicCounts(int period)
    {
        IEnumerable<int> CountsFor(CodeRate rate) =>
            new MaskSpace(rate, period, constituent, choosePolynomials: constituent.Parities == 1).SystematicCounts;

        IEnumerable<int> common = rates.Select(CountsFor).Aggregate((all, next) => all.Intersect(next));
        if (options.Systematic is Mask pinned)
            common = common.Where(count => period % pinned.Length == 0 && count == pinned.Resized(period).Ones);
        return [.. common];
    }

    /// <summary>The periods that the user has fixed, each with its name in a message.</summary>
    public IEnumerable<(string Name, int Length)> PinnedPeriods()
    {
        if (PinnedQ is int q)
            yield return ("Q", q);
        if (options.Residues is { } residues)
            yield return ("The number of connections", residues.Count);
        IEnumerable<Mask> systematic = options.Systematic is null ? [] : [options.Systematic];
        foreach (Mask mask in masks?.SelectMany(set => set.Pattern.Masks) ?? systematic)
            yield return ($"The length of mask {mask}", mask.Length);
    }

    /// <summary>
    /// The mask periods that fit, best first: long enough to choose among masks, short enough to leave Q free.
    /// </summary>
    public IEnumerable<int> MaskPeriods(int length)
    {
        if (masks is not null)
            return [MaskSet.ShortestPeriod(masks)];

        int wanted = WantedPeriod(length);
        long needed = Math.Max(2 * RatePeriod, options.Systematic?.Length ?? 0);
        long longest = PinnedQ ?? Math.Max(needed, Math.Min(LongestChosenPeriod, length / 4));
        return Enumerable
            .Range(1, (int)Math.Min(longest, Limits.MaxPeriod))
            .Where(Fits)
            .OrderByDescending(LeavesGoodQ)
            .ThenBy(period => Math.Abs(Math.Log((double)period / wanted)));

        bool Fits(int period) =>
            length % period == 0 && (options.Q ?? period) % period == 0 && SystematicCounts(period).Length > 0;

        bool LeavesGoodQ(int period) =>
            Layers(length, period).Any(q => q >= FewestLayers && KeepsParallelism(length, q));
    }

    /// <summary>Every mask period that gives the rates and that some Q holds.</summary>
    public int[] AllMaskPeriods(int length) =>
        [
            .. Enumerable
                .Range(1, Limits.MaxPeriod)
                .Where(period => (PinnedQ ?? length) % period == 0 && SystematicCounts(period).Length > 0)
                .Where(period => AllLayers(length, period).Length > 0),
        ];

    /// <summary>Every Q worth trying with a mask period, up to one layer for each position.</summary>
    public int[] AllLayers(int length, int period)
    {
        int step = LayerStep(period);
        int[] all =
        [
            .. Enumerable
                .Range(1, Limits.MaxPeriod)
                .Where(q => length % q == 0 && q % step == 0 && (PinnedQ ?? q) == q),
        ];
        int[] parallel = [.. all.Where(q => KeepsParallelism(length, q))];
        int[] eligible = parallel.Length > 0 ? parallel : all;
        int[] enough = [.. eligible.Where(q => q >= Math.Max(FewestLayers, IdealLayers(length) / 1.5))];
        return enough.Length > 0 ? enough : [.. eligible.TakeLast(1)];
    }

    /// <summary>Every Q that divides the length and holds whole periods of the masks and connections.</summary>
    public IEnumerable<int> Layers(int length, int period)
    {
        int step = LayerStep(period);
        int most = Math.Min(LongestChosenPeriod, length / 2);
        return Enumerable
            .Range(1, Limits.MaxPeriod)
            .Where(q => length % q == 0 && q % step == 0 && (q == step || q <= most));
    }

    /// <summary>The values of Q to try, best first.</summary>
    public int[] ChooseLayers(int length, int period)
    {
        if (PinnedQ is int pinned)
        {
            if (pinned % LayerStep(period) == 0)
                return [pinned];
            throw new InvalidInputException(
                $"Q = {pinned} is no multiple of the period {LayerStep(period)} of the masks and connections. "
                    + "Choose a multiple, or leave Q out."
            );
        }

        double ideal = IdealLayers(length);
        int[] all = [.. Layers(length, period)];
        int[] parallel = [.. all.Where(q => KeepsParallelism(length, q))];
        int[] eligible = parallel.Length > 0 ? parallel : all;
        int count = options.Strategy == SearchStrategy.Exhaustive ? 1 : 2;
        return [.. eligible.OrderBy(q => Math.Abs(Math.Log(q / ideal))).Take(count)];
    }

    /// <summary>The refusal for a block length at which no mask period gives the rates.</summary>
    public InvalidInputException NoPeriodFits(int k)
    {
        string period = options.Q is int q ? $"that divides Q = {q}" : $"up to {Limits.MaxPeriod} that fits K = {k}";
        string given = options.Systematic is null ? "these polynomials" : $"the systematic mask {options.Systematic}";
        string advice =
            options.Termination == Termination.TailBiting && !constituent.CanTailBite((int)RatePeriod)
                ? $"and feedback {constituent.Feedback} cannot tail-bite at such a length. "
                    + "Choose a neighbouring rate, the termination lte, or another feedback."
                : "and send an even number of parity bits. Choose a simpler rate, or pin less.";
        return new InvalidInputException(
            $"No mask period {period} gives rate {string.Join(" and ", rates)} with {given}. "
                + $"A period must be a multiple of {RatePeriod}, {advice}"
        );
    }

    private int WantedPeriod(int length)
    {
        if (length < 128)
            return 4;
        return rates[0].Value > 0.7 || length >= 2048 ? 16 : 8;
    }

    private int LayerStep(int period) => Arithmetic.Lcm(period, options.Residues?.Count ?? 1);
}
