using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// Makes a ranking agree with the fresh counts that are shown beside it. Designs are given as their members, best
/// first, and the first member has the count.
/// </summary>
internal static class Ties
{
    /// <summary>
    /// Numbers the designs and their tiers. Two tiers of a race stay apart only if no design of the later has a lower
    /// BLER on fresh noise than one of the earlier: where the two measurements disagree, the designs are tied.
    /// </summary>
    public static Design[][] Numbered(IEnumerable<Design[]> ranked)
    {
        Design[][] designs = [.. ranked];
        double?[] rates = [.. designs.Select(members => CountOf(members)?.Bler)];
        int[] tiers = new int[designs.Length];
        for (int i = 1; i < designs.Length; i++)
        {
            bool raceSeparates =
                designs[..i].Max(members => members[0].Tier) < designs[i..].Min(members => members[0].Tier);
            bool countsObject = rates[..i].Max() > rates[i..].Min();
            tiers[i] = tiers[i - 1] + (raceSeparates && !countsObject ? 1 : 0);
        }

        Design Placed(Design member, int i) =>
            member with
            {
                Rank = i + 1,
                Tier = member.Tier is null ? null : tiers[i] + 1,
                IsTied = member.Tier is not null && tiers.AsSpan().Count(tiers[i]) > 1,
            };
        return [.. designs.Select((members, i) => members.Select(member => Placed(member, i)).ToArray())];
    }

    /// <summary>Puts a design first whose fresh count is significantly better than that of the race's winner.</summary>
    public static IEnumerable<Design[]> WithClearWinnerFirst(Design[][] ranked)
    {
        Design[]? best = ranked.MinBy(members => CountOf(members)?.Bler ?? 1);
        bool isClear =
            best is not null
            && CountOf(best) is BlerPoint better
            && CountOf(ranked[0]) is BlerPoint first
            && Race.Trails(first.Counts, better.Counts, tolerance: 1);
        return ranked.OrderBy(members => isClear && members != best);
    }

    private static BlerPoint? CountOf(Design[] members) => members[0].Bler is [BlerPoint first, ..] ? first : null;
}
