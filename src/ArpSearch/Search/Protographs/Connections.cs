namespace ArpSearch.Search;

/// <summary>What limits the natural class π(l) mod Q that each layer l may read.</summary>
public enum Connections
{
    /// <summary>
    /// Weak places of one encoder meet strong places of the other, and punctured data meets punctured data.
    /// </summary>
    Protograph,

    /// <summary>Punctured data meets punctured data; the rest is free.</summary>
    Punctured,

    /// <summary>Nothing.</summary>
    Free,
}
