using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Formatting;

/// <summary>The JSON that scripts read. Members are only ever added, and what was not computed is left out.</summary>
internal static class DesignJson
{
    private static readonly JsonSerializerOptions Options = new(CodeDescription.Json)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write(object document) => JsonSerializer.Serialize(document, Options);

    /// <summary>Designs as one list, in which those of one tier of a race know that they are tied.</summary>
    public static JsonObject[] Of(IReadOnlyList<Design> designs) =>
        [.. designs.Select(design => Of(design, IsTied(design, designs)))];

    public static bool IsTied(Design design, IEnumerable<Design> others) =>
        design.Tier is not null
        && others.Any(other =>
            other.Tier == design.Tier
            && other.Rank != design.Rank
            && other.Code.K == design.Code.K
            && other.Code.N == design.Code.N
        );

    public static JsonObject Of(Design design, bool? tied = null)
    {
        TurboCode code = design.Code;
        return Join(
            new
            {
                code.Id,
                code.K,
                Rate = code.Rate.ToString(),
                code.N,
            },
            CodeDescription.Of(code),
            new
            {
                StandardForm = ResultText
                    .StandardParameters(code)
                    ?.ToDictionary(pair => pair.Key.ToLowerInvariant(), pair => pair.Value),
                Span = code.Interleaver.Span(),
                Girth = code.Interleaver.CorrelationGirth(),
                Parallelism = code.Interleaver.ParallelismDegrees(),
                design.Rank,
                design.Tier,
                Tied = design.Tier is null ? null : tied,
                design.Family,
                Distance = design.Distance is { } distance ? Of(distance) : null,
                Bler = design.Bler.Count > 0 ? design.Bler.Select(PointJson.Of) : null,
                Estimates = design.Estimates.Count > 0 ? design.Estimates.Select(PointJson.Of) : null,
            },
            OperatingText.Json(design.AtTarget)
        );
    }

    /// <summary>
    /// A design that has just been simulated. Scripts add up the frames of <c>bler</c>, so estimates join it only where
    /// they were asked for.
    /// </summary>
    public static JsonObject Simulated(Design design, bool estimatesWereAsked)
    {
        if (!estimatesWereAsked)
            return Of(design);
        IEnumerable<object> points = design.Bler.Select(PointJson.Of).Concat(design.Estimates.Select(PointJson.Of));
        return Join(Of(design with { Estimates = [] }), new { Bler = points });
    }

    public static object Of(DistanceEstimate distance) =>
        new
        {
            distance.Upper,
            Lower = distance.Lower > 0 || distance.IsExact ? distance.Lower : (int?)null,
            Exact = distance.IsExact,
            distance.Method,
            Estimate = distance.ImpulseEstimate,
            Spectrum = distance.Spectrum.Select(line => new
            {
                line.Weight,
                line.Count,
                Exact = line.IsExact,
                line.InputWeight,
            }),
            distance.Witness,
        };

    /// <summary>One object with the members of all, in order.</summary>
    public static JsonObject Join(params object[] parts)
    {
        var joined = new JsonObject();
        foreach (object part in parts)
        {
            foreach ((string name, JsonNode? value) in JsonSerializer.SerializeToNode(part, Options)!.AsObject())
                joined[name] = value?.DeepClone();
        }

        return joined;
    }
}
