using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>How the order of the bits sent meets the unequal protection within a QAM symbol.</summary>
internal static class BitLevels
{
    private const int ShortestStretch = 24;
    private const double NearlyAll = 0.9;

    /// <summary>
    /// Whether a quarter or more of some stream, in the order of its trellis, lands on the weakest bits nearly
    /// throughout. The decoder then has a long stretch with little to go on.
    /// </summary>
    public static bool KeepStep(IBlockCode code, SimulationSettings settings)
    {
        int bitsInASymbol = Channel.BitsPerSymbol(settings.Link.Modulation);
        if (bitsInASymbol <= 2)
            return false;
        bool[] isProtected = new bool[code.TimesSent.Length];
        foreach ((int index, int bit) in settings.Link.AsMapped(code).SentBits.Index())
            isProtected[bit] |= index % bitsInASymbol < bitsInASymbol - 2;
        return code.Streams()
            .Any(stream =>
                HasWeakStretch([.. stream.Where(bit => code.TimesSent[bit] > 0).Select(bit => !isProtected[bit])])
            );
    }

    private static bool HasWeakStretch(bool[] isWeak)
    {
        int stretch = Math.Max(ShortestStretch, isWeak.Length / 4);
        for (int end = 0, weak = 0; end < isWeak.Length; end++)
        {
            weak += (isWeak[end] ? 1 : 0) - (end >= stretch && isWeak[end - stretch] ? 1 : 0);
            if (weak >= NearlyAll * stretch)
                return true;
        }

        return false;
    }
}
