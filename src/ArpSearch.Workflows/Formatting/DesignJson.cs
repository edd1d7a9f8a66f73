using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;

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
                Span = code.Interleaver.Span(),
                Girth = code.Interleaver.CorrelationGirth(),
                Parallelism = code.Interleaver.ParallelismDegrees(),
                design.Rank,
                design.Tier,
                Tied = design.Tier is null ? null : tied,
                design.Family,
                Distance = design.Distance is { } distance ? Of(distance) : null,
                Bler = design.Bler.Count > 0 ? design.Bler.Select(Of) : null,
            }
        );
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

    /// <summary>With no errors there is no estimate, only the interval's upper end.</summary>
    public static object Of(BlerPoint point) =>
        new
        {
            Ebn0 = Math.Round(point.EbN0Db, 6),
            Esn0 = Math.Round(point.EsN0Db, 6),
            point.Frames,
            point.Errors,
            Bler = point.Errors > 0 ? point.Bler : (double?)null,
            point.BlerInterval.Low,
            point.BlerInterval.High,
            point.BitErrors,
            Ber = point.Errors > 0 ? point.Ber : (double?)null,
            BerLow = point.BerInterval.Low,
            BerHigh = point.BerInterval.High,
            InfoMbps = double.Parse(
                point.InfoMbps.ToString("G4", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            Modulation = Names.Of(point.Settings.Modulation),
            Channel = ChannelName(point.Settings),
            Decoder = Names.Of(point.Settings.Decoder.Algorithm),
            point.Settings.Decoder.Iterations,
            EarlyStop = point.Settings.Decoder.StopsEarly,
            FaultyEarlyStop = point.Settings.Decoder.HasFaultyStop ? true : (bool?)null,
        };

    public static object? Of(Gain? gain) =>
        gain is null
            ? null
            : new
            {
                gain.Db,
                Low = gain.Db - gain.Margin,
                High = gain.Db + gain.Margin,
            };

    public static object? Of(TargetSnr? snr) =>
        snr is null
            ? null
            : new
            {
                snr.Bler,
                Ebn0 = Math.Round(snr.EbN0Db, 4),
                Low = Math.Round(snr.EbN0Db - snr.Margin, 4),
                High = Math.Round(snr.EbN0Db + snr.Margin, 4),
            };

    public static string ChannelName(SimulationSettings settings) =>
        settings.Fading == Fading.None ? "awgn" : "rayleigh";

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
