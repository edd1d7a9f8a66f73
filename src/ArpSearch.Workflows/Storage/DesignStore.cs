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
                "INSERT OR IGNORE INTO designs VALUES (@Id, @K, @N, @rate, @span, @girth, @description)",
                new
                {
                    code.Id,
                    code.K,
                    code.N,
                    rate = code.Rate.ToString(),
                    span = code.Interleaver.Span(),
                    girth = code.Interleaver.CorrelationGirth(),
                    description = CanonicalJson.Write(CodeDescription.Of(code)),
                }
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
                : database.Query<string>(
                    "SELECT id FROM designs WHERE id >= @prefix AND id < @prefix || 'g' LIMIT 4",
                    new { prefix }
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
            .. from size in database.Query<(int K, int N)>(
                "SELECT DISTINCT k, n FROM designs WHERE @K IS NULL OR k = @K ORDER BY k, n",
                new { filter.K }
            )
            where filter.Rate is null || filter.Rate.Value >= (double)size.K / size.N
            from id in database.Query<string>(
                """
                SELECT id FROM designs
                LEFT JOIN distances ON distances.design = id
                LEFT JOIN findings ON findings.design = id AND (@Run IS NULL OR run = @Run)
                WHERE k = @K AND n = @N AND (@Run IS NULL OR run = @Run)
                GROUP BY id
                ORDER BY min(coalesce(tier, rank)) IS NULL, min(coalesce(tier, rank > 0)),
                    id NOT IN (SELECT design FROM targets),
                    CASE WHEN @Run IS NOT NULL OR max(family) IS NOT NULL OR max(run IN (SELECT run FROM targets))
                        THEN min(rank) END,
                    upper DESC, multiplicity, min(rank), id
                LIMIT @Top
                """,
                new
                {
                    filter.Top,
                    size.K,
                    size.N,
                    filter.Run,
                }
            )
            where filter.Rate is null || Code(id).HasRate(filter.Rate)
            select Load(id, filter.Run),
        ];

    /// <summary>
    /// The members of a design's rate-compatible family, highest rate first, by the latest run that ranked it. Another
    /// run's family may have some of the same members.
    /// </summary>
    public List<Design> FamilyOf(string design) =>
        [
            .. database
                .Query<(string Id, string Run)>(
                    """
                    SELECT id, run FROM findings JOIN designs ON id = design
                    WHERE (run, family) = (
                        SELECT run, family FROM findings JOIN runs ON runs.id = run
                        WHERE design = @design ORDER BY rank IS NULL, updated DESC LIMIT 1)
                    ORDER BY n
                    """,
                    new { design }
                )
                .Select(member => Load(member.Id, member.Run)),
        ];

    /// <summary>A design with its standing in the given run, or in the latest run that ranked it.</summary>
    public Design Load(string id, string? run)
    {
        TurboCode code = Code(id);
        (string? family, int? rank, int? tier, string? notes, bool isTied) = database
            .Query<(string?, int?, int?, string?, bool)>(
                """
                SELECT family, rank, tier, notes, EXISTS (
                    SELECT 1 FROM findings other
                    WHERE other.run = own.run AND other.tier = own.tier AND other.rank <> own.rank)
                FROM findings own JOIN runs ON runs.id = run
                WHERE design = @id AND (@run IS NULL OR run = @run) ORDER BY rank IS NULL, updated DESC LIMIT 1
                """,
                new { id, run }
            )
            .SingleOrDefault();
        return new Design(code)
        {
            Distance = distances.Get(id),
            Bler = bler.Points(code),
            Estimates = estimates.Points(code),
            Curve = new TargetStore(database).Get(id, run),
            Family = family,
            Rank = rank,
            Tier = tier,
            IsTied = isTied,
            Notes = notes is null ? [] : CanonicalJson.Read<string[]>(notes),
        };
    }

    private TurboCode Code(string id) =>
        CanonicalJson
            .Read<CodeDescription>(database.Query<string>("SELECT code FROM designs WHERE id = @id", new { id })[0])
            .ToCode();
}
