namespace ArpSearch.Search;

/// <summary>
/// Follows a search. Every call comes from the thread that started it, which may so be a database's one writer.
/// </summary>
internal interface ISearchObserver
{
    /// <summary>A design, as its members, has become a finalist. The state has already taken it in.</summary>
    void Found(IReadOnlyList<Design> members, SearchState state, bool isRecord);

    /// <summary>A finalist has been measured again.</summary>
    void Remeasured(IReadOnlyList<Design> members);

    /// <summary>Called between attempts, when the state is fit to be saved, and as each phase begins.</summary>
    void Progress(SearchPhase phase, SearchState state);
}
