using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Ranks masks in three sieves: the constituent's spectrum, the mutual information that the decoders exchange, and
/// short BLER runs. Effort is given in core-seconds of a nominal machine, so the result does not depend on the clock.
/// </summary>
internal sealed class MaskSearch(
    MaskSpace space,
    int k,
    double effort,
    SimulationSettings settings,
    CancellationToken cancellation
)
{
    // The order of masks hardly changes beyond this length, and shorter blocks rank them sooner.
    private const int LongestBlock = 2048;
    private const int Interleavers = 4;

    // Masks differ most in information where many frames fail. The short runs stay above the floor of a plain
    // interleaver.
    private const double WaterfallBler = 0.3;
    private const double ShortRunBler = 2e-2;
    private const double BitsPerSecond = 1e8;

    private readonly RandomStream random = new(RandomStream.Derive((ulong)settings.Seed, -1));
    private readonly HashSet<string> seen = [];

    /// <summary>A systematic mask that every candidate must have.</summary>
    public Mask? Systematic { get; init; }

    public MaskRanking Run(int top)
    {
        // About half the effort goes to the mutual information: a first round and three smaller ones with more frames.
        int length = Math.Min(k, LongestBlock);
        int groups = Math.Max(1, 1024 / length);
        int width = (int)Math.Clamp(effort * BitsPerSecond / 12 / (32.0 * groups * length), top, 4000);
        int[] counts = Systematic is null ? space.SystematicCounts : [Systematic.Resized(space.Period).Ones];
        List<MaskSet> candidates = [];
        foreach (int count in counts)
            candidates.AddRange(Sieve(space.Candidates(count, 4 * width, random), (width / counts.Length) + 1));

        RequiredSnr? waterfall = candidates.Count == 0 ? null : FindSnr(candidates[0], WaterfallBler, 60);
        if (waterfall is null)
        {
            IEnumerable<MaskSet> first = candidates.Take(top);
            RankedMasks[] unmeasured = [.. first.Select(masks => new RankedMasks(masks, masks.Spectrum()!, 0, null))];
            return new MaskRanking(unmeasured, seen.Count, 1);
        }

        ScoredMasks[] scored = Score(candidates, waterfall.EbN0Db, groups);
        for (int round = 1; round <= 3; round++)
        {
            int keep = Math.Max(2 * top, width >> (2 * round));
            List<MaskSet> best = [.. Leaders(scored, keep).Select(entry => entry.Masks)];
            IEnumerable<MaskSet> neighbours = Enumerable
                .Range(0, round < 3 ? keep : 0)
                .Select(i => space.Neighbour(best[i % ((best.Count + 3) / 4)], Systematic is not null, random));
            scored = Score([.. best, .. Sieve(neighbours, keep / 2)], waterfall.EbN0Db, groups << (round + 1));
        }

        scored = [.. Leaders(scored, Math.Max(top, 14))];
        long frames = Math.Max(64, (long)(effort * BitsPerSecond / 2 / length / scored.Length / Interleavers));
        long errors = (long)Math.Clamp(30 * effort, 30, 400);
        RequiredSnr snr = FindSnr(scored[0].Masks, ShortRunBler, errors) ?? waterfall;
        double ebN0Db = Math.Round(snr.EbN0Db, 2);
        RankedMasks[] ranked = Workers.Map(scored, settings.Threads, Rank);
        return new MaskRanking([.. ranked.OrderBy(entry => entry.Bler?.Bler).Take(top)], seen.Count, snr.Slope);

        RankedMasks Rank(ScoredMasks entry) =>
            new(entry.Masks, entry.Masks.Spectrum()!, entry.Information, ShortRun(entry.Masks, ebN0Db, frames));
    }

    /// <summary>The masks on a plain interleaver with their protograph.</summary>
    public TurboCode Trial(MaskSet masks, int index)
    {
        int length = Enumerable
            .Range(1, Math.Min(k, LongestBlock) / space.Period)
            .Select(turns => turns * space.Period)
            .Last(masks.Constituent.CanTailBite);
        int q = Arithmetic.Divisors(length).Last(d => d % space.Period == 0 && d <= Math.Max(16, space.Period));
        var construction = new LayeredConstruction(
            length,
            q,
            ConnectionRule.Of(Connections.Protograph, masks),
            new StageCounts(),
            new RandomStream(RandomStream.Derive((ulong)settings.Seed, index))
        );
        ArpDraft draft = construction.BuildOrRelax(SpanAndGirth.For(length), default, cancellation).Draft;
        return new TurboCode(draft.ToInterleaver(), masks.Pattern, masks.Constituent);
    }

    /// <summary>
    /// The best of each number of systematic bits in turn. Puncturing data starts the waterfall later and makes it
    /// steeper, so information alone does not compare those kinds fairly; the short runs do.
    /// </summary>
    private static IEnumerable<ScoredMasks> Leaders(ScoredMasks[] scored, int count) =>
        scored
            .GroupBy(entry => entry.Masks.Pattern.Systematic.Ones)
            .SelectMany(kind => kind.Index())
            .OrderBy(entry => entry.Index)
            .Take(count)
            .Select(entry => entry.Item);

    /// <summary>Of the masks not seen before and not catastrophic, those with the best spectra.</summary>
    private List<MaskSet> Sieve(IEnumerable<MaskSet> candidates, int keep)
    {
        List<MaskSet> fresh =
        [
            .. candidates
                .TakeWhile((_, i) => i < 16 || !cancellation.IsCancellationRequested)
                .Select(WithPinnedSystematic)
                .Where(masks => seen.Add(masks.ShiftClass())),
        ];
        double?[] unionSums = Workers.Map(fresh, settings.Threads, masks => masks.Spectrum()?.UnionSum);
        return
        [
            .. fresh
                .Zip(unionSums)
                .Where(pair => pair.Second is not null)
                .OrderBy(pair => pair.Second)
                .Take(keep)
                .Select(pair => pair.First),
        ];
    }

    private MaskSet WithPinnedSystematic(MaskSet masks)
    {
        if (Systematic is null)
            return masks;
        return masks with { Pattern = new PuncturingPattern(Systematic.Resized(space.Period), masks.Pattern.Parity) };
    }

    private RequiredSnr? FindSnr(MaskSet masks, double bler, long errors) =>
        SnrSearch.Find(Trial(masks, 0), bler, errors, settings, cancellation);

    /// <summary>The masks with the information that their decoders exchange, highest first.</summary>
    private ScoredMasks[] Score(List<MaskSet> candidates, double ebN0Db, int groups)
    {
        SimulationSettings reseeded = settings with { Seed = settings.Seed + groups };
        ScoredMasks[] scored = Workers.Map(candidates, settings.Threads, Measure);
        return [.. scored.OrderByDescending(entry => entry.Information)];

        ScoredMasks Measure(MaskSet masks) =>
            cancellation.IsCancellationRequested
                ? new(masks, 0)
                : new(masks, InformationExchange.Measure(Trial(masks, groups), ebN0Db, groups, reseeded));
    }

    private BlerPoint ShortRun(MaskSet masks, double ebN0Db, long frames)
    {
        StopRule stop = StopRule.AfterFrames(frames);
        var runs = new BlerPoint[Interleavers];
        for (int index = 0; index < runs.Length; index++)
        {
            SimulationSettings reseeded = settings with { Threads = 1, Seed = settings.Seed + index };
            runs[index] = BlerSimulator.Extend(Trial(masks, index), ebN0Db, stop, reseeded, default, cancellation);
        }

        return BlerPoint.Sum(runs);
    }

    private readonly record struct ScoredMasks(MaskSet Masks, double Information);
}
