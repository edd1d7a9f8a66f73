using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Chooses by simulation the order in which a family's rates fill the first parity. The evolution may race only
/// some rates, so its changes can leave another with a waterfall that comes half a dB late.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="interleaver">One with the connections that the family will have.</param>
/// <param name="effort">Nominal core-seconds.</param>
internal sealed class AdditionOrder(SearchSpace space, Interleaver interleaver, double effort)
{
    private const int MostCandidates = 8;
    private const double Level = 0.2;
    private const int CalibrationErrors = 40;
    private const int FewestFrames = 128;
    private const int MostBits = 4_000_000;

    // Masks whose waterfall is this close to the earliest are ranked by their spectrum.
    private const double ToleranceDb = 0.02;

    private readonly SimulationSettings settings = space.Settings.Derive(3);

    /// <summary>The same rates, still nested. Pinned masks stay, as do all if the effort would show nothing.</summary>
    public MaskSet[] Choose(MaskSet[] family, CancellationToken cancellation)
    {
        if (space.Masks is not null || space.Rates.Count == 1)
            return family;
        int period = family.Select(set => set.Pattern.Period).Aggregate(1, Arithmetic.Lcm);
        MaskSet[] resized = [.. family.Select(set => set.Resized(period))];
        int[] counts = [.. resized.Select(set => set.Pattern.Parity[0].Ones)];
        int additions = counts.Where(count => count < period).DefaultIfEmpty().Max() - counts[0];
        double affordable = effort * SimulationCost.FramesPerSecond(Code(resized[0]), settings.Link);
        double frames = Math.Min(affordable / Math.Max(1, additions) / MostCandidates, MostBits / space.Bits);
        if (additions <= 0 || frames < Math.Min(FewestFrames, MostBits / space.Bits))
            return family;

        List<MaskSet> chain = [resized[0]];
        while (chain.Count <= additions)
        {
            if (cancellation.IsCancellationRequested)
                return family;
            chain.Add(Best(NestedMasks.ParityAdditions(chain[^1], stream: 0), (long)frames, cancellation));
        }

        MaskSet Reordered(MaskSet set, int count) =>
            count == period ? set : set.WithParity(0, chain[count - counts[0]].Pattern.Parity[0]);
        return [.. resized.Zip(counts, Reordered)];
    }

    private MaskSet Best(IEnumerable<MaskSet> additions, long frames, CancellationToken cancellation)
    {
        MaskSet[] candidates = [.. additions.OrderBy(masks => masks.Spectrum()!.UnionSum).Take(MostCandidates)];
        if (SnrSearch.Find(Code(candidates[0]), Level, CalibrationErrors, settings, cancellation) is not { } snr)
            return candidates[0];
        StopRule stop = StopRule.AfterFrames(frames);
        long[] errors =
        [
            .. candidates.Select(masks =>
                BlerSimulator.Extend(Code(masks), snr.EbN0Db, stop, settings, default, cancellation).Errors
            ),
        ];
        long fewest = errors.Min();
        double limit = (fewest * Math.Exp(snr.Slope * ToleranceDb)) + (2 * Math.Sqrt(fewest + 1));
        return candidates[Array.FindIndex(errors, count => count <= Math.Max(fewest, limit))];
    }

    private TurboCode Code(MaskSet masks) => space.Codes([masks], interleaver)[0];
}
