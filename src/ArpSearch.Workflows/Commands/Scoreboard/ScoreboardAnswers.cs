using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>A design or family that may be set against a published one.</summary>
/// <param name="Members">Highest rate first.</param>
/// <param name="Run">The search that found it, if that is known.</param>
internal sealed record Answer(TurboCode[] Members, RunRecord? Run);

/// <summary>Finds the designs that have a published one's K and rates.</summary>
internal static class ScoreboardAnswers
{
    /// <summary>The first of a table's, with the last search of a plan that fits it.</summary>
    public static Answer? InTable(TurboCode[] published, IEnumerable<TurboCode[]> table, IEnumerable<RunRecord> plan)
    {
        bool Fits(RunRecord run) =>
            run.Request.K == published[0].K
            && run.Request.Rates.ToHashSet().SetEquals(published.Select(code => code.Rate));

        TurboCode[]? members = table.FirstOrDefault(family => HaveTheSameSizes(family, published));
        return members is null ? null : new Answer(members, plan.LastOrDefault(Fits));
    }

    /// <summary>
    /// The winner of the latest search, one for BLER if there is one. To measure several and keep the best would favour
    /// the one that the noise flattered.
    /// </summary>
    public static Answer? LatestWinner(Database database, TurboCode[] published) =>
        Stored(database, published)
            .GroupBy(found => found.Run.Id)
            .Select(run => run.MinBy(found => found.Members[0].Rank ?? int.MaxValue))
            .OrderBy(found => found.Run.Request.IsForBler)
            .Select(found => new Answer(Codes(found.Members), found.Run))
            .LastOrDefault();

    /// <summary>Every stored one, by the order of the runs. Searches from a known design do not count.</summary>
    public static IEnumerable<(Design[] Members, RunRecord Run)> Stored(Database database, TurboCode[] published) =>
        from run in new RunStore(database).All()
        where run.Request.K == published[0].K && run.Request.Start is null
        from members in Families(database, run)
        where HaveTheSameSizes(Codes(members), published)
        select (members, run);

    public static TurboCode[] Codes(IEnumerable<Design> members) => [.. members.Select(member => member.Code)];

    private static bool HaveTheSameSizes(TurboCode[] ours, TurboCode[] published) =>
        ours.Select(code => (code.K, code.N)).SequenceEqual(published.Select(code => (code.K, code.N)));

    /// <summary>What a run ranked, or all that it found if that missed its constraints.</summary>
    private static IEnumerable<Design[]> Families(Database database, RunRecord run) =>
        new RunStore(database)
            .Findings(run.Id)
            .Where(found => found.Rank is not null || run.Status == RunStatus.Unmet)
            .Select(found => new DesignStore(database).Load(found.Design, run.Id))
            .GroupBy(design => design.Family ?? design.Code.Id)
            .Select(family => family.OrderBy(member => member.Code.N).ToArray());
}
