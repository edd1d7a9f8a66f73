namespace ArpSearch.Search;

/// <summary>What a search is doing.</summary>
internal enum SearchPhase
{
    Masks,

    Interleavers,
    Finalists,
    Race,
    Measurement,
}
