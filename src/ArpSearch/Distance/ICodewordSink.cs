namespace ArpSearch.Distance;

/// <summary>Receives the codewords that a search finds.</summary>
internal interface ICodewordSink
{
    /// <summary>
    /// Takes a word as the natural positions of its input ones, in any order. Returns false to end the search.
    /// </summary>
    bool Accept(ReadOnlySpan<int> ones, int weight);
}
