namespace ArpSearch.Search;

/// <summary>What a search makes best.</summary>
public enum SearchObjective
{
    /// <summary>The least Eb/N0, as the mean over the target BLERs and over the rates of a family. The rest of the curve breaks near ties.</summary>
    Bler,

    /// <summary>The highest minimum distance, on masks chosen for their waterfall.</summary>
    Distance,
}
