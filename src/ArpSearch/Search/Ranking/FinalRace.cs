using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Ranks the finalists by the Eb/N0 that they need at the target BLER, on noise that the search has not seen.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="effort">Core-seconds: nominal, or under a time budget real ones.</param>
/// <param name="slowness">Real over nominal seconds.</param>
internal sealed class FinalRace(SearchSpace space, double effort, double slowness)
{
    private const double ErrorsOfARound = 400;

    // Tied designs differ by less than this many standard deviations of their difference.
    private const double Significance = 2;

    // A design this close to the best in dB goes first if its distance is better.
    private const double NegligibleDb = 0.01;

    /// <summary>The yardstick of the latest run, if the first finalist reached its BLER in time.</summary>
    public Yardstick? Yardstick { get; private set; }

    /// <summary>
    /// The finalists, best first, each with its tier from 1. Without a race they keep their order, in no tier.
    /// </summary>
    public (int Index, int? Tier)[] Run(
        IReadOnlyList<Candidate> finalists,
        IReadOnlyList<TurboCode[]> codes,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        int threads = Limits.Threads(space.Options.Threads);
        SimulationSettings settings = space.Settings.Derive(1);
        double frameSeconds = Yardstick.FrameSeconds(codes[0], settings.Link);
        double frames = effort / slowness / frameSeconds / RaceSchedule.Rounds(codes.Count);
        Yardstick = Yardstick.Calibrate(
            codes[0],
            Yardstick.Reach(space, frames, ErrorsOfARound, space.Options.Objective.TargetBler),
            settings,
            cancellation
        );
        if (Yardstick is not Yardstick yardstick)
            return [.. finalists.Select((_, index) => (index, (int?)null))];

        Evidence[] priors = [.. finalists.Select((finalist, i) => yardstick.Prior(codes[i], finalist.Words, space))];
        var schedule = new RaceSchedule(space, yardstick, codes, priors, settings);
        double exposure = frames / yardstick.FramesForAnError(space.Bits);
        double SecondsLeft() => (effort / threads) - clock.Elapsed.TotalSeconds;
        if (space.Time is null)
            schedule.Spend(exposure, cancellation);
        else
            schedule.SpendAgainstTheClock(exposure, SecondsLeft, cancellation);
        return Ranked(finalists, schedule.Losses);
    }

    private static (int Index, int? Tier)[] Ranked(
        IReadOnlyList<Candidate> finalists,
        (double Db, double Deviation)[] losses
    )
    {
        List<int> rest = [.. Enumerable.Range(0, losses.Length).OrderBy(i => losses[i].Db + losses[i].Deviation)];
        List<(int Index, int? Tier)> ranked = [];
        for (int tier = 1; rest.Count > 0; tier++)
        {
            (double db, double deviation) = losses[rest[0]];
            int[] tied =
            [
                .. rest.Where(i =>
                    losses[i].Db - db
                    <= Math.Max(NegligibleDb, Significance * double.Hypot(deviation, losses[i].Deviation))
                ),
            ];
            int first = tied.Where(i => losses[i].Db + losses[i].Deviation <= db + deviation + NegligibleDb)
                .MinBy(i => finalists[i].Score.Order());
            ranked.AddRange(tied.OrderBy(i => i != first).Select(i => (i, (int?)tier)));
            rest.RemoveAll(tied.Contains);
        }

        return [.. ranked];
    }
}
