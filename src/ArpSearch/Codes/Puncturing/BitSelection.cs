namespace ArpSearch.Codes;

/// <summary>Chooses which coded bits are sent, how often and in which order.</summary>
public abstract class BitSelection
{
    private protected BitSelection() { }

    /// <summary>What the first transmission sends.</summary>
    internal virtual BitSelection First => this;

    /// <summary>
    /// The mother-code bits in the order sent. Bits marked in <paramref name="omitted"/> never appear.
    /// </summary>
    internal abstract int[] Select(MotherCode mother, bool[] omitted);

    /// <summary>The same selection, spelt out for so many encoders.</summary>
    internal virtual BitSelection For(int encoders) => this;

    /// <summary>The parameters as canonical text, from which a design's id derives.</summary>
    internal abstract string Describe();
}
