using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// Finds the code with the lowest BLER at one SNR. All meet the same noise, in rounds of growing length, and a code
/// drops out once it is significantly behind the leader.
/// </summary>
/// <param name="EbN0Db">The SNR.</param>
/// <param name="Settings">The conditions, and the seed of the common noise.</param>
/// <param name="FrameBudget">The most frames, over all codes.</param>
internal sealed record Race(double EbN0Db, SimulationSettings Settings, long FrameBudget)
{
    /// <summary>The factor by which each round adds to the frames.</summary>
    public const double Growth = 1.4;

    // Standard deviations by which a code must trail. It is tested in every round against the luckiest rival, so the
    // threshold is stricter than that of a single comparison.
    private const double Significance = 3;

    /// <summary>A code stays in unless its BLER is shown to be more than this many times the leader's.</summary>
    public double Tolerance { get; init; } = 1;

    /// <summary>
    /// Whether, for the tolerance, the first counts show a significantly higher BLER than the second.
    /// </summary>
    public static bool Trails(ErrorCounts code, ErrorCounts leader, double tolerance)
    {
        // Given all the errors, the code's share of them is binomial. Common noise only makes the test more cautious.
        double errors = code.Errors + leader.Errors;
        double share = tolerance * code.Frames / ((tolerance * code.Frames) + leader.Frames);
        return errors > 0
            && code.Errors - 0.5 - (errors * share) > Significance * Math.Sqrt(errors * share * (1 - share));
    }

    /// <summary>
    /// Each code's counts, and its tier: 0 for all still in at the end, which are tied, and then one more for each
    /// group that trails the best of the group before.
    /// </summary>
    public (ErrorCounts Counts, int Tier)[] Run(IReadOnlyList<TurboCode> codes, CancellationToken cancellation)
    {
        var counts = new ErrorCounts[codes.Count];
        List<int> running = [.. Enumerable.Range(0, codes.Count)];
        long frames = 0;
        while (running.Count > 1 && !cancellation.IsCancellationRequested)
        {
            long left = FrameBudget - counts.Sum(count => count.Frames);
            long more = Math.Min(Math.Max(64, (long)(frames * (Growth - 1))), left / running.Count);
            if (more < 1)
                break;
            frames += more;

            // The leader is part of every comparison, and these are sharpest when it has √rivals times the frames of
            // each rival.
            int leader = Leader(running, counts);
            int rivals = running.Count - 1;
            long leaderFrames = Math.Min(
                (long)(frames * Math.Sqrt(rivals)),
                counts[leader].Frames + left - (more * rivals)
            );
            int[] order = [.. running.OrderBy(code => code != leader)];
            SimulationSettings each = Settings with { Threads = ThreadsEach(running.Count) };
            ErrorCounts Extend(int code)
            {
                StopRule stop = StopRule.AfterFrames(code == leader ? leaderFrames : frames);
                return BlerSimulator.Extend(codes[code], EbN0Db, stop, each, counts[code], cancellation).Counts;
            }

            ErrorCounts[] round = Workers.Map(order, Settings.Threads, Extend);
            foreach ((int code, ErrorCounts count) in order.Zip(round))
                counts[code] = count;
            running = Contenders(running, counts);
        }

        int[] tiers = new int[codes.Count];
        List<int> rest = [.. Enumerable.Range(0, codes.Count).Except(running)];
        for (int tier = 1; rest.Count > 0; tier++)
        {
            rest.ForEach(code => tiers[code] = tier);
            rest = [.. rest.Except(Contenders(rest, counts))];
        }

        return [.. counts.Zip(tiers)];
    }

    private static int Leader(List<int> codes, ErrorCounts[] counts) =>
        codes.MinBy(code => (counts[code].Errors + 0.5) / (counts[code].Frames + 1));

    private int ThreadsEach(int running) => (Limits.Threads(Settings.Threads) + running - 1) / running;

    private List<int> Contenders(List<int> codes, ErrorCounts[] counts)
    {
        ErrorCounts leader = counts[Leader(codes, counts)];
        return [.. codes.Where(code => !Trails(counts[code], leader, Tolerance))];
    }
}
