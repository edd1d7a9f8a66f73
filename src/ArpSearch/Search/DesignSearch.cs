namespace ArpSearch.Search;

/// <summary>Designs masks and ARP interleavers for a block length and a rate.</summary>
public static class DesignSearch
{
    /// <summary>
    /// Searches for as long as the options allow. When cancelled, it returns what it has found, unranked by BLER.
    /// </summary>
    /// <exception cref="InvalidInputException">The options break a rule. Nothing has been started then.</exception>
    public static SearchResult Run(SearchOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new SearchRun(new SearchSpace(options), null, null).Run(cancellationToken);
    }
}
