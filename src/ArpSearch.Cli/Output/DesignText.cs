using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Formats;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Cli.Output;

/// <summary>Designs as text for people.</summary>
internal static class DesignText
{
    public static string Table(IReadOnlyList<Design> designs) => TextTable.Of(
        designs,
        ("rank", design => $"{design.Rank}{(DesignJson.IsTied(design, designs) ? $" (tie {design.Tier})" : "")}"),
        ("id", design => design.Code.Id),
        ("K", design => design.Code.K),
        ("rate", design => design.Code.Rate),
        ("Q", design => (design.Code.Interleaver as ArpInterleaver)?.Q),
        ("span", design => design.Code.Interleaver.Span()),
        ("girth", design => design.Code.Interleaver.CorrelationGirth()),
        ("distance", design => Wording.Distance(design.Distance)),
        ("codewords", design => Wording.Count(design.Distance?.Spectrum[0])),
        ("Eb/N0", design => design.Bler is [.., BlerPoint point] ? point.EbN0Db : null),
        ("BLER [95 %]", design => design.Bler is [.., BlerPoint point] ? $"{Wording.Bler(point)} {point.Errors}/{point.Frames}" : null));

    public static string Details(Design design)
    {
        TurboCode code = design.Code;
        DistanceEstimate? distance = design.Distance;
        string text = TextTable.Pairs(
            ("id", code.Id),
            ("code", $"K = {code.K}, N = {code.N}, rate {code.Rate}, {Names.Of(code.Termination)}"),
            ("fillers", code.Filling is { } filling ? $"{filling.Count}, by filling method {(int)filling.Method}" : null),
            ("interleaver", Wording.Interleaver(code.Interleaver)),
            ("as an ARP", code.Interleaver is QppInterleaver { Period: <= Limits.MaxPeriod } qpp ? Wording.Interleaver(qpp.ToArp()) : null),
            ("polynomials", Wording.Polynomials(code.Constituent)),
            ("bits sent", code.Selection.ToString()),
            ("span", $"{code.Interleaver.Span()} of at most {InterleaverSpan.UpperBound(code.Interleaver.Length)}"),
            ("girth", $"{code.Interleaver.CorrelationGirth()}"),
            ("parallelism", string.Join(", ", code.Interleaver.ParallelismDegrees())),
            ("distance", distance is null ? null : Wording.Distance(distance)),
            ("method", distance?.Method),
            ("estimate", distance?.ImpulseEstimate is int estimate ? $"{estimate} by error impulse; this is no bound" : null),
            ("witness", distance is null ? null : string.Join(' ', distance.Witness)));
        if (distance is not null)
            text += "\n" + TextTable.Of(distance.Spectrum, ("weight", line => line.Weight), ("codewords", Wording.Count), ("their input weight", line => line.InputWeight));
        return text + string.Concat(design.Bler.GroupBy(point => Wording.Conditions(point.Settings)).Select(curve => $"\n{curve.Key}\n{Points(curve)}"));
    }

    public static string Points(IEnumerable<BlerPoint> points) => TextTable.Of(
        points,
        ("Eb/N0", point => Invariant($"{point.EbN0Db:0.00#}")),
        ("Es/N0", point => Invariant($"{point.EsN0Db:0.00#}")),
        ("frames", point => point.Frames),
        ("errors", point => point.Errors),
        ("BLER [95 %]", Wording.Bler),
        ("BER [95 %]", Wording.Ber),
        ("Mb/s", point => Invariant($"{point.InfoMbps:0.0}")));

    public static string Funnel(IEnumerable<(string Name, long In, long Out)> stages) =>
        TextTable.Of(stages, ("stage", stage => stage.Name), ("in", stage => stage.In), ("out", stage => stage.Out));

    /// <summary>One line about a design, given as its members.</summary>
    public static string Brief(IReadOnlyList<Design> members) => members is [{ Distance: { } distance } only]
        ? $"{only.Code.Id}: distance {Wording.Distance(distance)}, {Wording.Count(distance.Spectrum[0])} codewords"
        : $"{members[0].Code.Id}: distances at most {string.Join(", ", members.Select(member => member.Distance?.Upper))}";
}
