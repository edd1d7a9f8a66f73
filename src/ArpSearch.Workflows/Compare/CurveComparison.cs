using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Measures the curve of one compared code, and its Eb/N0 for the target.</summary>
internal sealed class CurveComparison(NamedCode named, CompareRequest request, IProgress<Notice>? progress)
{
    private readonly IBlockCode code = named.Code;
    private readonly double target = request.TargetBler;
    private readonly EstimatorBudget budget = request.Budget with
    {
        Time = request.Budget.Time / request.AllCodes().Length,
    };

    /// <summary>What the two points at a counted target collect.</summary>
    public long Errors { get; init; } = request.Errors ?? Math.Clamp(100_000 / named.K, 100, 1000);

    public ComparedCode Run(CancellationToken cancellation)
    {
        BlerEstimator estimator = request.Estimator
            ?? (
                request.Errors is null
                    ? EstimatorOptions.Choose(code, target, budget, request.Settings)
                    : BlerEstimator.Count
            );
        ComparedCode measured = estimator == BlerEstimator.Rare ? Estimate(cancellation) : Count(cancellation);
        return measured with { Target = measured.Required is null ? null : new TargetSnr(target, measured.Required) };
    }

    private ComparedCode Count(CancellationToken cancellation)
    {
        CodeWarnings.IfOnlyCounted(code, target, request.Settings, progress);
        using CancellationTokenSource deadline = Deadline.After(budget.Time, cancellation);
        SnrSearch.Simulator count = Counter(deadline.Token);
        IEnumerable<BlerPoint> curve =
            request.EbN0Db.Count > 0
                ? []
                : BlerCurve.Trace(code, Math.Min(10 * target, 0.5), budget.Time / 2, count, deadline.Token);
        RequiredSnr? required = SnrSearch.Find(count, code.K, code.Rate, target, Errors, deadline.Token);

        // A cheap trace of the waterfall ends in the two points that fixed the Eb/N0 for the target.
        var stop = new StopRule { Errors = Errors, Frames = (long)(Errors / target) };
        if (request.EbN0Db.Count > 0)
            curve = request.EbN0Db.Select(ebN0Db => count(ebN0Db, stop));
        else if (required is not null)
            curve = curve.Where(point => point.EbN0Db < required.Points[0].EbN0Db).Concat(required.Points);
        BlerPoint[] points = [.. curve.Where(point => point.Frames > 0)];
        if (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
            progress.Warn(Invariant($"{named.Name}: the time ran out before all was counted. Allow more time."));
        return new ComparedCode(named) { Required = required, Points = points };
    }

    private ComparedCode Estimate(CancellationToken cancellation)
    {
        var estimation = new CurveEstimation((TurboCode)code, request.Settings, progress, cancellation);
        bool hasPoints = request.EbN0Db.Count > 0;
        EstimatorBudget each = hasPoints ? budget with { Time = budget.Time / 2 } : budget;
        (List<BlerPoint> counted, EstimatedCurve curve) =
            hasPoints || request.Estimator is not null
                ? ([], estimation.DownTo(target, each))
                : estimation.CountThenEstimate(target, each, Counter(cancellation));
        return new ComparedCode(named)
        {
            Required = curve.Required,
            Points = counted,
            Estimates = hasPoints ? estimation.At(request.EbN0Db, each).Points : curve.Points,
            Failures = curve.Failures,
        };
    }

    private SnrSearch.Simulator Counter(CancellationToken cancellation) =>
        (ebN0Db, stop) => BlerSimulator.Extend(code, ebN0Db, stop, request.Settings, default, cancellation);
}
