using System.Numerics.Tensors;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The error floor of a candidate at one Eb/N0 for each rate: the sum of its <see cref="ShortCycles"/>, and with more effort
/// its light words and its listed traps too. It guides the search, and is never reported. One instance serves one thread.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="masks">The candidate's masks.</param>
/// <param name="ebN0Db">By rate: where the floor matters, on the AWGN channel.</param>
internal sealed class FloorModel(SearchSpace space, MaskSet[] masks, double[] ebN0Db)
{
    // Neighbouring rates of a family share their traps, so repair follows a few of them.
    private readonly int[] probes = space.Probes(3);
    private readonly ShortCycles?[] cycles = new ShortCycles?[ebN0Db.Length];
    private readonly TrapScreen?[] screens = new TrapScreen?[ebN0Db.Length];
    private readonly double[] esN0 = [.. ebN0Db.Select((db, rate) => space.Rates[rate].Value * Math.Pow(10, db / 10))];

    /// <summary>Candidates may be compared only at the same detail.</summary>
    public FloorDetail Detail { get; set; }

    public double EbN0Db(int rate) => ebN0Db[rate];

    /// <summary>The weight up to which words matter beside one of the given weight.</summary>
    public int WeightLimit(int rate, int distance) =>
        distance + Math.Clamp((int)(1.5 / esN0[rate]), 1, 1 + (distance / 8));

    /// <summary>What a word adds to the floor, with its cyclic shifts.</summary>
    public double OfWord(int rate, int weight, int q) =>
        space.Tuning.WordFactor * space.Length / q * UnionBound.PairwiseError(weight, esN0[rate]);

    /// <summary>What the short cycles add to the floors of all rates, by the natural classes that carry them.</summary>
    public double[] OfCycles(ArpDraft draft) => OverProbes(draft, each => each.ByClass(draft));

    /// <summary>The same for the listed traps of one rate.</summary>
    public double[] OfTraps(ArpDraft draft, int rate)
    {
        if (Detail < FloorDetail.Traps)
            return new double[draft.Q];
        SimulationSettings settings = space.Options.Link is { IsBinaryAwgn: true, IsVector: true }
            ? space.Settings
            : new();
        screens[rate] ??= new(space.Codes(masks, draft.ToInterleaver())[rate], ebN0Db[rate], settings);
        return
        [
            .. screens[rate]!
                .ByClass(draft.Forward, draft.Q, space.Tuning.TrapEffort)
                .Select(sum => space.Tuning.TrapFactor * sum),
        ];
    }

    /// <inheritdoc cref="ShortCycles.Costs"/>
    public double[] Costs(ArpDraft draft, int layer, int residue) =>
        OverProbes(draft, each => each.Costs(draft, layer, residue));

    /// <summary>The floor of one rate. Light words are given as the natural positions of their ones.</summary>
    public double Bler(int rate, TurboCode code, ArpDraft draft, IEnumerable<int[]> words)
    {
        var weigher = new SparseWeigher(code);
        int inputs = code.Constituent.Inputs;
        double ofWords = words
            .Where(_ => Detail >= FloorDetail.Words)
            .GroupBy(word => CyclicShifts.Key(word, inputs * draft.Q, inputs * draft.K))
            .Sum(shifts => OfWord(rate, shifts.Min(word => weigher.Weigh(word, code.N)), draft.Q));
        return ofWords
            + (probes.Contains(rate) ? OfTraps(draft, rate).Sum() : 0)
            + (CycleScale(draft) * Cycles(rate).ByClass(draft).Sum());
    }

    private double CycleScale(ArpDraft draft) =>
        (Detail < FloorDetail.Traps ? space.Tuning.CycleFactor : space.Tuning.CycleFactorBesideTraps)
        * draft.K
        / draft.Q;

    private ShortCycles Cycles(int rate) => cycles[rate] ??= new(space, masks[rate], esN0[rate]);

    private double[] OverProbes(ArpDraft draft, Func<ShortCycles, double[]> figures)
    {
        double[] sums = figures(Cycles(probes[0]));
        foreach (int rate in probes.Skip(1))
            TensorPrimitives.Add<double>(sums, figures(Cycles(rate)), sums);
        TensorPrimitives.Multiply<double>(sums, CycleScale(draft) * esN0.Length / probes.Length, sums);
        return sums;
    }
}
