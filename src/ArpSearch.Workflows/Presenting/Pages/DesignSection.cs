using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Presenting;

/// <summary>What a report says of the designs of one K and rate.</summary>
/// <param name="Designs">Best first.</param>
/// <param name="Curves">The waterfalls by link, a baseline among them.</param>
internal sealed record DesignSection(IReadOnlyList<Design> Designs, IReadOnlyList<LinkCurves> Curves)
{
    public string? Label { get; init; }

    public IReadOnlyList<string> Commands { get; init; } = [];

    public IReadOnlyList<StageCount> Stages { get; init; } = [];

    /// <summary>When the best design's search met each of its designs, and how long it searched.</summary>
    public IReadOnlyList<(double Seconds, int Distance)> Progress { get; init; } = [];

    public double Seconds { get; init; }

    private TurboCode Best => Designs[0].Code;

    private string Anchor => $"k{Best.K}-n{Best.N}";

    public static Section Overview(IReadOnlyList<DesignSection> sections) =>
        new(
            "overview",
            "Overview by K and rate",
            [
                Grid.Of(
                    "The best design of each.",
                    sections,
                    ("K, rate", section => $"{section.Best.K}, {section.Best.Rate}"),
                    ("label", section => section.Label),
                    ("id", section => section.Best.Id),
                    ("distance", section => ResultText.Distance(section.Designs[0].Distance)),
                    ("codewords", section => ResultText.Count(section.Designs[0].Distance?.Spectrum[0])),
                    ("span", section => section.Best.Interleaver.Span()),
                    ("girth", section => section.Best.Interleaver.CorrelationGirth()),
                    ("notes", section => string.Join(' ', section.Designs[0].Notes))
                ) with
                {
                    Links = [.. sections.Select(section => section.Anchor)],
                },
            ],
            [],
            [],
            []
        );

    public Section ToSection()
    {
        string title = $"K = {Best.K}, rate {Best.Rate}{(Label is null ? "" : $": {Label}")}";
        Grid facts = Grid.Of(
            "The best design.",
            ResultText.Facts(Designs[0]),
            ("", fact => fact.Name),
            ("", fact => fact.Value)
        );
        Grid stages = Grid.Of(
            "The search's funnel. From bijection to quick distance, a candidate is one shift of one layer.",
            Stages,
            ("stage", stage => stage.Stage),
            ("in", stage => stage.In),
            ("out", stage => stage.Out)
        );
        Grid[] details = Array.FindAll(
            [stages, .. Curves.SelectMany(same => Curve.Tables(same.Curves, same.Caption))],
            grid => grid.Rows.Count > 0
        );
        return new Section(Anchor, title, [RankedDesigns.Table(Designs), facts], [.. Figures()], details, Commands)
        {
            Notes = [.. Designs.SelectMany(design => design.Notes).Distinct()],
        };
    }

    private Figure Waterfalls(string name, LinkCurves same)
    {
        List<Formula> formulas = same.Link.IsBinaryAwgn ? [Formula.Limit(Best)] : [];
        string caption =
            $"BLER with its intervals ({same.Caption}). Points too far apart for a straight line are not joined.";
        if (same.Link.IsBinaryAwgn && Designs[0].Distance is { } distance)
        {
            formulas.Add(new("union bound", snr => UnionBound.Bler(Best, distance.Spectrum, snr), IsFloor: true));
            caption +=
                " The union bound sums the best design's known spectrum, and estimates its floor; it may lie below the plot.";
        }

        return new Figure(name, caption, OxyChart.Svg(Plots.Bler(same.Caption, same.Curves, formulas)));
    }

    private IEnumerable<Figure> Figures()
    {
        DistanceEstimate? distance = Designs[0].Distance;
        // A lone point of another link is left to the tables.
        static int Drawn(Curve curve) => curve.Estimates.Count + curve.Points.Count(point => point.Errors > 0);
        foreach ((int index, LinkCurves same) in Curves.Index())
        {
            if (same.Curves.Any(curve => Drawn(curve) > Math.Min(index, 1)))
                yield return Waterfalls(index == 0 ? $"{Anchor}-bler" : $"{Anchor}-bler-{index + 1}", same);
        }

        if (distance is not null)
        {
            yield return new Figure(
                $"{Anchor}-spectrum",
                "The distance spectrum. A filled marker is an exact count; an open one is a lower bound.",
                OxyChart.Svg(Plots.Spectrum([(null, distance.Spectrum)]))
            );
        }

        yield return new Figure(
            $"{Anchor}-interleaver",
            "The interleaver, or the first corner of a long one.",
            OxyChart.Svg(Plots.Scatter(Best.Interleaver))
        );
        if (Best is { Interleaver: ArpInterleaver arp, Selection: PuncturingPattern masks })
        {
            yield return new Figure(
                $"{Anchor}-protograph",
                "Masks and protograph over one period. Filled squares are sent. "
                    + "Each line joins a layer to the data that it reads, in orange if that is punctured.",
                ProtographFigure.Draw(arp, masks)
            );
        }

        if (Progress.Count > 0)
        {
            yield return new Figure(
                $"{Anchor}-progress",
                "Distance against search time.",
                OxyChart.Svg(Plots.Progress(Progress, Seconds))
            );
        }
    }
}
