using ArpSearch.Distance;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Both bounds on a distance, with the spectrum and the witness.</summary>
internal sealed class DistanceJson(DistanceEstimate distance)
{
    public int Upper => distance.Upper;

    public int? Lower => distance.Lower > 0 || distance.IsExact ? distance.Lower : null;

    public bool Exact => distance.IsExact;

    public string Method => distance.Method;

    public int? Estimate => distance.ImpulseEstimate;

    public IEnumerable<Line> Spectrum =>
        distance.Spectrum.Select(line => new Line(line.Weight, line.Count, line.IsExact, line.InputWeight));

    public IReadOnlyList<int> Witness => distance.Witness;

    internal sealed record Line(int Weight, long Count, bool Exact, long InputWeight);
}
