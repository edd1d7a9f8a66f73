using ArpSearch.Search;

namespace ArpSearch.Workflows.Running;

/// <summary>What searches need when they run one after another.</summary>
/// <param name="Time">The wall time to expect on an ordinary machine.</param>
/// <param name="SafeTime">A time limit that a machine of half that speed still keeps.</param>
/// <param name="Megabytes">A memory limit that they keep.</param>
/// <param name="Caveat">Why even the safe time may be too short, if so.</param>
internal sealed record PlanCost(TimeSpan Time, TimeSpan SafeTime, long Megabytes, string? Caveat)
{
    // Work that is counted in attempts takes longer on a slower or shared core; a time budget is only overrun a little.
    private const double WorkMargin = 3,
        BudgetMargin = 1.3;

    private const double SpareSeconds = 600,
        MostSeconds = 100 * 365 * 86_400.0;

    private const string Unforeseeable =
        "the time of an exhaustive search is only a guess. If it is cut off, submit the plan again, and it goes on.";

    public static PlanCost Of(IEnumerable<SearchSpace> spaces)
    {
        SearchCost[] searches = [.. spaces.Select(space => new SearchCost(space))];
        double seconds = searches.Sum(search => search.Seconds(1, 1));
        double safeSeconds = searches.Sum(search => search.Seconds(WorkMargin, BudgetMargin)) + SpareSeconds;
        return new PlanCost(
            TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)),
            TimeSpan.FromSeconds(Math.Min(safeSeconds, MostSeconds)),
            searches.Select(search => search.Megabytes).DefaultIfEmpty().Max(),
            searches.Any(search => search.IsOpenEnded) ? Unforeseeable : null
        );
    }
}
