using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Measuring;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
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

        var recorder = new Recorder(results, progress);
        ComparedCode[] codes =
        [
            .. request
                .Codes.TakeWhile(_ => !cancellationToken.IsCancellationRequested)
                .Select(code => Measure(code, request, recorder, progress, cancellationToken)),
        ];
        if (cancellationToken.IsCancellationRequested)
            return new PlotOutcome(null, codes, legend);
        guard.Write(request.Output, format.Render(ChartOf(request, codes, legend)));
        return new PlotOutcome(request.Output, codes, legend);
    }

    private static ComparedCode Measure(
        NamedCode code,
        PlotRequest request,
        Recorder recorder,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        bool onlyCounts = request.Estimator is null && !SnrLadder.Covers(code.Code, request.Settings);
        var comparison = new CompareRequest(request.Codes)
        {
            TargetBler = onlyCounts ? Math.Max(request.TargetBler, CountedDownTo) : request.TargetBler,
            Estimator = request.Estimator,
            Budget = request.Budget,
            Settings = request.Settings,
        };
        var curve = new CurveComparison(code, comparison, recorder, progress) { Errors = ErrorsAtTheTarget };
        ComparedCode? measured = request.Kind == PlotKind.Bler ? Stored(code, request, recorder) : new(code);
        if (measured is null)
        {
            if (comparison.TargetBler > request.TargetBler)
            {
                progress.Note(
                    $"{code.Name} can only be counted, so its curve ends at 1e-4. --estimator count goes on."
                );
            }
            progress.Status($"Measuring {code.Name}.");
            measured = curve.Run(cancellation);
        }

        return request.Kind == PlotKind.Spectrum || request.UnionBound
            ? curve.WithDistance(measured, SpectrumLines, cancellation)
            : measured;
    }

    /// <summary>The stored points under the same link, or null if the curve is to be measured.</summary>
    private static ComparedCode? Stored(NamedCode code, PlotRequest request, Recorder recorder)
    {
        Link link = request.Settings.Link;
        StoredCurve stored = code.Turbo is TurboCode turbo
            ? recorder.Read(database => StoredCurve.Load(database, turbo, link, request.TargetBler))
            : new([], []);
        if (request.StoredOnly && stored.Points.Count + stored.Estimates.Count == 0)
        {
            throw new InvalidInputException(
                $"No point of {code.Name} is stored under these conditions ({LinkText.Of(link)}). Leave out --stored-only."
            );
        }

        bool asksAnew = request.Estimator is not null || request.Budget.Decodes is not null;
        return request.StoredOnly || (!asksAnew && stored.Reaches(request.TargetBler))
            ? new ComparedCode(code) { Points = stored.Points, Estimates = stored.Estimates }
            : null;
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
        formulas.AddRange(sizes.Select(code => Formula.Limit(code.Code)));
        Curve[] curves =
        [
            .. codes.Select((code, index) => new Curve(legend[index], code.Points) { Estimates = code.Estimates }),
        ];
        bool reaches = codes.Any(code => new StoredCurve(code.Points, code.Estimates).Reaches(request.TargetBler));
        return Plots.Bler(
            LinkText.Of(request.Settings.Link.WithEveryIteration),
            curves,
            formulas,
            reaches ? request.TargetBler / 2 : null
        );
    }
}
