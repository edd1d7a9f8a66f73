using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Runs the rare-event estimator for a workflow, and reports its steps.</summary>
internal sealed class CurveEstimation(
    TurboCode code,
    SimulationSettings settings,
    IProgress<Notice>? progress,
    CancellationToken cancellation
)
{
    private const double CountedDownTo = 1e-3;
    private const double CountingShareOfTime = 0.1;

    public EstimatedCurve At(IReadOnlyList<double> ebN0Db, EstimatorBudget budget) =>
        Run(new SnrLadder(code, settings, budget) { Stops = ebN0Db, Progress = Report });

    public EstimatedCurve DownTo(double target, EstimatorBudget budget) =>
        Run(new SnrLadder(code, settings, budget) { Target = target, Progress = Report });

    /// <summary>Counts the top of the curve, and estimates the rest of it.</summary>
    public (List<BlerPoint> Counted, EstimatedCurve Estimated) CountThenEstimate(
        double target,
        EstimatorBudget budget,
        SnrSearch.Simulator count
    )
    {
        var clock = Stopwatch.StartNew();
        double lowest = Math.Max(CountedDownTo, 10 * target);
        List<BlerPoint> counted = BlerCurve.Trace(code, lowest, budget.Time * CountingShareOfTime, count, cancellation);
        TimeSpan? left = budget.Time - clock.Elapsed;
        EstimatedCurve curve = DownTo(target, budget with { Time = left < budget.Time / 2 ? budget.Time / 2 : left });
        double last = counted.Count > 0 ? counted[^1].EbN0Db : double.MinValue;
        return (counted, curve with { Points = [.. curve.Points.Where(point => point.EbN0Db > last)] });
    }

    private EstimatedCurve Run(SnrLadder ladder)
    {
        EstimatedCurve curve = ladder.Run(cancellation);
        if (curve.Shortfall is string shortfall)
            progress.Warn($"{code.Id}: {shortfall}");
        return curve;
    }

    private void Report(BlerEstimate step) =>
        progress.Status(
            Invariant($"{code.Id} at Eb/N0 {step.EbN0Db:0.00#} dB: estimated BLER {EstimateText.Bler(step)}")
        );
}
