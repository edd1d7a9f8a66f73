using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>What error rates cost to measure, on a nominal core, for plans that must not depend on the clock.</summary>
internal static class SimulationCost
{
    // The estimator's eight repeats need about this many decodes for each of its steps, however rough the answer.
    private const double LeastDecodesOfAStep = 5000;

    /// <summary>Frames counted in a second near the operating point, where short ones stop sooner.</summary>
    public static double FramesPerSecond(TurboCode code, DecoderSettings decoder) =>
        FramesPerSecond(code.K, code.N, code.Constituent, code.Mother.Encoders, decoder);

    /// <summary>The same for a code that is yet to be designed.</summary>
    public static double FramesPerSecond(
        int k,
        int n,
        ConstituentCode constituent,
        int encoders,
        DecoderSettings decoder
    )
    {
        double iterations = Math.Min(decoder.Iterations, Math.Clamp(Math.Log2(k / 10.0) * 0.65, 1.5, 5));
        double arithmetic = decoder.Decoder switch
        {
            DecoderAlgorithm.Fixed16 => 1,
            DecoderAlgorithm.LogMap => 4,
            _ => 200,
        };
        double trellis = encoders * constituent.States / 16.0 * (0.75 + (0.25 * constituent.Parities));
        return 1e9 / ((1.2 * n) + (2 * k * iterations * trellis * arithmetic));
    }

    /// <summary>A decode of the estimator runs every iteration and moves its noise, while a counted frame stops early.</summary>
    public static double DecodeSeconds(double frameSeconds) => (2 * frameSeconds) + 2.5e-6;

    /// <summary>What the estimator needs to reach a BLER at all.</summary>
    public static long LeastDecodes(double bler) =>
        (long)(LeastDecodesOfAStep * (Math.Max(1, Math.Log(0.015 / bler) / 1.3) + 4));
}
