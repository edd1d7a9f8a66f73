namespace ArpSearch.Search;

/// <summary>What a search is doing.</summary>
internal enum SearchPhase
{
    Masks,
    Evolution,
    Interleavers,
    Finalists,
    Race,
    Measurement,
}
