using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Files;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reports;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Draws a figure for a paper: BLER curves, distance spectra, or an interleaver.</summary>
public static class PlotWorkflow
{
    private const int SpectrumLines = 5;
    private const int ErrorsAtTheTarget = 100;

    // Where a curve ends that only counting can measure.
    private const double CountedDownTo = 1e-4;

    /// <summary>
    /// Measures what the store lacks, stores that, and writes the figure. When cancelled, it stores what it has and
    /// leaves the file as it was.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static PlotOutcome Run(
        PlotRequest request,
        ResultStore? results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        var format = PlotFormat.Of(request.Output);
        OutputGuard guard = request.Guard ?? new OutputGuard([], results?.Path);
        guard.CheckFile(request.Output);
        string[] legend = request.Legend();
        if (format.Missing(string.Concat(legend).ReplaceLineEndings("")) is [_, ..] missing)
            progress.Warn($"the font of this format may lack {missing}. An .svg file takes the reader's fonts.");
        foreach (NamedCode code in request.Codes)
            CodeWarnings.IfUnfit(code.Name, code.Code, request.Settings, progress);

        var store = new MeasuredCodes(results, progress);
        ComparedCode[] codes =
        [
            .. request
                .Codes.TakeWhile(_ => !cancellationToken.IsCancellationRequested)
                .Select(code => Measure(code, request, store, progress, cancellationToken)),
        ];
        if (cancellationToken.IsCancellationRequested)
            return new PlotOutcome(null, codes, legend);
        guard.Write(request.Output, format.Render(ChartOf(request, codes, legend)));
        return new PlotOutcome(request.Output, codes, legend);
    }

    private static ComparedCode Measure(
        NamedCode code,
        PlotRequest request,
        MeasuredCodes store,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        ComparedCode measured =
            request.Kind == PlotKind.Bler ? Curve(code, request, store, progress, cancellation) : new(code);
        return request.Kind == PlotKind.Spectrum || request.UnionBound
            ? CompareWorkflow.WithDistance(measured, SpectrumLines, request.Settings.Threads, cancellation)
            : measured;
    }

    private static ComparedCode Curve(
        NamedCode code,
        PlotRequest request,
        MeasuredCodes store,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        ComparedCode stored = store.Load(code, request.Settings, request.TargetBler);
        if (request.StoredOnly && stored.Points.Count + stored.Estimates.Count == 0)
        {
            throw new InvalidInputException(
                $"No point of {code.Name} is stored under these conditions. Leave out --stored-only."
            );
        }
        bool asksAnew = request.Estimator is not null || request.Budget.Decodes is not null;
        if (request.StoredOnly || (!asksAnew && MeasuredCodes.Reaches(stored, request.TargetBler)))
            return stored;

        double target = request.TargetBler;
        if (target < CountedDownTo && request.Estimator is null && !SnrLadder.Covers(code.Code, request.Settings))
        {
            progress.Note($"{code.Name} can only be counted, so its curve ends at 1e-4. --estimator count goes on.");
            target = CountedDownTo;
        }

        progress.Status($"Measuring {code.Name}.");
        var comparison = new CompareRequest(request.Codes)
        {
            TargetBler = target,
            Estimator = request.Estimator,
            Budget = request.Budget,
            Settings = request.Settings,
        };
        ComparedCode measured = new CurveComparison(code, comparison, progress) { Errors = ErrorsAtTheTarget }.Run(
            cancellation
        );
        store.Save(measured);
        return measured;
    }

    private static Chart ChartOf(PlotRequest request, ComparedCode[] codes, string[] legend)
    {
        if (request.Kind == PlotKind.Scatter)
            return Plots.Scatter(codes[0].Code.Turbo!.Interleaver, request.Names.Count > 0 ? legend[0] : null);
        if (request.Kind == PlotKind.Spectrum)
        {
            return Plots.Spectrum([
                .. codes.Select((code, index) => ((string?)legend[index], code.Distance!.Spectrum)),
            ]);
        }

        List<Formula> formulas = [];
        foreach ((int index, ComparedCode code) in codes.Index())
        {
            if (code is { Code.Turbo: TurboCode turbo, Distance: DistanceEstimate distance })
            {
                formulas.Add(
                    new("union bound", snr => UnionBound.Bler(turbo, distance.Spectrum, snr), IsFloor: true)
                    {
                        Curve = index,
                    }
                );
            }
        }

        IEnumerable<NamedCode> sizes = request
            .Codes.DistinctBy(code => (code.K, code.N))
            .Where(_ => request.NormalApproximation);
        formulas.AddRange(sizes.Select(code => DesignSection.Limit(code.Code)));
        Curve[] curves =
        [
            .. codes.Select((code, index) => new Curve(legend[index], code.Points) { Estimates = code.Estimates }),
        ];
        bool reaches = codes.Any(code => MeasuredCodes.Reaches(code, request.TargetBler));
        return Plots.Bler(curves, formulas, reaches ? request.TargetBler / 2 : null);
    }
}
