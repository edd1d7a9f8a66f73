using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>The span and girth that a draft keeps.</summary>
internal readonly record struct SpanAndGirth(int Span, int Girth)
{
    /// <summary>
    /// Targets that set themselves. They are modest on purpose: they only spare the distance screen the worst
    /// candidates, and higher ones leave too few shifts to choose from.
    /// </summary>
    public static SpanAndGirth For(int k) =>
        new(
            Math.Max(2, (int)(0.55 * InterleaverSpan.UpperBound(k))),
            k switch
            {
                < 32 => 2,
                < 200 => 4,
                < 600 => 6,
                _ => 8,
            }
        );

    public SpanAndGirth AtLeast(SpanAndGirth floor) => new(Math.Max(Span, floor.Span), Math.Max(Girth, floor.Girth));
}
