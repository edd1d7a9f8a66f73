using ArpSearch.Decoding;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// All that decides a BLER apart from the code, the SNR and the seed. Its JSON is a key, so its form is fixed.
/// </summary>
internal sealed record Conditions(
    string Modulation,
    string Fading,
    string Decoder,
    int Iterations,
    double[] Scaling,
    bool EarlyStop
)
{
    /// <summary>
    /// The rule of the early stop. Rows that stop early and lack it were counted with the faulty one.
    /// </summary>
    public string? StopRule { get; init; }

    /// <summary>True, or left out.</summary>
    public bool? BitInterleaver { get; init; }

    public static string Describe(SimulationSettings settings) =>
        Json.Write(
            new Conditions(
                Names.Of(settings.Modulation),
                Names.Of(settings.Fading),
                StoredName(settings.Decoder.Algorithm),
                settings.Decoder.Iterations,
                settings.Decoder.Schedule(),
                settings.Decoder.StopsEarly
            )
            {
                StopRule = settings.Decoder is { StopsEarly: true, HasFaultyStop: false } ? "decoded" : null,
                BitInterleaver = settings.BitInterleaver ? true : null,
            }
        );

    public static SimulationSettings Parse(string json)
    {
        Conditions stored = Json.Read<Conditions>(json);
        return new SimulationSettings
        {
            Modulation = Names.Parse<Modulation>(stored.Modulation, "modulation"),
            Fading = Names.Parse<Fading>(stored.Fading, "fading"),
            BitInterleaver = stored.BitInterleaver == true,
            Decoder = new DecoderSettings
            {
                Algorithm = Enum.GetValues<DecoderAlgorithm>().Single(known => StoredName(known) == stored.Decoder),
                Iterations = stored.Iterations,
                Scaling = stored.Scaling,
                EarlyStop = stored.EarlyStop,
                HasFaultyStop = stored.EarlyStop && stored.StopRule is null,
            },
        };
    }

    /// <summary>In format 1 "log-map" names the floating-point decoder, and its rows keep their key.</summary>
    private static string StoredName(DecoderAlgorithm algorithm) =>
        algorithm switch
        {
            DecoderAlgorithm.ExactLogMap => "log-map",
            DecoderAlgorithm.LogMap => "vector-log-map",
            _ => Names.Of(algorithm),
        };
}
