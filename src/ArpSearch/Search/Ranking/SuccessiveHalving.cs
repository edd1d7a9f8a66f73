using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Spends simulation on the designs that might still be the best. Each round takes half as many, those with the best
/// optimistic bound, and gives them twice the exposure on common noise. Designs with earlier evidence compete as they
/// are.
/// </summary>
internal static class SuccessiveHalving
{
    private const double Optimism = -1.5;

    public static int Rounds(int entrants, int last) =>
        1 + (int)Math.Ceiling(Math.Log2(Math.Max(1.0, (double)entrants / last)));

    /// <summary>
    /// Every round costs <paramref name="roundExposure"/>, summed over its designs. It ends with the last entrants.
    /// </summary>
    public static void Run(
        Yardstick yardstick,
        IReadOnlyList<TurboCode[]> designs,
        Evidence[] evidence,
        (int First, int Last) entrants,
        double roundExposure,
        SimulationSettings settings,
        CancellationToken cancellation
    )
    {
        int threads = Limits.Threads(settings.Threads);
        for (int round = 0; round < Rounds(entrants.First, entrants.Last); round++)
        {
            int count = Math.Min(designs.Count, Math.Max(entrants.Last, (entrants.First + (1 << round) - 1) >> round));
            int[] chosen =
            [
                .. Enumerable.Range(0, designs.Count).OrderBy(i => yardstick.Bound(evidence[i], Optimism)).Take(count),
            ];
            bool sideBySide = count >= 2 * threads || count % threads == 0;
            SimulationSettings noise = settings.Derive(round) with { Threads = sideBySide ? 1 : threads };
            Workers.Map(chosen, sideBySide ? threads : 1, i =>
                evidence[i] = yardstick.Extend(evidence[i], designs[i], roundExposure / count, noise, cancellation)
            );
        }
    }
}
