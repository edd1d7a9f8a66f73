using System.Text.Json.Serialization;

namespace ArpSearch.Simulation;

/// <summary>
/// Gray mappings of unit mean energy, as in TS 36.211 section 7.1. A symbol takes consecutive bits in the order sent:
/// even ones drive I and odd ones Q, the signs first and the finest magnitudes last.
/// </summary>
public enum Modulation
{
    /// <summary>One bit a symbol.</summary>
    Bpsk,

    /// <summary>Two bits a symbol.</summary>
    Qpsk,

    /// <summary>Four bits a symbol.</summary>
    [JsonStringEnumMemberName("16qam")]
    Qam16,

    /// <summary>Six bits a symbol.</summary>
    [JsonStringEnumMemberName("64qam")]
    Qam64,
}

/// <summary>What the channel does to a symbol.</summary>
public enum ChannelModel
{
    /// <summary>It adds white Gaussian noise.</summary>
    Awgn,

    /// <summary>Before the noise, an independent Rayleigh gain of unit mean power on each symbol, known to the receiver.</summary>
    Rayleigh,
}
