using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>A whole design in the evolution.</summary>
/// <param name="Configuration">Its masks, Q and the connections that it may have.</param>
/// <param name="Walker">Its interleaver, with its light words if it has been repaired.</param>
/// <param name="Origin">The change that made it.</param>
internal sealed record Individual(Configuration Configuration, Walker Walker, Change Origin)
{
    /// <summary>What the present epoch has seen of it.</summary>
    public Evidence Evidence { get; init; } = Evidence.None;

    public TurboCode[] Codes(SearchSpace space) =>
        space.Codes(Configuration.Masks, new ArpInterleaver(space.Length, Walker.P, Walker.S));

    public string Key() => $"{Configuration.MaskKey()}; {Walker.P}; {string.Join(',', Walker.S)}";
}
