using ArpSearch.Codes;

namespace ArpSearch.Workflows.Storage;

/// <summary>The seeds that simulations of a design have taken, which they claim before they have a result.</summary>
internal sealed class SeedStore(Database database)
{
    /// <summary>
    /// Claims <paramref name="seed"/>, or if it must be new, the first from there on that the design has not seen. Runs
    /// that start at once so get different noise.
    /// </summary>
    public long Claim(TurboCode code, long seed, bool mustBeNew)
    {
        database.Transaction(() =>
        {
            HashSet<long> seen =
            [
                .. database.Query<long>(
                    """
                    SELECT seed FROM seeds WHERE design = @Id
                    UNION SELECT seed FROM bler WHERE design = @Id UNION SELECT seed FROM estimates WHERE design = @Id
                    """,
                    new { code.Id }
                ),
            ];
            while (mustBeNew && seen.Contains(seed))
                seed++;
            database.Execute("INSERT OR IGNORE INTO seeds VALUES (@Id, @seed)", new { code.Id, seed });
        });
        return seed;
    }
}
