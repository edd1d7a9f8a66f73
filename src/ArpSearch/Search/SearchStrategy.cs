namespace ArpSearch.Search;

/// <summary>How interleavers are found.</summary>
public enum SearchStrategy
{
    /// <summary>Redraw the layers that carry a design's lightest words and its traps.</summary>
    Repair,

    /// <summary>Try every ARP of the given Q and masks, and so prove the highest distance. For small spaces.</summary>
    Exhaustive,
}
