using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Workflows.Formatting;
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
        if (request.Shard.Count > 1 && (results is null || !request.Exact || request.Shard.Count > ProofPieces.Count))
        {
            throw new InvalidInputException(
                $"A proof has {ProofPieces.Count} pieces, which shards keep in their databases. "
                    + "Give --exact and at most that many shards, and leave out --no-store."
            );
        }

        Database database = ResultStore.ForWritingOrNone(results);
        analysis = analysis with { Sharing = Sharing(request, database, progress) };

        using CancellationTokenSource deadline = Deadline.After(request.Time, cancellationToken);
        DistanceEstimate distance = analysis.Run(code, deadline.Token);
        if (distance.Method.StartsWith(DistanceAnalysis.Unfinished, StringComparison.Ordinal))
        {
            progress.Warn(
                "the method was stopped before its end, so its upper bound may be far too high. Allow more time."
            );
            distance = DistanceStore.Tightest(database).Get(code.Id)?.Tightened(distance) ?? distance;
        }

        if (request.Shard.Count > 1 && !distance.Spectrum[0].IsExact)
        {
            progress.Note(
                "once every shard is done, merge their databases and run this command on the result, without --shard."
            );
        }
        else if (distance.CostToFinish is (_, double seconds))
        {
            progress.Note(
                "a proof of the distance and its multiplicity (--exact) would take roughly "
                    + $"{ResultText.RoughTime(seconds)}."
            );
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
            Patience = request.Time ?? TimeSpan.MaxValue,
            ProofNodes = isUnlimited ? long.MaxValue : briefNodes,
        };
    }

    private static ProofSharing Sharing(AnalyzeRequest request, Database database, IProgress<Notice>? progress)
    {
        var store = new ProofStore(database);
        void Checkpoint(ProofPieces pieces, PassProgress pass)
        {
            try
            {
                new DesignStore(database).Save(new Design(request.Code));
                store.Add(request.Code.Id, pieces);
            }
            catch (StorageException failure)
            {
                progress.Warn($"the proof goes on without a checkpoint: {failure.Message}");
            }

            string left = pass.Done < pass.Total ? $", about {ResultText.RoughTime(pass.Left.TotalSeconds)} left" : "";
            progress.Status($"weight {pass.Weight}: {pass.Done} of {pass.Total} pieces{left}");
        }

        return new ProofSharing(store.Get(request.Code.Id))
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
