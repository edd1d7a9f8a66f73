using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>What error rates cost to measure, on a nominal core, for plans that must not depend on the clock.</summary>
internal static class SimulationCost
{
    // A decode of the estimator runs every iteration and moves its noise; a counted frame stops early.
    public const double FramesInADecode = 2.5;

    // The estimator's eight repeats need about this many decodes for each of its steps, however rough the answer.
    private const double LeastDecodesOfAStep = 4000;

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

    /// <summary>The frames, as counting runs them, that buy the precision of one counted error.</summary>
    public static double FramesForAnError(int k, double bler, BlerEstimator estimator) =>
        estimator == BlerEstimator.Count
            ? 1 / bler
            : FramesInADecode * 800 * Steps(bler) * Math.Sqrt(Math.Max(1, k / 64.0));

    /// <summary>The estimator's decodes for the precision of so many counted errors.</summary>
    public static long DecodesFor(int k, double bler, double errors)
    {
        double decodes = errors * FramesForAnError(k, bler, BlerEstimator.Rare) / FramesInADecode;
        return (long)Math.Max(decodes, LeastDecodesOfAStep * (Steps(bler) + 4));
    }

    private static double Steps(double bler) => Math.Max(1, Math.Log(0.015 / bler) / 1.3);
}
