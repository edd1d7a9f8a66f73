namespace ArpSearch.Search;

/// <summary>The stages of the pipeline, cheapest first.</summary>
internal enum Stage
{
    Masks,
    P,
    Bijection,
    Span,
    Girth,
    Parallelism,
    QuickDistance,
    FullDistance,
    Ranking,
}
