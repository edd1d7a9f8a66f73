using ArpSearch.Simulation;

namespace ArpSearch.Workflows;

/// <summary>How much less Eb/N0 a code needs than another.</summary>
/// <param name="Db">The difference, in dB.</param>
/// <param name="Margin">Half the width of its 95 % interval.</param>
public sealed record Gain(double Db, double Margin)
{
    /// <summary>Null unless both reached the BLER.</summary>
    internal static Gain? Of(RequiredSnr? code, RequiredSnr? baseline)
    {
        if (code is null || baseline is null)
            return null;
        (double db, double margin) = code.GainOver(baseline);
        return new Gain(db, margin);
    }
}
