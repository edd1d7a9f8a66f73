using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows.Measuring;

/// <summary>
/// Counts or estimates the error rates of one code. While it works it stores what it has every few seconds, and says
/// how long it will still take. The database holds turbo codes only.
/// </summary>
internal sealed class Measurement(
    string name,
    IBlockCode code,
    SimulationSettings settings,
    Recorder recorder,
    IProgress<Notice>? progress
)
{
    private const double CountedDownTo = 1e-3;
    private const double CountingShareOfTime = 0.1;

    // Progress lines grow rarer as the work goes on, so that a night's log stays short.
    private const double LeastSecondsBetweenLines = 3;
    private const double MostSecondsBetweenLines = 60;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double lastLine;

    /// <summary>Counts from the first frame of its seed, and stores nothing of a point that ends within seconds.</summary>
    public SnrSearch.Simulator Counter(CancellationToken cancellation) =>
        (ebN0Db, stop) => Count(ebN0Db, stop, default, cancellation);

    /// <summary>Stores a count of its own seed.</summary>
    public BlerPoint Kept(BlerPoint point)
    {
        if (code is TurboCode turbo)
            recorder.Save(new Design(turbo) { Bler = [point] });
        return point;
    }

    /// <summary>Goes on after the stored frames of its seed, until the stop rule holds for them, and stores them.</summary>
    public BlerPoint Extend(double ebN0Db, StopRule stop, CancellationToken cancellation)
    {
        ErrorCounts earlier = Streams(ebN0Db).Find(stream => stream.Seed == settings.Seed)?.Counts ?? default;
        return Kept(Count(ebN0Db, stop, earlier, cancellation));
    }

    /// <summary>What is stored of a point, one count for each seed.</summary>
    public List<BlerPoint> Streams(double ebN0Db) =>
        recorder.Read(database => new BlerStore(database).Streams((TurboCode)code, ebN0Db, settings.Link));

    public EstimatedCurve EstimateAt(IReadOnlyList<double> ebN0Db, Budget budget, CancellationToken cancellation) =>
        Estimate(ebN0Db, null, budget, double.MinValue, cancellation);

    public EstimatedCurve EstimateDownTo(double target, Budget budget, CancellationToken cancellation) =>
        Estimate([], target, budget, double.MinValue, cancellation);

    /// <summary>Counts the top of the curve, and estimates the rest of it.</summary>
    public (List<BlerPoint> Counted, EstimatedCurve Estimated) CountThenEstimate(
        double target,
        Budget budget,
        SnrSearch.Simulator count,
        CancellationToken cancellation
    )
    {
        TimeSpan start = clock.Elapsed;
        double lowest = Math.Max(CountedDownTo, 10 * target);
        List<BlerPoint> counted = BlerCurve.Trace(code, lowest, budget.Time * CountingShareOfTime, count, cancellation);

        double shareLeft = Math.Max(0.5, 1 - ((clock.Elapsed - start) / budget.Time ?? 0));
        double last = counted.Count > 0 ? counted[^1].EbN0Db : double.MinValue;
        return (counted, Estimate([], target, budget.Share(shareLeft), last, cancellation));
    }

    private BlerPoint Count(double ebN0Db, StopRule stop, ErrorCounts earlier, CancellationToken cancellation) =>
        BlerSimulator.Extend(code, ebN0Db, stop, settings, earlier, cancellation, soFar =>
        {
            if (code is TurboCode turbo)
                recorder.Checkpoint(database => new DesignStore(database).Save(new Design(turbo) { Bler = [soFar] }));
            ShowProgress(
                Invariant($"{name} at Eb/N0 {ebN0Db:0.00#} dB: {soFar.Errors} errors in {soFar.Frames} frames so far"),
                stop.TimeLeft(soFar.Counts, earlier)
            );
        });

    /// <summary>
    /// Every step is stored as it is reached. In the end only those stay that were asked for and lie beyond the counts.
    /// </summary>
    private EstimatedCurve Estimate(
        IReadOnlyList<double> stops,
        double? target,
        Budget budget,
        double countedUpTo,
        CancellationToken cancellation
    )
    {
        var turbo = (TurboCode)code;
        Dictionary<double, BlerEstimate> steps = [];
        void Keep(BlerEstimate step)
        {
            steps[step.EbN0Db] = step;
            recorder.Checkpoint(database => new DesignStore(database).Save(new Design(turbo) { Estimates = [step] }));
        }

        var ladder = new SnrLadder(turbo, settings, budget)
        {
            Stops = stops,
            Target = target,
            Progress = step =>
            {
                Keep(step);
                progress.Status(
                    Invariant($"{name} at Eb/N0 {step.EbN0Db:0.00#} dB: estimated BLER {EstimateText.Bler(step)}")
                );
            },
            Checkpoint = (first, left) =>
            {
                if (first is not null)
                    Keep(first);
                ShowProgress($"{name}: following rare events", left);
            },
        };
        EstimatedCurve curve = ladder.Run(cancellation);
        if (curve.Shortfall is string shortfall)
            progress.Warn($"{name}: {shortfall}");

        BlerEstimate[] kept = [.. curve.Points.Where(point => point.EbN0Db > countedUpTo)];
        IReadOnlyList<Trap> traps = curve.Failures?.Traps ?? [];
        recorder.Save(database =>
        {
            foreach (BlerEstimate step in kept.Length > 0 ? steps.Values : Enumerable.Empty<BlerEstimate>())
                new EstimateStore(database).Remove(turbo, step);
            new DesignStore(database).Save(new Design(turbo) { Estimates = kept });
            foreach (Trap trap in traps)
                new TrapStore(database).Save(turbo, trap);
        });
        return curve with { Points = kept };
    }

    private void ShowProgress(string text, TimeSpan? left)
    {
        double now = clock.Elapsed.TotalSeconds;
        if (now - lastLine < Math.Clamp(now / 20, LeastSecondsBetweenLines, MostSecondsBetweenLines))
            return;
        lastLine = now;
        progress.Status(
            left is TimeSpan time
                ? $"{text}, about {ValueText.Readable(time)} left"
                : $"{text}; the time left is unknown until a frame fails"
        );
    }
}
