using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Ranks designs, each given as its members from the highest rate down, by a BLER race at that rate. Designs that the
/// race cannot separate keep the order in which they were given, unless the error floor separates them.
/// </summary>
/// <param name="TargetBler">The operating point.</param>
/// <param name="Settings">The seed and the threads.</param>
/// <param name="Effort">Core-seconds of a nominal machine.</param>
internal sealed record BlerRanking(double TargetBler, SimulationSettings Settings, double Effort)
{
    /// <summary>Waterfalls closer than this count as equal, however many frames could tell them apart.</summary>
    public const double ToleranceDb = 0.03;

    private const double BitsPerSecond = 1.8e8;
    private const double ErrorsWanted = 100;
    private const double HighestRaceBler = 0.1;

    /// <summary>The wall time available, if the frames are to be cut to the speed of this machine.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// The first <paramref name="top"/> designs, with ranks, tiers and a BLER point from noise that the race never saw.
    /// </summary>
    public Design[][] Run(IReadOnlyList<Design[]> designs, int top, CancellationToken cancellation)
    {
        designs = [.. WithoutSharedMembers(designs)];
        TurboCode[] codes = [.. designs.Select(members => members[0].Code)];
        double frames = Effort * BitsPerSecond / codes[0].K;

        // The race runs at the operating point if the frames allow enough errors there, and otherwise as low as they
        // do.
        double reachable = 2 * ErrorsWanted * codes.Length / frames;
        double level = Math.Clamp(reachable, TargetBler, Math.Max(TargetBler, HighestRaceBler));
        var clock = Stopwatch.StartNew();
        if (SnrSearch.Find(codes[0], level, 20, Settings, cancellation) is not RequiredSnr snr)
            return Ties.Numbered(designs.Take(top));
        if (Time is TimeSpan time)
        {
            double secondsLeft = Math.Max(0, (time - clock.Elapsed).TotalSeconds);
            double infoMbps = snr.Points.Max(point => point.InfoMbps);
            frames = Math.Min(frames, secondsLeft * infoMbps * 0.9e6 / codes[0].K);
        }

        frames = Math.Min(frames, 200 * ErrorsWanted * codes.Length / level);
        double ebN0Db = Math.Round(snr.EbN0Db, 2);
        var race = new Race(ebN0Db, Settings.Derive(1), (long)(0.6 * frames))
        {
            Tolerance = Math.Exp(snr.Slope * ToleranceDb),
        };
        (ErrorCounts Counts, int Tier)[] standings = race.Run(codes, cancellation);
        int[] tiers =
            level > TargetBler
                ? WithFloor(designs, standings, ebN0Db + (Math.Log(level / TargetBler) / snr.Slope))
                : [.. standings.Select(entry => entry.Tier)];
        int[] winners = [.. Enumerable.Range(0, codes.Length).OrderBy(i => tiers[i]).Take(top)];
        StopRule stop = StopRule.AfterFrames(Math.Max(32, (long)(0.4 * frames / winners.Length)));
        return Ties.Numbered(winners.Select(WithResults));

        Design[] WithResults(int design)
        {
            BlerPoint fresh = BlerSimulator.Extend(
                codes[design],
                ebN0Db,
                stop,
                Settings.Derive(2),
                default,
                cancellation
            );
            Design[] members =
            [
                .. designs[design].Select(member => member with { Tier = tiers[design] + 1, Bler = [] }),
            ];
            if (fresh.Frames > 0)
                members[0] = members[0] with { Bler = [fresh] };
            return members;
        }
    }

    /// <summary>
    /// Leaves out a family that has a member in common with an earlier one, since a design has one rank and one family.
    /// </summary>
    public static IEnumerable<Design[]> WithoutSharedMembers(IEnumerable<Design[]> designs)
    {
        HashSet<string> taken = [];
        foreach (Design[] members in designs)
        {
            string[] ids = [.. members.Select(member => member.Code.Id)];
            if (members.Length > 1 && taken.Overlaps(ids))
                continue;
            taken.UnionWith(ids);
            yield return members;
        }
    }

    /// <summary>
    /// Below the race's reach, a design fails by its waterfall, taken as parallel to the leader's, plus its union
    /// bound. One whose floor makes that half as much again as the best sum drops behind all the others.
    /// </summary>
    private int[] WithFloor(IReadOnlyList<Design[]> designs, (ErrorCounts Counts, int Tier)[] standings, double ebN0Db)
    {
        static double Bler(ErrorCounts counts) => (counts.Errors + 0.5) / (counts.Frames + 1);
        double leader = standings.Where(entry => entry.Tier == 0).Average(entry => Bler(entry.Counts));
        double Waterfall((ErrorCounts Counts, int Tier) entry) =>
            TargetBler * (entry.Tier == 0 ? 1 : Bler(entry.Counts) / leader);
        double Floor(Design design) =>
            design.Distance is { } distance ? UnionBound.Bler(design.Code, distance.Spectrum, ebN0Db) : 0;

        double[] floors = [.. designs.Select(members => Floor(members[0]))];
        double[] sums = [.. standings.Select((entry, i) => floors[i] + Waterfall(entry))];
        double least = sums.Min();
        double StepsBehind(int i) =>
            sums[i] > 1.5 * least && floors[i] > sums[i] / 3 ? Math.Ceiling(Math.Log(sums[i] / least, 1.5)) : 0;

        (double StepsBehind, int Tier)[] keys = [.. standings.Select((entry, i) => (StepsBehind(i), entry.Tier))];
        return [.. keys.Select(key => keys.Distinct().Count(other => other.CompareTo(key) < 0))];
    }
}
