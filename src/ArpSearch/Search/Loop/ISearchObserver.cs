namespace ArpSearch.Search;

/// <summary>
/// Follows a search. Every call comes from the thread that started it, which may so be a database's one writer.
/// </summary>
internal interface ISearchObserver
{
    /// <summary>A design, as its members, has taken the lead. The state has already taken it in.</summary>
    /// <param name="members">One for each rate.</param>
    /// <param name="state">Fit to be saved.</param>
    /// <param name="ebN0Db">The search's own figure for its mean Eb/N0 at the targets, unless distance is the aim.</param>
    void Found(IReadOnlyList<Design> members, SearchState state, double? ebN0Db);

    /// <summary>A finalist has been measured again.</summary>
    void Remeasured(IReadOnlyList<Design> members);

    /// <summary>Called between trials, when the state is fit to be saved, and as each phase begins.</summary>
    void Progress(SearchPhase phase, SearchState state);
}
