using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>The curve that each run measured for its winner. Place 0 is the run's first target.</summary>
internal sealed class TargetStore(Database database)
{
    public void Save(string run, string design, int place, OperatingResult result)
    {
        (RequiredSnr own, RequiredSnr? baseline) = (result.Required, result.BaselineRequired);
        database.Execute(
            """
            INSERT OR REPLACE INTO targets VALUES (@Run, @Design, @Conditions, @Bler, @EbN0, @Margin, @Estimator,
                @BaselineEbN0, @BaselineMargin, @BaselineEstimator, @NormalEbN0, @Baseline, @Place)
            """,
            new Row(
                run,
                design,
                result.Link.ToJson(),
                result.TargetBler,
                own.EbN0Db,
                own.Margin,
                Names.Of(own.Estimator),
                baseline?.EbN0Db,
                baseline?.Margin,
                baseline is null ? null : Names.Of(baseline.Estimator),
                result.NormalApproximationEbN0Db,
                Names.Of(result.Baseline),
                place
            )
        );
    }

    /// <summary>The given run's, or else the latest.</summary>
    public List<OperatingResult> Get(string design, string? run) =>
        database
            .Query<Row>(
                """
                SELECT run, design, conditions, bler, ebn0, margin, estimator, baseline_ebn0 AS baselineEbN0,
                    baseline_margin AS baselineMargin, baseline_estimator AS baselineEstimator,
                    normal_ebn0 AS normalEbN0, baseline, place
                FROM targets WHERE design = @design AND run = (
                    SELECT run FROM targets JOIN runs ON runs.id = run
                    WHERE design = @design AND (@run IS NULL OR run = @run) ORDER BY updated DESC LIMIT 1)
                ORDER BY place
                """,
                new { design, run }
            )
            .ConvertAll(row => row.ToResult());

    private sealed record Row(
        string Run,
        string Design,
        string Conditions,
        double Bler,
        double EbN0,
        double Margin,
        string Estimator,
        double? BaselineEbN0,
        double? BaselineMargin,
        string? BaselineEstimator,
        double? NormalEbN0,
        string Baseline,
        long Place
    )
    {
        public OperatingResult ToResult()
        {
            (Link link, string? fault) = Storage.Conditions.Parse(Conditions);
            return new OperatingResult(Bler, Required(EbN0, Margin, Estimator))
            {
                Link = link,
                Fault = fault,
                Baseline = Names.Parse<Standard>(Baseline, "standard"),
                BaselineRequired = (BaselineEbN0, BaselineMargin, BaselineEstimator)
                    is (double ebN0, double margin, string estimator)
                    ? Required(ebN0, margin, estimator)
                    : null,
                NormalApproximationEbN0Db = NormalEbN0,
            };
        }

        private static RequiredSnr Required(double ebN0Db, double margin, string estimator) =>
            new(ebN0Db, margin, double.NaN, []) { Estimator = Names.Parse<BlerEstimator>(estimator, "estimator") };
    }
}
