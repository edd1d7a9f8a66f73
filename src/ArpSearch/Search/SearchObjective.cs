namespace ArpSearch.Search;

/// <summary>What a search makes best.</summary>
public enum SearchObjective
{
    /// <summary>The least Eb/N0 at the target BLER; for a family, the least mean over its rates.</summary>
    Bler,

    /// <summary>The highest minimum distance, on masks chosen for their waterfall.</summary>
    Distance,
}
