using F23.StringSimilarity;

namespace ArpSearch.Workflows.Reading;

/// <summary>Guesses what a misspelt name was meant to be.</summary>
internal static class Suggestions
{
    /// <summary>Counts insertions, deletions, replacements and exchanges of neighbours.</summary>
    private static readonly OptimalStringAlignment Edits = new();

    /// <summary>The known word nearest to a misspelt one, if any is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(name => (name, edits: Edits.Distance(ValueText.Shortened(word).ToLowerInvariant(), name)))
            .Where(pair => pair.edits <= Math.Max(1, (pair.name.Length + 1) / 3))
            .OrderBy(pair => pair.edits)
            .Select(pair => pair.name)
            .FirstOrDefault();
}
