namespace ArpSearch.Decoding;

/// <summary>
/// The term that turns Max-Log-MAP into Log-MAP: ln(1 + e⁻ᵈ) ≈ ln 2 · max(0, 1 − d/5.75)⁴, which is within 0.015 of it.
/// In integers it is u = Slope · max(0, Reach − d), squared twice as a fraction of 2¹⁵. That takes three products and
/// no table, so every width and machine gives the same numbers.
/// </summary>
internal readonly record struct LogMapCorrection(short Reach, short Slope)
{
    /// <summary>With fewer quantisation steps in an LLR of 1, the rounding of the term would cost accuracy.</summary>
    public const float LeastGain = 8;

    /// <summary>With more, extrinsic LLRs would be clipped below 32, where they still carry information.</summary>
    public const float MostGain = 32;

    private const double ReachInLlrs = 5.75;
    private const double Ln2 = 0.6931471805599453;
    private const double One = 1 << 15;

    /// <summary>The term for metrics with <paramref name="gain"/> quantisation steps in an LLR of 1.</summary>
    public static LogMapCorrection For(float gain)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(gain, LeastGain);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(gain, MostGain);
        double peak = One * Math.Sqrt(Math.Sqrt(Ln2 * gain / One));
        double slope = Math.Round(peak / (ReachInLlrs * gain));
        return new LogMapCorrection((short)Math.Round(peak / slope), (short)slope);
    }
}
