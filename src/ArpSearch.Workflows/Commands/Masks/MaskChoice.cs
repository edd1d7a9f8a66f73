using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>A set of masks with the figures by which it was ranked.</summary>
public sealed class MaskChoice
{
    private readonly RankedMasks ranked;
    private readonly Protograph protograph;

    internal MaskChoice(RankedMasks ranked) => (this.ranked, protograph) = (ranked, Protograph.Of(ranked.Masks));

    /// <summary>The masks.</summary>
    public PuncturingPattern Masks => ranked.Masks.Pattern;

    /// <summary>The polynomials that they puncture.</summary>
    public ConstituentCode Constituent => ranked.Masks.Constituent;

    /// <summary>The free distance of the punctured constituent code.</summary>
    public int FreeDistance => ranked.Spectrum.FreeDistance;

    /// <summary>
    /// The mutual information that the decoders exchange in the waterfall, unless the ranking was cut short.
    /// </summary>
    public double? MutualInformation => ranked.Bler is null ? null : ranked.Information;

    /// <summary>A short run on a few plain interleavers, unless the ranking was cut short.</summary>
    public BlerPoint? Bler => ranked.Bler is { Frames: > 0 } point ? point : null;

    /// <summary>The data places of a period, least protected first.</summary>
    public IReadOnlyList<int> ProtectionOrder => protograph.ProtectionOrder;

    /// <summary>The protograph: for each place of encoder 2, the natural place that it reads.</summary>
    public IReadOnlyList<int> Connections => protograph.Connections;

    internal object Json() =>
        new
        {
            Masks.Rate,
            Constituent.Feedback,
            Constituent.Feedforward,
            Masks.Systematic,
            Masks.Parity,
            FreeDistance,
            EventsPerStep = ranked.Spectrum.Events,
            MutualInformation,
            Bler = Bler is null ? null : new[] { new CountJson(Bler) },
            ProtectionOrder,
            Protograph = Connections,
        };
}
