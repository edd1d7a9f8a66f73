using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// Rare-event estimates, which are never mixed with counts. Runs of one seed share noise, so the one with more decodes
/// replaces the other. Runs of different seeds are independent, and are pooled.
/// </summary>
internal sealed class EstimateStore(Database database)
{
    public const string Upsert = """
        ON CONFLICT (design, conditions, ebn0, seed)
        DO UPDATE SET bler = excluded.bler, low = excluded.low, high = excluded.high, decodes = excluded.decodes,
            doubt = excluded.doubt
        WHERE excluded.decodes > estimates.decodes
        """;

    public void Save(TurboCode code, BlerEstimate estimate) =>
        database.Execute(
            "INSERT INTO estimates VALUES (@Design, @Conditions, @EbN0, @Seed, @EsN0, @Bler, @Low, @High, @Decodes, "
                + $"@Doubt) {Upsert}",
            Row.Of(code, estimate)
        );

    /// <summary>Removes an estimate, unless the row is that of another run of its seed.</summary>
    public void Remove(TurboCode code, BlerEstimate estimate) =>
        database.Execute(
            "DELETE FROM estimates WHERE (design, conditions, ebn0, seed, decodes) = "
                + "(@Design, @Conditions, @EbN0, @Seed, @Decodes)",
            Row.Of(code, estimate)
        );

    /// <summary>Every point of a design, with its seeds pooled.</summary>
    public BlerEstimate[] Points(TurboCode code) =>
        [
            .. Rows(code)
                .GroupBy(row => (row.Conditions, row.EbN0), row => row.ToEstimate())
                .Select(runs => BlerEstimate.Pool([.. runs])),
        ];

    /// <summary>The sound points of a design under one link, one for each seed.</summary>
    public List<BlerEstimate> Unpooled(TurboCode code, Link link)
    {
        string key = link.For(code).WithEveryIteration.ToJson();
        return [.. Rows(code).Where(row => row.Conditions == key).Select(row => row.ToEstimate())];
    }

    private List<Row> Rows(TurboCode code) =>
        database.Query<Row>(
            "SELECT * FROM estimates WHERE design = @Id ORDER BY conditions, ebn0, seed",
            new { code.Id }
        );

    private sealed record Row(
        string Design,
        string Conditions,
        double EbN0,
        long Seed,
        double EsN0,
        double Bler,
        double Low,
        double High,
        long Decodes,
        string Doubt
    )
    {
        public static Row Of(TurboCode code, BlerEstimate point) =>
            new(
                code.Id,
                point.Link.ToJson(),
                Math.Round(point.EbN0Db, 6),
                point.Seed,
                point.EsN0Db,
                point.Bler,
                point.BlerInterval.Low,
                point.BlerInterval.High,
                point.Decodes,
                Names.Of(point.Doubt)
            );

        public BlerEstimate ToEstimate()
        {
            (Link link, string? fault) = Storage.Conditions.Parse(Conditions);
            return new BlerEstimate(EbN0, EsN0, Bler, (Low, High))
            {
                Link = link,
                Fault = fault,
                Seed = Seed,
                Decodes = Decodes,
                Doubt = Names.Parse<EstimateDoubt>(Doubt, "doubt"),
            };
        }
    }
}
