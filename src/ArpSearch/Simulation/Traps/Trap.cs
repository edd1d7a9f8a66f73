namespace ArpSearch.Simulation;

/// <summary>A set of bits that the decoder leaves wrong. It stands for its cyclic shifts and its near variants.</summary>
public sealed record Trap
{
    internal Trap() { }

    /// <summary>The positions in the message, from 0, of the bits that <see cref="Witness"/> leaves wrong, ascending.</summary>
    public IReadOnlyList<int> Bits { get; internal init; } = [];

    /// <summary>Whether those bits are a light codeword, on which both constituent decoders agree.</summary>
    public bool IsCodeword { get; internal init; }

    /// <summary>Its estimated share of the failures at <see cref="Point"/>.</summary>
    public double Share { get; internal init; }

    /// <summary>The SNR and the link at which it was priced, and the BLER of all failures there.</summary>
    public required BlerEstimate Point { get; init; }

    /// <summary>
    /// LLRs of the all-zero word, in the order sent, on which the floating-point decoder gets exactly
    /// <see cref="Bits"/> wrong.
    /// </summary>
    public IReadOnlyList<float> Witness { get; internal init; } = [];

    /// <summary>A hash of its core, which is the same for every shift and in every run.</summary>
    internal long Key { get; init; }
}
