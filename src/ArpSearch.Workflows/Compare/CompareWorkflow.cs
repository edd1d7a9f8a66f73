using ArpSearch.Codes;
using ArpSearch.Distance;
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
        var store = new MeasuredCodes(results, progress);
        NamedCode[] codes = request.AllCodes();
        foreach (NamedCode code in codes)
            CodeWarnings.IfUnfit(code.Name, code.Code, request.Settings, progress);

        List<ComparedCode> measured = [];
        foreach (NamedCode code in codes.TakeWhile(_ => !cancellationToken.IsCancellationRequested))
        {
            progress.Status($"Measuring {code.Name}.");
            ComparedCode curve = new CurveComparison(code, request, progress).Run(cancellationToken);
            measured.Add(WithDistance(curve, 1, request.Settings.Threads, cancellationToken));
            store.Save(measured[^1]);
        }

        return new CompareOutcome(request, Ranked(measured, request.Baseline is not null));
    }

    /// <summary>With so many lines of a turbo code's spectrum.</summary>
    internal static ComparedCode WithDistance(
        ComparedCode measured,
        int terms,
        int threads,
        CancellationToken cancellation
    )
    {
        IBlockCode code = measured.Code.Code;
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Threads = threads,
            Terms = terms,
            Effort = ImpulseSearch.DefaultEffort / 2,
            ProofNodes = ExactEnumeration.NodesPerSecond,
        };
        return measured with
        {
            Distance = code is TurboCode turbo ? analysis.Run(turbo, cancellation) : null,
            Convolutional = code is ConvolutionalCode convolutional ? ConvolutionalDistance.Of(convolutional) : null,
        };
    }

    /// <summary>Adds the gains, and marks the codes that cannot be told from the best.</summary>
    private static ComparedCode[] Ranked(List<ComparedCode> codes, bool hasBaseline)
    {
        RequiredSnr? baseline = hasBaseline ? codes.FirstOrDefault()?.Required : null;
        RequiredSnr? best = codes.Select(code => code.Required).MinBy(snr => snr?.EbN0Db);
        bool Leads(ComparedCode code) => Gain.Of(best, code.Required) is Gain behind && behind.Db <= behind.Margin;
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
