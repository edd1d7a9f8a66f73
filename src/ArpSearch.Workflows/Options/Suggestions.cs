namespace ArpSearch.Workflows.Options;

/// <summary>Guesses what a misspelt name was meant to be.</summary>
public static class Suggestions
{
    /// <summary>The known word nearest to a misspelt one, if any is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(name => (name, edits: Edits(ValueText.Shortened(word).ToLowerInvariant(), name)))
            .Where(pair => pair.edits <= Math.Max(1, (pair.name.Length + 1) / 3))
            .OrderBy(pair => pair.edits)
            .Select(pair => pair.name)
            .FirstOrDefault();

    /// <summary>Insertions, deletions, replacements and exchanges of neighbours.</summary>
    private static int Edits(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int insertOrDelete = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int replace = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(insertOrDelete, replace);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
