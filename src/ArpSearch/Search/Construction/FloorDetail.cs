namespace ArpSearch.Search;

/// <summary>What a <see cref="FloorModel"/> counts. Each adds to the one before.</summary>
internal enum FloorDetail
{
    Cycles,
    Words,
    Traps,
}
