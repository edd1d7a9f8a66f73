using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A design in JSON: its code, and what is known of it. A command adds its own members by deriving from it.</summary>
internal record DesignJson : CodeDescription
{
    private readonly Design design;

    public DesignJson(Design design)
        : base(Of(design.Code))
    {
        this.design = design;
        Target = TargetJson.Of(TargetSnr.Of(design.AtTarget, design.AtTarget?.Required));
    }

    /// <summary>What a comparison calls it.</summary>
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    /// <summary>What an export calls it.</summary>
    [JsonPropertyOrder(-1)]
    public string? Label { get; init; }

    [JsonPropertyOrder(-1)]
    public string Id => design.Code.Id;

    [JsonPropertyOrder(-1)]
    public CodeRate Rate => design.Code.Rate;

    [JsonPropertyOrder(-1)]
    public int N => design.Code.N;

    public Dictionary<string, int>? StandardForm =>
        ResultText
            .StandardParameters(design.Code)
            ?.ToDictionary(pair => pair.Key.ToLowerInvariant(), pair => pair.Value);

    public int Span => design.Code.Interleaver.Span();

    public int Girth => design.Code.Interleaver.CorrelationGirth();

    public IReadOnlyList<int> Parallelism => design.Code.Interleaver.ParallelismDegrees();

    public int? Rank => design.Rank;

    public int? Tier => design.Tier;

    public virtual bool? Tied => design.Tier is null ? null : design.IsTied;

    public string? Family => design.Family;

    public DistanceJson? Distance => design.Distance is { } distance ? new(distance) : null;

    public CountJson[]? Bler => OutputJson.UnlessEmpty(design.Bler.Select(point => new CountJson(point)));

    public EstimateJson[]? Estimates =>
        OutputJson.UnlessEmpty(design.Estimates.Select(point => new EstimateJson(point)));

    public TargetJson? Target { get; init; }

    public TargetJson[]? Curve =>
        OutputJson.UnlessEmpty(design.Curve.OrderByDescending(point => point.TargetBler).Select(TargetJson.Of));

    public Standard? Baseline => BaselineTarget is null ? null : design.AtTarget?.Baseline;

    public TargetJson? BaselineTarget =>
        TargetJson.Of(TargetSnr.Of(design.AtTarget, design.AtTarget?.BaselineRequired));

    public virtual GainJson? Gain =>
        GainJson.Of(Workflows.Gain.Of(design.AtTarget?.Required, design.AtTarget?.BaselineRequired));

    public double? NormalApproximationEbn0 => design.AtTarget?.NormalApproximationEbN0Db;

    public double? GapToNormalApproximation => OperatingText.Gap(design.AtTarget);

    public string[]? Notes => OutputJson.UnlessEmpty(design.Notes);

    public static DesignJson[] Of(IEnumerable<Design> designs) => [.. designs.Select(each => new DesignJson(each))];
}
