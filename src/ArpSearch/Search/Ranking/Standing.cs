namespace ArpSearch.Search;

/// <summary>How one design stands to another.</summary>
internal enum Standing
{
    Worse,
    Tie,
    Better,
}
