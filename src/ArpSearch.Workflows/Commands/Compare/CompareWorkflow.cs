using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>
/// Measures several codes of one K and rate under the same conditions: distance, curves, and gain over a baseline.
/// </summary>
public static class CompareWorkflow
{
    /// <summary>Measures each code in turn, and stores nothing. When cancelled, it returns what was measured.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static CompareOutcome Run(
        CompareRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    ) => RunAndStore(request, null, progress, cancellationToken);

    /// <summary>The same, and stores each turbo code with what was measured of it, if there is a store.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static CompareOutcome RunAndStore(
        CompareRequest request,
        ResultStore? results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        var recorder = new Recorder(results, progress);
        NamedCode[] codes = request.AllCodes();
        foreach (NamedCode code in codes)
            CodeWarnings.IfUnfit(code.Name, code.Code, request.Settings, progress);

        List<ComparedCode> measured = [];
        foreach (NamedCode code in codes.TakeWhile(_ => !cancellationToken.IsCancellationRequested))
        {
            progress.Status($"Measuring {code.Name}.");
            var comparison = new CurveComparison(code, request, recorder, progress);
            measured.Add(comparison.WithDistance(comparison.Run(cancellationToken), 1, cancellationToken));
        }

        return new CompareOutcome(request, Ranked(measured, request));
    }

    /// <summary>
    /// Adds the gains, and marks the codes that cannot be told from the best. A code that did not reach the target
    /// may be the best itself, unless its own points show that it is not; then none is marked.
    /// </summary>
    private static ComparedCode[] Ranked(List<ComparedCode> codes, CompareRequest request)
    {
        RequiredSnr? baseline = request.Baseline is null ? null : codes.FirstOrDefault()?.Required;
        RequiredSnr? best = codes.Select(code => code.Required).MinBy(snr => snr?.EbN0Db);
        bool IsPlaced(ComparedCode code) =>
            code.Required is not null
            || code.Points.Concat<ErrorRate>(code.Estimates)
                .Any(point =>
                    point.EbN0Db > best?.EbN0Db + best?.Margin && point.BlerInterval.Low > request.TargetBler
                );
        bool isDecided = codes.Count == request.AllCodes().Length && codes.TrueForAll(IsPlaced);
        bool Leads(ComparedCode code) =>
            isDecided && Gain.Of(best, code.Required) is Gain behind && behind.Db <= behind.Margin;
        bool isTie = codes.Count(Leads) > 1;
        ComparedCode Placed(ComparedCode code, int index) =>
            code with
            {
                Gain = index == 0 ? null : Gain.Of(code.Required, baseline),
                IsBest = Leads(code),
                IsTied = Leads(code) && isTie,
            };
        return [.. codes.Select(Placed)];
    }
}
