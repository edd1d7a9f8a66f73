using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Measures one code on one seed, and adds that to what the database holds of it.</summary>
internal sealed class CodeSimulation
{
    private readonly SimulateRequest request;
    private readonly TurboCode code;
    private readonly IProgress<Notice>? progress;
    private readonly Measurement measurement;
    private readonly SortedDictionary<double, BlerPoint> counted = [];

    public CodeSimulation(SimulateRequest request, Recorder recorder, IProgress<Notice>? progress)
    {
        (this.request, code, this.progress) = (request, request.Code, progress);
        long seed = recorder.Write(database =>
            new SeedStore(database).Claim(code, request.Settings.Seed, mustBeNew: !request.KeepSeed)
        );
        measurement = new Measurement(code.Id, code, request.Settings with { Seed = seed }, recorder, progress);
    }

    public SimulateOutcome Run(CancellationToken cancellation)
    {
        if (request.ChosenEstimator() == BlerEstimator.Rare)
            return Estimate(cancellation);
        if (request.TargetBler is double target)
            return CountToTarget(target, cancellation);

        IEnumerable<BlerPoint> points = request
            .Points()
            .TakeWhile(_ => !cancellation.IsCancellationRequested)
            .Select(ebN0Db => Count(ebN0Db, request.StopOrDefault, cancellation));
        return new SimulateOutcome(request, [.. points.Where(point => point.Frames > 0)]);
    }

    /// <summary>Extends this seed's frames, and returns the sum over all seeds.</summary>
    private BlerPoint Count(double ebN0Db, StopRule stop, CancellationToken cancellation)
    {
        long storedFrames = measurement.Streams(ebN0Db).Sum(stream => stream.Frames);
        BlerPoint own = measurement.Extend(ebN0Db, stop, cancellation);
        BlerPoint sum = BlerPoint.Sum([own, .. measurement.Streams(ebN0Db).Where(stream => stream.Seed != own.Seed)]);
        if (sum.Frames == 0)
            return sum;

        string stored = storedFrames > 0 ? $", {storedFrames} of them stored before" : "";
        string esN0 = request.EsN0Db.Count > 0 ? Invariant($" (Es/N0 {sum.EsN0Db:0.00#} dB)") : "";
        progress.Status(
            Invariant($"{code.Id} at Eb/N0 {ebN0Db:0.00#} dB{esN0}: BLER {ResultText.Bler(sum)}, ")
                + $"{sum.Errors} errors in {sum.Frames} frames{stored}"
        );
        return counted[ebN0Db] = sum;
    }

    private SimulateOutcome CountToTarget(double target, CancellationToken cancellation)
    {
        CodeWarnings.IfOnlyCounted(code, target, request.Settings, progress);
        using CancellationTokenSource deadline = Deadline.After(request.Budget.Time, cancellation);
        RequiredSnr? found = SnrSearch.Find(
            (ebN0Db, stop) => Count(ebN0Db, stop, deadline.Token),
            code.K,
            code.Rate,
            target,
            request.StopOrDefault.Errors!.Value,
            deadline.Token
        );
        if (found is not null || cancellation.IsCancellationRequested)
            return new SimulateOutcome(request, found?.Points ?? [.. counted.Values]) { Required = found };

        string shortfall = SnrSearch.Shortfall(target, deadline.IsCancellationRequested);
        progress.Warn(shortfall);
        return new SimulateOutcome(request, [.. counted.Values]) { Shortfall = shortfall };
    }

    private SimulateOutcome Estimate(CancellationToken cancellation)
    {
        (List<BlerPoint> top, EstimatedCurve curve) = (request.TargetBler, request.Estimator) switch
        {
            (double target, null) => measurement.CountThenEstimate(
                target,
                request.Budget,
                (ebN0Db, stop) => Count(ebN0Db, stop, cancellation),
                cancellation
            ),
            (double target, _) => ([], measurement.EstimateDownTo(target, request.Budget, cancellation)),
            _ => ([], measurement.EstimateAt(request.Points(), request.Budget, cancellation)),
        };
        return new SimulateOutcome(request, top)
        {
            Estimates = curve.Points,
            Failures = curve.Failures,
            Required = curve.Required,
            Shortfall = curve.Shortfall,
        };
    }
}
