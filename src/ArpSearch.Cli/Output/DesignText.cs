using ArpSearch.Distance;
using ArpSearch.Formats;
using ArpSearch.Formats.Reports;
using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Cli.Output;

/// <summary>Designs as text for people.</summary>
internal static class DesignText
{
    public static string Table(IReadOnlyList<Design> designs) => TextTable.Of(DesignSection.Ranked(designs));

    public static string Details(Design design)
    {
        DistanceEstimate? distance = design.Distance;
        string text = TextTable.Pairs(Wording.Facts(design));
        if (distance is not null)
        {
            text +=
                "\n"
                + TextTable.Of(
                    distance.Spectrum,
                    ("weight", line => line.Weight),
                    ("codewords", Wording.Count),
                    ("their input weight", line => line.InputWeight)
                );
        }

        return text
            + string.Concat(
                design
                    .Bler.GroupBy(point => Wording.Conditions(point.Settings))
                    .Select(curve => $"\n{curve.Key}\n{Points(curve)}")
            );
    }

    public static string Points(IEnumerable<BlerPoint> points) =>
        TextTable.Of(
            points,
            ("Eb/N0", point => Invariant($"{point.EbN0Db:0.00#}")),
            ("Es/N0", point => Invariant($"{point.EsN0Db:0.00#}")),
            ("frames", point => point.Frames),
            ("errors", point => point.Errors),
            ("BLER [95 %]", Wording.Bler),
            ("BER [95 %]", Wording.Ber),
            ("Mb/s", point => Invariant($"{point.InfoMbps:0.0}"))
        );

    public static string Funnel(IEnumerable<(string Name, long In, long Out)> stages) =>
        TextTable.Of(stages, ("stage", stage => stage.Name), ("in", stage => stage.In), ("out", stage => stage.Out))
        + "From bijection to quick-distance, a candidate is one shift of one layer; after that, a whole design.\n";

    /// <summary>One line about a design, given as its members.</summary>
    public static string Brief(IReadOnlyList<Design> members) =>
        members is [{ Distance: { } distance } only]
            ? $"{only.Code.Id}: distance {Wording.Distance(distance)}, {Wording.Count(distance.Spectrum[0])} codewords"
            : $"{members[0].Code.Id}: distances at most {string.Join(", ", members.Select(member => member.Distance?.Upper))}";
}
