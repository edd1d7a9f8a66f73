using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>A mask set with the figures by which it was ranked.</summary>
/// <param name="Masks">The masks and polynomials.</param>
/// <param name="Spectrum">The punctured constituent's spectrum.</param>
/// <param name="Information">The mutual information exchanged, in the waterfall.</param>
/// <param name="Bler">
/// A short run on a few plain interleavers with the masks' protograph, unless the search was cut short.
/// </param>
internal sealed record RankedMasks(MaskSet Masks, ConstituentSpectrum Spectrum, double Information, BlerPoint? Bler);

/// <summary>The masks found, best first, and how many were examined.</summary>
/// <param name="Ranked">The best masks.</param>
/// <param name="Examined">Distinct masks, not counting shifts of one another.</param>
/// <param name="Slope">The fall of ln BLER for each dB, near the short runs.</param>
internal sealed record MaskRanking(IReadOnlyList<RankedMasks> Ranked, int Examined, double Slope);
