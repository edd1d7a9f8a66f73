using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>A mask set with the figures by which it was ranked.</summary>
/// <param name="Masks">The masks and polynomials.</param>
/// <param name="Spectrum">The punctured constituent's spectrum.</param>
/// <param name="Information">The mutual information exchanged, in the waterfall.</param>
/// <param name="Bler">A short run on a few plain interleavers with the masks' protograph, unless the search was cut short.</param>
internal sealed record RankedMasks(MaskSet Masks, ConstituentSpectrum Spectrum, double Information, BlerPoint? Bler);

/// <summary>The masks found, best first, and how many were examined.</summary>
/// <param name="Ranked">The best masks.</param>
/// <param name="Examined">Distinct masks, not counting shifts of one another.</param>
/// <param name="Slope">The fall of ln BLER for each dB, near the short runs.</param>
internal sealed record MaskRanking(IReadOnlyList<RankedMasks> Ranked, int Examined, double Slope);

/// <summary>
/// Ranks masks in three sieves: the constituent's spectrum, the mutual information that the decoders exchange, and short
/// BLER runs. Effort is given in core-seconds of a nominal machine, so the result does not depend on the clock.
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

    // Masks differ most in information where many frames fail. The short runs stay above the floor of a plain interleaver.
    private const double CliffBler = 0.3,
        ShortRunBler = 2e-2;
    private const double BitsPerSecond = 1e8;

    private readonly RandomStream random = new(RandomStream.Derive((ulong)settings.Seed, -1));
    private readonly HashSet<string> seen = [];

    /// <summary>A systematic mask that every candidate must have.</summary>
    public Mask? Systematic { get; init; }

    public MaskRanking Run(int top)
    {
        // About half the effort goes to the mutual information: a first round and three smaller ones with more frames.
        int length = Math.Min(k, LongestBlock),
            groups = Math.Max(1, 1024 / length);
        int width = (int)Math.Clamp(effort * BitsPerSecond / 12 / (32.0 * groups * length), top, 4000);
        int[] counts = Systematic is null ? space.SystematicCounts : [Systematic.Resized(space.Period).Ones];
        List<MaskSet> field =
        [
            .. counts.SelectMany(count =>
                Sieve(space.Candidates(count, 4 * width, random), (width / counts.Length) + 1)
            ),
        ];
        if (
            field.Count == 0
            || SnrSearch.Find(Trial(field[0], 0), CliffBler, 60, settings, cancellation) is not RequiredSnr cliff
        )
        {
            return new MaskRanking(
                [.. field.Take(top).Select(masks => new RankedMasks(masks, masks.Spectrum()!, 0, null))],
                seen.Count,
                1
            );
        }

        (MaskSet Masks, double Information)[] scored = Score(field, cliff.EbN0Db, groups);
        for (int round = 1; round <= 3; round++)
        {
            int keep = Math.Max(2 * top, width >> (2 * round));
            List<MaskSet> best = [.. Leaders(scored, keep).Select(entry => entry.Masks)];
            IEnumerable<MaskSet> neighbours = Enumerable
                .Range(0, round < 3 ? keep : 0)
                .Select(i => space.Neighbour(best[i % ((best.Count + 3) / 4)], Systematic is not null, random));
            scored = Score([.. best, .. Sieve(neighbours, keep / 2)], cliff.EbN0Db, groups << (round + 1));
        }

        scored = [.. Leaders(scored, Math.Max(top, 14))];
        long frames = Math.Max(64, (long)(effort * BitsPerSecond / 2 / length / scored.Length / Interleavers));
        RequiredSnr snr = SnrSearch.Find(
            Trial(scored[0].Masks, 0),
            ShortRunBler,
            (long)Math.Clamp(30 * effort, 30, 400),
            settings,
            cancellation
        ) ?? cliff;
        double ebN0Db = Math.Round(snr.EbN0Db, 2);
        RankedMasks[] ranked = Workers.Map(scored, settings.Threads, entry => new RankedMasks(
            entry.Masks,
            entry.Masks.Spectrum()!,
            entry.Information,
            ShortRun(entry.Masks, ebN0Db, frames)
        ));
        return new MaskRanking([.. ranked.OrderBy(entry => entry.Bler?.Bler).Take(top)], seen.Count, snr.Slope);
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
        return new TurboCode(
            construction.BuildOrRelax(SpanAndGirth.For(length), default, cancellation).Draft.ToInterleaver(),
            masks.Pattern,
            masks.Constituent
        );
    }

    /// <summary>
    /// The best of each number of systematic bits in turn. Puncturing data starts the waterfall later and makes it
    /// steeper, so information alone does not compare those kinds fairly; the short runs do.
    /// </summary>
    private static IEnumerable<(MaskSet Masks, double Information)> Leaders(
        (MaskSet Masks, double Information)[] scored,
        int count
    ) =>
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
                .Select(masks =>
                    Systematic is null
                        ? masks
                        : masks with
                        {
                            Pattern = new PuncturingPattern(Systematic.Resized(space.Period), masks.Pattern.Parity),
                        }
                )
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

    private (MaskSet Masks, double Information)[] Score(List<MaskSet> field, double ebN0Db, int groups) =>
        [
            .. Workers
                .Map(field, settings.Threads, masks =>
                    (
                        masks,
                        information: cancellation.IsCancellationRequested
                            ? 0
                            : InformationExchange.Measure(
                                Trial(masks, groups),
                                ebN0Db,
                                groups,
                                settings with
                                {
                                    Seed = settings.Seed + groups,
                                }
                            )
                    )
                )
                .OrderByDescending(entry => entry.information),
        ];

    private BlerPoint ShortRun(MaskSet masks, double ebN0Db, long frames)
    {
        BlerPoint[] runs =
        [
            .. Enumerable
                .Range(0, Interleavers)
                .Select(index =>
                    BlerSimulator.Run(
                        Trial(masks, index),
                        ebN0Db,
                        StopRule.AfterFrames(frames),
                        settings with
                        {
                            Threads = 1,
                            Seed = settings.Seed + index,
                        },
                        cancellation
                    )
                ),
        ];
        return BlerPoint.Sum(runs);
    }
}
