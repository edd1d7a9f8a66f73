using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Finds the minimum distance and the spectrum of one code.</summary>
public static class AnalyzeWorkflow
{
    // The moment spent on a lower bound when nothing more is asked for.
    private const long BriefProof = ExactEnumeration.NodesPerSecond;

    private static readonly TimeSpan QuietStart = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Analyses the code and stores its bounds, if there is a store. When cancelled, it returns those reached.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static AnalyzeOutcome Run(
        AnalyzeRequest request,
        ResultStore? results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        TurboCode code = request.Code;
        CodeWarnings.IfUndecodableOrCatastrophic(code, progress);
        DistanceAnalysis analysis = Analysis(request) with { Progress = BoundsReporter(progress) };
        analysis.Check(code);
        Database database = ResultStore.ForWritingOrNone(results);

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(request.Time ?? Timeout.InfiniteTimeSpan);
        DistanceEstimate distance = analysis.Run(code, deadline.Token);
        if (distance.Method.StartsWith(DistanceAnalysis.Unfinished, StringComparison.Ordinal))
        {
            progress.Warn(
                "the method was stopped before its end, so its upper bound may be far too high. Allow more time."
            );
            distance = DistanceStore.Tightest(database).Get(code.Id)?.Tightened(distance) ?? distance;
        }

        var outcome = new AnalyzeOutcome(code, distance, request.EbN0Db);
        request.BeforeStoring?.Invoke(outcome);
        new DesignStore(database).Save(outcome.Design);
        return outcome;
    }

    private static DistanceAnalysis Analysis(AnalyzeRequest request)
    {
        AnalysisMethod asked = request.Method ?? (request.Exact ? AnalysisMethod.Exact : AnalysisMethod.DoubleImpulse);
        DistanceMethod method = Names.Parse<DistanceMethod>(Names.Of(asked), "method");
        bool isUnlimited = request.Exact || request.Time is not null || method >= DistanceMethod.Exact;
        long briefNodes = request.Terms is null ? BriefProof : 10 * BriefProof;
        return new DistanceAnalysis(method)
        {
            Terms = request.Terms ?? 1,
            Threads = request.Threads,
            ProofNodes = isUnlimited ? long.MaxValue : briefNodes,
        };
    }

    private static Action<int, int> BoundsReporter(IProgress<Notice>? progress)
    {
        var clock = Stopwatch.StartNew();
        return (lower, upper) =>
        {
            string bounds = lower == upper ? $"{upper}; counting its codewords" : $"between {lower} and {upper}";
            if (clock.Elapsed > QuietStart)
                progress.Status($"after {ValueText.Readable(clock.Elapsed)}: distance {bounds}");
        };
    }
}
