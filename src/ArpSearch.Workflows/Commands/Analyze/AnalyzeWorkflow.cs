using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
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
        if (request.Shard.Count > 1 && (results is null || !request.Exact || request.Shard.Count > ProofPieces.Count))
        {
            throw new InvalidInputException(
                $"A proof has {ProofPieces.Count} pieces, which shards keep in their databases. "
                    + "Give --exact and at most that many shards, and leave out --no-store."
            );
        }

        Recorder recorder = new Recorder(results, progress).Checked();
        analysis = analysis with { Sharing = Sharing(request, recorder, progress) };

        using CancellationTokenSource deadline = Deadline.After(request.Time, cancellationToken);
        DistanceEstimate distance = analysis.Run(code, deadline.Token);
        bool isUnfinished = distance.Method.StartsWith(DistanceAnalysis.Unfinished, StringComparison.Ordinal);
        if (isUnfinished)
        {
            progress.Warn(
                "the method was stopped before its end, so its upper bound may be far too high. Allow more time."
            );
        }

        // A method that was named shows what it finds by itself.
        if (isUnfinished || (request.Method is null && !distance.Spectrum.All(line => line.IsExact)))
            distance = KnownDistance.WithStored(code, distance, recorder);

        if (request.Shard.Count > 1 && !distance.Spectrum[0].IsExact)
        {
            progress.Note(
                "once every shard is done, merge their databases and run this command on the result, without --shard."
            );
        }
        else if (!distance.Spectrum[0].IsExact && distance.CostToFinish is (_, double seconds))
        {
            progress.Note(
                "a proof of the distance and its multiplicity (--exact) would take roughly "
                    + $"{ResultText.RoughTime(seconds)}."
            );
        }

        var outcome = new AnalyzeOutcome(code, distance, request.EbN0Db);
        recorder.Save(outcome.Design);
        outcome.StorageFailure = recorder.Failure;
        return outcome;
    }

    private static DistanceAnalysis Analysis(AnalyzeRequest request)
    {
        DistanceMethod method = request.Method ?? (request.Exact ? DistanceMethod.Exact : DistanceMethod.DoubleImpulse);

        bool isUnlimited = request.Exact || request.Time is not null || method >= DistanceMethod.Exact;
        long briefNodes = request.Terms is null ? BriefProof : 10 * BriefProof;
        return new DistanceAnalysis(method)
        {
            Terms = request.Terms ?? 1,
            Threads = request.Threads,
            Patience = request.Time ?? TimeSpan.MaxValue,
            ProofNodes = isUnlimited ? long.MaxValue : briefNodes,
        };
    }

    private static ProofSharing Sharing(AnalyzeRequest request, Recorder recorder, IProgress<Notice>? progress)
    {
        void Checkpoint(ProofPieces pieces, PassProgress pass)
        {
            recorder.Checkpoint(database =>
            {
                new DesignStore(database).Save(new Design(request.Code));
                new ProofStore(database).Add(request.Code.Id, pieces);
            });

            string left = pass.Done < pass.Total ? $", about {ResultText.RoughTime(pass.Left.TotalSeconds)} left" : "";
            progress.Status($"weight {pass.Weight}: {pass.Done} of {pass.Total} pieces{left}");
        }

        return new ProofSharing(recorder.Read(database => new ProofStore(database).Get(request.Code.Id)))
        {
            Shard = (request.Shard.Index - 1, request.Shard.Count),
            Checkpoint = Checkpoint,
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
