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
    private const int LastEntrants = 3;
    private const double FloorShare = 0.5;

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
        double frameSeconds = Yardstick
            .Probes(codes[0].Length)
            .Sum(rate => 1 / SimulationCost.FramesPerSecond(codes[0][rate], settings.Decoder));
        int rounds = SuccessiveHalving.Rounds(codes.Count, LastEntrants);
        double frames = effort / slowness / frameSeconds / rounds;
        Yardstick = Yardstick.Calibrate(
            codes[0],
            Yardstick.Reach(space, frames, ErrorsOfARound, space.Options.TargetBler),
            settings,
            cancellation
        );
        if (Yardstick is not Yardstick yardstick)
            return [.. finalists.Select((_, index) => (index, (int?)null))];

        Evidence[] evidence = [.. finalists.Select((finalist, i) => yardstick.Prior(codes[i], finalist.Words, space))];
        double exposure = Math.Max(3 * codes.Count, frames / yardstick.FramesForAnError(space.Bits));
        void Race(double length, int pass) =>
            SuccessiveHalving.Run(
                yardstick,
                codes,
                evidence,
                (codes.Count, LastEntrants),
                length,
                settings.Derive(pass),
                cancellation
            );

        double floorShare = space.HasDeepTarget && Yardstick.NeedsFloors(space, yardstick.Level) ? FloorShare : 0;
        void TryFloors(double floorFrames)
        {
            var trial = new FloorTrial(space, yardstick);
            if (floorShare > 0)
                evidence = trial.Run(codes, evidence, floorFrames, settings.Derive(2), cancellation);
        }

        if (space.Time is null)
        {
            Race(Math.Max(3 * codes.Count, (1 - floorShare) * exposure), pass: 0);
            TryFloors(floorShare * rounds * frames);
            return Ranked(finalists, [.. evidence.Select(yardstick.Loss)]);
        }

        // Against the clock, a short pass shows what this machine gets through.
        double Left() => (effort / threads) - clock.Elapsed.TotalSeconds;
        double before = Left();
        exposure = Math.Max(3 * codes.Count, exposure / 6);
        Race(exposure, pass: 0);
        double exposureOfASecond = exposure / (before - Left());
        TryFloors(floorShare * Left() * exposureOfASecond * rounds * yardstick.FramesForAnError(space.Bits));
        exposure = 0.9 * Left() * exposureOfASecond;
        if (exposure > 3 * codes.Count)
            Race(exposure, pass: 1);
        return Ranked(finalists, [.. evidence.Select(yardstick.Loss)]);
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
