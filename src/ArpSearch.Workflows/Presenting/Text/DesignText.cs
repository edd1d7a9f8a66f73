using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Designs as text for people.</summary>
internal static class DesignText
{
    public static string Table(IReadOnlyList<Design> designs)
    {
        Grid table = RankedDesigns.Table(designs);
        IEnumerable<string> notes = designs
            .DistinctBy(design => string.Join('\n', design.Notes))
            .SelectMany(
                design => design.Notes,
                (design, note) => $"note, the search that found {design.Code.Id}: {note}\n"
            );
        return $"{TextTable.Of(table)}{table.Caption}\n{string.Concat(notes)}";
    }

    public static string Details(Design design)
    {
        string facts = TextTable.Pairs(ResultText.Facts(design));
        string spectrum = design.Distance is null ? "" : $"\n{Spectrum(design.Distance)}";
        IEnumerable<string> curves = design
            .Bler.GroupBy(point => (point.Link, point.Fault))
            .Select(curve => $"\n{LinkText.Of(curve.First())}\n{Points(curve)}");
        IEnumerable<string> estimates = design
            .Estimates.GroupBy(point => (point.Link, point.Fault))
            .Select(curve => $"\n{EstimateText.Points([.. curve])}");
        return facts + spectrum + string.Concat(curves.Concat(estimates));
    }

    public static string Points(IEnumerable<BlerPoint> points) =>
        TextTable.Of(
            points,
            ("Eb/N0", point => Invariant($"{point.EbN0Db:0.00#}")),
            ("Es/N0", point => Invariant($"{point.EsN0Db:0.00#}")),
            ("frames", point => point.Frames),
            ("errors", point => point.Errors),
            ("BLER [95 %]", ResultText.Bler),
            ("BER [95 %]", ResultText.Ber),
            ("Mb/s", point => Invariant($"{point.InfoMbps:0.0}"))
        );

    public static string Stages(IEnumerable<StageCount> stages) =>
        TextTable.Of(stages, ("stage", stage => stage.Stage), ("in", stage => stage.In), ("out", stage => stage.Out))
        + "From bijection to quick-distance, a candidate is one shift of one layer; after that, a whole design.\n";

    /// <summary>One line about a design, given as its members.</summary>
    public static string Brief(IReadOnlyList<Design> members)
    {
        string distances = members is [{ Distance: { } distance }]
            ? $"distance {ResultText.Distance(distance)}, {ResultText.Count(distance.Spectrum[0])} codewords"
            : $"distances at most {string.Join(", ", members.Select(member => member.Distance?.Upper))}";
        return $"{members[0].Code.Id}: {distances}{OperatingText.Brief(members)}";
    }

    private static string Spectrum(DistanceEstimate distance) =>
        TextTable.Of(
            distance.Spectrum,
            ("weight", line => line.Weight),
            ("codewords", ResultText.Count),
            ("their input weight", line => line.InputWeight)
        );
}
