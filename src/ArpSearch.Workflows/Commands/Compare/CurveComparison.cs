using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Measures and stores the curve of one compared code, and its Eb/N0 for the target.</summary>
internal sealed class CurveComparison(
    NamedCode named,
    CompareRequest request,
    Recorder recorder,
    IProgress<Notice>? progress
)
{
    private readonly IBlockCode code = named.Code;
    private readonly double target = request.TargetBler;
    private readonly Budget budget = request.Budget.Share(1.0 / request.AllCodes().Length);
    private readonly Measurement measurement = new(named.Name, named.Code, request.Settings, recorder, progress);

    /// <summary>What the two points at a counted target collect.</summary>
    public long Errors { get; init; } = request.Errors ?? Math.Clamp(100_000 / named.K, 100, 1000);

    public ComparedCode Run(CancellationToken cancellation)
    {
        BlerEstimator estimator = request.Estimator
            ?? (
                request.Errors is null
                    ? EstimatorChoice.For(code, target, budget, request.Settings)
                    : BlerEstimator.Count
            );
        ComparedCode measured = estimator == BlerEstimator.Rare ? Estimate(cancellation) : Count(cancellation);
        return measured with
        {
            Points = [.. measured.Points.Select(measurement.Kept)],
            Target = measured.Required is null
                ? null
                : new TargetSnr(target, measured.Required, request.Settings.Link.For(code)),
        };
    }

    /// <summary>With so many lines of a turbo code's spectrum.</summary>
    public ComparedCode WithDistance(ComparedCode measured, int terms, CancellationToken cancellation) =>
        code is TurboCode turbo
            ? measured with
            {
                Distance = KnownDistance.Of(turbo, terms, request.Settings.Threads, recorder, cancellation),
            }
            : measured with
            {
                Convolutional = ConvolutionalDistance.Of((ConvolutionalCode)code),
            };

    private ComparedCode Count(CancellationToken cancellation)
    {
        CodeWarnings.IfOnlyCounted(code, target, request.Settings, progress);
        using CancellationTokenSource deadline = Deadline.After(budget.Time, cancellation);
        SnrSearch.Simulator count = measurement.Counter(deadline.Token);
        IEnumerable<BlerPoint> curve =
            request.EbN0Db.Count > 0
                ? []
                : BlerCurve.Trace(code, Math.Min(10 * target, 0.5), budget.Time / 2, count, deadline.Token);
        RequiredSnr? required = SnrSearch.Find(count, code.K, code.Rate, target, Errors, deadline.Token);

        // A cheap trace of the waterfall ends in the two points that fixed the Eb/N0 for the target.
        var stop = new StopRule { Errors = Errors, Frames = (long)(Errors / target) };
        if (request.EbN0Db.Count > 0)
            curve = request.EbN0Db.Select(ebN0Db => measurement.Kept(count(ebN0Db, stop)));
        else if (required is not null)
            curve = curve.Where(point => point.EbN0Db < required.Points[0].EbN0Db).Concat(required.Points);
        BlerPoint[] points = [.. curve.Where(point => point.Frames > 0)];

        bool isInterrupted = cancellation.IsCancellationRequested;
        string? shortfall =
            required is null && !isInterrupted ? SnrSearch.Shortfall(target, deadline.IsCancellationRequested) : null;
        if (shortfall is not null || (deadline.IsCancellationRequested && !isInterrupted))
            progress.Warn($"{named.Name}: {shortfall ?? "the time ran out before all was counted. Allow more time."}");
        return new ComparedCode(named)
        {
            Required = required,
            Points = points,
            Shortfall = shortfall,
        };
    }

    private ComparedCode Estimate(CancellationToken cancellation)
    {
        bool hasPoints = request.EbN0Db.Count > 0;
        Budget each = budget.Share(hasPoints ? 0.5 : 1);
        (List<BlerPoint> counted, EstimatedCurve curve) =
            hasPoints || request.Estimator is not null
                ? ([], measurement.EstimateDownTo(target, each, cancellation))
                : measurement.CountThenEstimate(target, each, measurement.Counter(cancellation), cancellation);
        return new ComparedCode(named)
        {
            Required = curve.Required,
            Points = counted,
            Estimates = hasPoints ? measurement.EstimateAt(request.EbN0Db, each, cancellation).Points : curve.Points,
            Failures = curve.Failures,
            Shortfall = curve.Shortfall,
        };
    }
}
