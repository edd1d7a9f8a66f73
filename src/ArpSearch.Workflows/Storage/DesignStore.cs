using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>Designs with their distances. Saving only ever adds knowledge.</summary>
internal sealed class DesignStore(Database database)
{
    private const int ShortestPrefix = 4;

    private readonly BlerStore bler = new(database);
    private readonly EstimateStore estimates = new(database);
    private readonly DistanceStore distances = DistanceStore.Tightest(database);

    public void Save(Design design) =>
        database.Transaction(() =>
        {
            TurboCode code = design.Code;
            database.Execute(
                "INSERT OR IGNORE INTO designs VALUES ($0, $1, $2, $3, $4, $5, $6)",
                code.Id,
                code.K,
                code.N,
                code.Rate.ToString(),
                code.Interleaver.Span(),
                code.Interleaver.CorrelationGirth(),
                Json.Write(CodeDescription.Of(code))
            );
            if (design.Distance is not null)
                distances.Tighten(code.Id, design.Distance);
            foreach (BlerPoint point in design.Bler)
                bler.Save(code, point);
            foreach (BlerEstimate estimate in design.Estimates)
                estimates.Save(code, estimate);
        });

    /// <summary>The design whose id is, or starts with, the given text.</summary>
    public Design Find(string id)
    {
        string prefix = id.Trim().ToLowerInvariant();
        List<string> ids =
            prefix.Length < ShortestPrefix
                ? []
                : database.Query(
                    row => row.GetString(0),
                    "SELECT id FROM designs WHERE id >= $0 AND id < $0 || 'g' LIMIT 4",
                    prefix
                );
        return ids switch
        {
            [string only] => Load(only, null),
            [] => throw new InvalidInputException(
                $"There is no design '{id}' in '{database.Path}'. Give an id that the list command shows, "
                    + $"or its first {ShortestPrefix} or more digits."
            ),
            _ => throw new InvalidInputException(
                $"'{id}' starts several ids ({string.Join(", ", ids)}): give more digits."
            ),
        };
    }

    /// <summary>
    /// By K and falling rate; within each, the designs that were raced come first, by tier, and then by distance or as
    /// their families ranked.
    /// </summary>
    public List<Design> List(DesignFilter filter) =>
        [
            .. from size in database.Query(
                row => (K: row.GetInt32(0), N: row.GetInt32(1)),
                "SELECT DISTINCT k, n FROM designs WHERE $0 IS NULL OR k = $0 ORDER BY k, n",
                filter.K
            )
            where
                filter.Rate is null
                || filter.Rate == new CodeRate(size.K, size.N)
                || filter.Rate == MaskRate(size.K, size.N)
            from id in database.Query(
                row => row.GetString(0),
                """
                SELECT id FROM designs
                LEFT JOIN distances ON distances.design = id
                LEFT JOIN findings ON findings.design = id AND ($3 IS NULL OR run = $3)
                WHERE k = $1 AND n = $2 AND ($3 IS NULL OR run = $3)
                GROUP BY id
                ORDER BY min(coalesce(tier, rank)) IS NULL, min(coalesce(tier, rank > 0)),
                    id NOT IN (SELECT design FROM targets),
                    CASE WHEN $3 IS NOT NULL OR max(family) IS NOT NULL OR max(run IN (SELECT run FROM targets))
                        THEN min(rank) END,
                    upper DESC, multiplicity, min(rank), id
                LIMIT $0
                """,
                filter.Top,
                size.K,
                size.N,
                filter.Run
            )
            select Load(id, filter.Run),
        ];

    /// <summary>
    /// The members of a design's rate-compatible family, highest rate first, by the latest run that ranked it. Another
    /// run's family may have some of the same members.
    /// </summary>
    public List<Design> FamilyOf(string design) =>
        [
            .. database
                .Query(
                    row => (Id: row.GetString(0), Run: row.GetString(1)),
                    """
                    SELECT id, run FROM findings JOIN designs ON id = design
                    WHERE (run, family) = (
                        SELECT run, family FROM findings JOIN runs ON runs.id = run
                        WHERE design = $0 ORDER BY rank IS NULL, updated DESC LIMIT 1)
                    ORDER BY n
                    """,
                    design
                )
                .Select(member => Load(member.Id, member.Run)),
        ];

    /// <summary>A design with its standing in the given run, or in the latest run that ranked it.</summary>
    public Design Load(string id, string? run)
    {
        TurboCode code = database
            .Query(row => Json.Read<CodeDescription>(row.GetString(0)), "SELECT code FROM designs WHERE id = $0", id)[0]
            .ToCode();
        var design = new Design(code)
        {
            Distance = distances.Get(id),
            Bler = bler.Points(code),
            Estimates = estimates.Points(code),
            AtTarget = new TargetStore(database).Get(id, run),
        };
        return database
            .Query(
                row =>
                    design with
                    {
                        Family = row.IsDBNull(0) ? null : row.GetString(0),
                        Rank = row.IsDBNull(1) ? null : row.GetInt32(1),
                        Tier = row.IsDBNull(2) ? null : row.GetInt32(2),
                    },
                """
                SELECT family, rank, tier FROM findings JOIN runs ON runs.id = run
                WHERE design = $0 AND ($1 IS NULL OR run = $1)
                ORDER BY rank IS NULL, updated DESC LIMIT 1
                """,
                id,
                run
            )
            .SingleOrDefault(design);
    }

    /// <summary>The rate that a search was asked for, where fillers or tail bits have lowered it.</summary>
    private CodeRate? MaskRate(int k, int n) =>
        (
            database
                .Query(
                    row => Json.Read<CodeDescription>(row.GetString(0)),
                    "SELECT code FROM designs WHERE k = $0 AND n = $1 LIMIT 1",
                    k,
                    n
                )[0]
                .ToCode()
                .Selection as PuncturingPattern
        )?.Rate;
}
