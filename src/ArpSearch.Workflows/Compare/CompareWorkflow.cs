using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;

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
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        NamedCode[] codes = request.AllCodes();
        foreach (TurboCode code in codes.Select(code => code.Turbo).OfType<TurboCode>())
            CodeWarnings.IfUndecodable(code, progress);

        List<ComparedCode> measured = [];
        foreach (NamedCode code in codes.TakeWhile(_ => !cancellationToken.IsCancellationRequested))
        {
            progress.Status($"Measuring {code.Name}.");
            measured.Add(Measure(code, request, cancellationToken));
        }

        return new CompareOutcome(request, Ranked(measured, request.Baseline is not null));
    }

    private static ComparedCode Measure(NamedCode named, CompareRequest request, CancellationToken cancellation)
    {
        IBlockCode code = named.Code;
        double target = request.TargetBler;
        long errors = request.Errors ?? Math.Clamp(100_000 / code.K, 100, 1000);
        BlerPoint Simulate(double ebN0Db, StopRule stop) =>
            BlerSimulator.Extend(code, ebN0Db, stop, request.Settings, default, cancellation);

        RequiredSnr? required = SnrSearch.Find(Simulate, code.K, code.Rate, target, errors, cancellation);
        var curveStop = new StopRule { Errors = errors, Frames = (long)(errors / target) };
        IEnumerable<BlerPoint> curve =
            request.EbN0Db.Count > 0
                ? request.EbN0Db.Select(ebN0Db => Simulate(ebN0Db, curveStop))
                : CurveToTarget(code, required, request, cancellation);

        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Threads = request.Settings.Threads,
            Effort = ImpulseSearch.DefaultEffort / 2,
            ProofNodes = ExactEnumeration.NodesPerSecond,
        };
        return new ComparedCode(named)
        {
            Distance = code is TurboCode turbo ? analysis.Run(turbo, cancellation) : null,
            Convolutional = code is ConvolutionalCode convolutional ? ConvolutionalDistance.Of(convolutional) : null,
            Required = required,
            Target = required is null ? null : new TargetSnr(target, required),
            Points = [.. curve.Where(point => point.Frames > 0)],
        };
    }

    /// <summary>
    /// A cheap trace of the waterfall, which ends in the two points that fixed the Eb/N0 for the target.
    /// </summary>
    private static IEnumerable<BlerPoint> CurveToTarget(
        IBlockCode code,
        RequiredSnr? required,
        CompareRequest request,
        CancellationToken cancellation
    )
    {
        double lowest = Math.Min(10 * request.TargetBler, 0.5);
        List<BlerPoint> trace = BlerCurve.Trace(code, lowest, null, request.Settings, cancellation);
        if (required is null)
            return trace;
        return trace.Where(point => point.EbN0Db < required.Points[0].EbN0Db).Concat(required.Points);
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
