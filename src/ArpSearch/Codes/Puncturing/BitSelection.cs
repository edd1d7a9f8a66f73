namespace ArpSearch.Codes;

/// <summary>Chooses which coded bits are sent, how often and in which order.</summary>
public abstract class BitSelection
{
    private protected BitSelection() { }

    /// <summary>
    /// The mother-code bits in the order sent. Bits marked in <paramref name="omitted"/> never appear.
    /// </summary>
    internal abstract int[] Select(MotherCode mother, bool[] omitted);

    /// <summary>The parameters as canonical text, from which a design's id derives.</summary>
    internal abstract string Describe();
}
