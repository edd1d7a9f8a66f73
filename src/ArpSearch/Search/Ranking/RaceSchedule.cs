using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>Shares the final race's simulation between the finalists' waterfalls and their floors.</summary>
/// <param name="space">The search's options.</param>
/// <param name="yardstick">Where the waterfalls are measured.</param>
/// <param name="codes">Each finalist's rates.</param>
/// <param name="priors">What each finalist's light words tell.</param>
/// <param name="settings">The link, and the race's own noise.</param>
internal sealed class RaceSchedule(
    SearchSpace space,
    Yardstick yardstick,
    IReadOnlyList<TurboCode[]> codes,
    Evidence[] priors,
    SimulationSettings settings
)
{
    private const int LastEntrants = 3;
    private const double ShareOfDeepFloors = 0.5;
    private const double FirstPassShare = 1.0 / 6;

    private readonly int leastExposure = 3 * codes.Count;
    private Evidence[] evidence = priors;

    /// <summary>By finalist: the dB that it needs beyond the reference design.</summary>
    public (double Db, double Deviation)[] Losses => [.. evidence.Select(yardstick.Loss)];

    private double FloorShare =>
        space.HasDeepTarget && Yardstick.NeedsFloors(space, yardstick.Level) ? ShareOfDeepFloors : 0;

    public static int Rounds(int finalists) => SuccessiveHalving.Rounds(finalists, LastEntrants);

    /// <summary>Spends so much exposure for each round, whatever the time that it takes.</summary>
    public void Spend(double exposure, CancellationToken cancellation)
    {
        Race(Math.Max(leastExposure, (1 - FloorShare) * exposure), pass: 0, cancellation);
        TryFloors(FloorShare * exposure, cancellation);
    }

    /// <summary>A short pass shows what this machine gets through, and the rest fills the time.</summary>
    public void SpendAgainstTheClock(double nominalExposure, Func<double> secondsLeft, CancellationToken cancellation)
    {
        double before = secondsLeft();
        double first = Math.Max(leastExposure, FirstPassShare * nominalExposure);
        Race(first, pass: 0, cancellation);
        double exposureOfASecond = first / (before - secondsLeft());
        TryFloors(FloorShare * secondsLeft() * exposureOfASecond, cancellation);
        double rest = 0.9 * secondsLeft() * exposureOfASecond;
        if (rest > leastExposure)
            Race(rest, pass: 1, cancellation);
    }

    private void Race(double exposure, int pass, CancellationToken cancellation) =>
        SuccessiveHalving.Run(
            yardstick,
            codes,
            evidence,
            (codes.Count, LastEntrants),
            exposure,
            settings.Derive(pass),
            cancellation
        );

    /// <summary>Takes as many frames as a race of that exposure.</summary>
    private void TryFloors(double exposure, CancellationToken cancellation)
    {
        if (FloorShare == 0)
            return;
        double frames = exposure * Rounds(codes.Count) * yardstick.FramesForAnError(space.Bits);
        evidence = new FloorTrial(space, yardstick).Run(codes, evidence, frames, settings.Derive(2), cancellation);
    }
}
