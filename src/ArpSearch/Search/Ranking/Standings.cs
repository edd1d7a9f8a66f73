namespace ArpSearch.Search;

/// <summary>The objective: the order of candidates that were measured with the same effort.</summary>
internal static class Standings
{
    /// <summary>Best first. Meeting the least distances goes before all else.</summary>
    public static List<Candidate> Order(SearchSpace space, IReadOnlyList<Candidate> field) =>
        space.DesignsForBler
            ? [.. field.OrderBy(candidate => (candidate.Score.Shortfall, Loss(space, candidate, field).Db))]
            : [.. field.OrderBy(candidate => candidate.Score.Order())];

    /// <summary>
    /// The mean Eb/N0 over the targets and rates, with its standard deviation. The rest of the curve breaks near ties. A family also pays whatever its worst rate is
    /// shown to lose against the best of the field there, so that no rate is sacrificed to the others.
    /// </summary>
    public static (double Db, double Deviation) Loss(
        SearchSpace space,
        Candidate candidate,
        IReadOnlyList<Candidate> field
    )
    {
        NeededSnr[] needs = candidate.Needs;
        double ofRest = space.Tuning.RestOfCurve * Math.Min(2, space.Targets.Count);
        double Behind(NeededSnr own, int rate) =>
            field.Max(other =>
                own.Mean - other.Needs[rate].Mean - (2 * double.Hypot(own.Deviation, other.Needs[rate].Deviation))
            );
        double sacrifice = needs.Length == 1 ? 0 : Math.Max(0, needs.Select(Behind).Max());
        return (
            needs.Average(own => own.Mean + (ofRest * own.Rest)) + sacrifice,
            Math.Sqrt(needs.Sum(own => own.Deviation * own.Deviation)) / needs.Length
        );
    }
}
