using System.Runtime.CompilerServices;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// The known codewords of a draft up to a weight limit at each rate, one for each set of cyclic shifts. Their summed
/// penalty, the energy, is what the repair lowers.
/// </summary>
internal sealed class LightWords(IReadOnlyList<TurboCode> codes, ArpDraft draft, IReadOnlyList<int> required)
{
    private readonly SparseWeigher[] weighers = [.. codes.Select(code => new SparseWeigher(code, draft.Inverse))];
    private readonly HashSet<ulong> seen = [];
    private readonly int inputs = codes[0].Constituent.Inputs;
    private readonly bool symmetric = draft.IsPeriodOf(codes[0]);
    private int[]? floors;

    /// <summary>What prices the words when the aim is a low error rate; none when it is a high distance.</summary>
    public FloorModel? Model { get; init; }

    /// <summary>By rate: the highest weight that counts.</summary>
    public int[] WeightLimits { get; private set; } = [];

    public List<LightWord> Words { get; private set; } = [];

    public double Energy { get; private set; }

    /// <summary><see cref="Offer"/> ends a run once the energy is above this.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// The lightest weight at each rate with its count of codewords; null if some rate has no word within its weight
    /// limit.
    /// </summary>
    public (int Distance, long Count)[]? FirstLines()
    {
        var lines = new (int Distance, long Count)[WeightLimits.Length];
        for (int rate = 0; rate < lines.Length; rate++)
        {
            int distance = Words.Select(word => word.Weights[rate]).DefaultIfEmpty(int.MaxValue).Min();
            if (distance > WeightLimits[rate])
                return null;
            lines[rate] = (distance, Words.Count(word => word.Weights[rate] == distance) * (long)(draft.K / draft.Q));
        }

        return lines;
    }

    /// <summary>
    /// The weight limit for beating a distance. Where one unit of weight is a small step, it looks a few units further.
    /// </summary>
    private static int WeightLimitFor(int distance) => distance + (distance / 25);

    public void Reset(IEnumerable<LightWord> words)
    {
        Words = [.. words];
        Energy = Words.Sum(word => word.Penalty);
        seen.Clear();
        seen.UnionWith(Words.Select(word => word.Key));
    }

    /// <summary>Weighs the messages afresh under new weight limits.</summary>
    public void Restore(int[] weightLimits, IEnumerable<int[]> messages)
    {
        (WeightLimits, Ceiling) = (weightLimits, double.PositiveInfinity);
        Reset([]);
        foreach (int[] ones in messages)
            Offer(ones);
    }

    /// <summary>
    /// Starts anew from what <paramref name="search"/> offers. Each weight limit settles just above the lightest word,
    /// or at its floor if that is higher.
    /// </summary>
    public void Discover(int[] lowest, Action search)
    {
        floors = lowest;
        int[] singleOne = [codes[0].MessagePositions[0]];
        Restore([.. codes.Select(code => code.N)], [singleOne]);
        search();
        floors = null;
        Restore(WeightLimits, [.. Words.Select(word => word.Ones)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Offer(ReadOnlySpan<int> ones)
    {
        ulong key = CyclicShifts.Key(ones, inputs * draft.Q, inputs * draft.K);

        // Near a tail or a filler, shifts of a message differ in weight, so there a heavy one must not hide the others.
        if (seen.Contains(key) || (symmetric && !seen.Add(key)))
            return true;
        Span<int> weights = stackalloc int[weighers.Length];
        double penalty = 0;
        for (int rate = 0; rate < weights.Length; rate++)
        {
            int weight = weighers[rate].Weigh(ones, WeightLimits[rate]);
            weights[rate] = weight;
            if (floors is not null)
                WeightLimits[rate] = Math.Min(WeightLimits[rate], Math.Max(floors[rate], LimitAbove(rate, weight)));

            if (weight <= WeightLimits[rate])
                penalty += Penalty(rate, weight);
        }

        if (penalty > 0)
        {
            seen.Add(key);
            ulong classes = 0;
            foreach (int position in ones)
                classes |= 1UL << (position / inputs % draft.Q);
            Words.Add(new LightWord(ones.ToArray(), key, classes, weights.ToArray(), penalty));
            Energy += penalty;
        }

        return Energy <= Ceiling;
    }

    private int LimitAbove(int rate, int distance) => Model?.WeightLimit(rate, distance) ?? WeightLimitFor(distance);

    /// <summary>
    /// For the error rate, a word under the least distance is as bad as can be. For distance a word counts 1 at the weight
    /// limit and doubles with each 5 % below it, and in a family one rate's requirement outweighs the others' targets.
    /// </summary>
    private double Penalty(int rate, int weight)
    {
        bool isForbidden = weight < required[rate];
        if (Model is not null)
            return isForbidden ? 1 : Model.OfWord(rate, weight, draft.Q) + 1e-300;
        return Math.Pow((WeightLimits[rate] + 1.0) / (weight + 1.0), 14) * (isForbidden ? weighers.Length : 1);
    }
}
