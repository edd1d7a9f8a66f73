namespace ArpSearch.Search;

/// <summary>How interleavers are found.</summary>
public enum SearchStrategy
{
    /// <summary>Redraw the layers that carry a design's lightest words, against a target that rises.</summary>
    Repair,

    /// <summary>Draw whole interleavers and filter them by span, girth and double impulse.</summary>
    Plain,

    /// <summary>Try every ARP of the given Q and masks, and so prove the highest distance. For small spaces.</summary>
    Exhaustive,
}
