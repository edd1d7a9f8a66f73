namespace ArpSearch.Simulation;

/// <summary>A trap or a light codeword, with the noise that leads to it at one SNR.</summary>
/// <param name="Core">The ascending natural positions of the bits that both decoders get wrong.</param>
/// <param name="Period">Its cyclic shifts are those by the multiples of this many bits.</param>
/// <param name="Variants">The first acts on the core alone.</param>
internal sealed record TrapModel(int[] Core, int Period, List<TrapNoise> Variants);
