using ArpSearch.Codes;
using ArpSearch.Decoding;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Codes side by side.</summary>
public sealed class CompareOutcome : Outcome
{
    private readonly CompareRequest request;
    private readonly NamedCode first;

    internal CompareOutcome(CompareRequest request, IReadOnlyList<ComparedCode> codes)
    {
        this.request = request;
        first = request.AllCodes()[0];
        Codes = codes;
        if (request.Settings.Link.IsBinaryAwgn)
            NormalApproximationEbN0Db = NormalApproximation.RequiredEbN0Db(first.K, first.N, request.TargetBler);
    }

    /// <summary>The codes in the order asked, after the baseline if there is one.</summary>
    public IReadOnlyList<ComparedCode> Codes { get; }

    /// <summary>
    /// About the least Eb/N0 at which any code of this size reaches the target; null for a channel that the
    /// approximation does not cover.
    /// </summary>
    public double? NormalApproximationEbN0Db { get; }

    private string Link => LinkText.Of(request.Settings.Link.WithEveryIteration with { Passes = null });

    /// <summary>The BLER curves with their intervals, as an SVG document.</summary>
    public string ToSvg() =>
        OxyChart.Svg(
            Plots.Bler(
                Link,
                [
                    .. Curves()
                        .Zip(NamedCode.Titles([.. Codes.Select(code => code.Code)]), (curve, title) =>
                            curve with
                            {
                                Name = title,
                            }
                        ),
                ],
                NormalApproximationEbN0Db is null ? [] : [Formula.Limit(first.Code)]
            )
        );

    /// <summary>Writes an HTML report, or its plot as SVG into a folder, or both. Returns the files written.</summary>
    /// <exception cref="InvalidInputException">A file cannot be written, or is an input or a database.</exception>
    public IReadOnlyList<string> WriteReport(string? htmlFile, string? svgFolder = null)
    {
        var figure = new Figure($"k{first.K}-n{first.N}-compare", "BLER with its intervals.", ToSvg());
        string title = $"K = {first.K}, rate {first.Code.Rate}";
        string[] commands = request.CommandLine is null ? [] : [request.CommandLine];
        var section = new Section("comparison", title, [Summary()], [figure], Curve.Tables(Curves(), Link), commands);
        var page = new Page("Turbo code comparison", Product.Version, [section]);
        return PageFiles.Write(page, htmlFile, svgFolder, request.Guard);
    }

    /// <inheritdoc/>
    public override string ToText()
    {
        Grid summary = Summary();
        IEnumerable<Grid> tables = [summary, .. Curve.Tables(Curves(), Link), Failures()];
        IEnumerable<string> texts = tables.Where(table => table.Rows.Count > 0).Select(TextTable.Of);
        return $"{summary.Caption}\n{string.Join('\n', texts)}";
    }

    private protected override object Document() =>
        new
        {
            first.K,
            first.Code.Rate,
            request.TargetBler,
            Baseline = request.Baseline?.Name,
            NormalApproximationEbn0 = NormalApproximationEbN0Db,
            request.Settings.Link,
            Designs = Codes.Select(code => code.Json(isRanked: true)),
        };

    private static string Distance(ComparedCode code) =>
        code.ConvolutionalDistance is int distance ? $"{distance} (exact)" : ResultText.Distance(code.Distance);

    private static string Needed(ComparedCode code) =>
        code.Target is TargetSnr snr ? ResultText.Decibels(snr) + ResultText.Mark(snr.Estimator) : "not reached";

    private static string? Place(ComparedCode code) =>
        code.IsTied ? "tied for best"
        : code.IsBest ? "best"
        : null;

    private Curve[] Curves() =>
        [
            .. Codes.Select(code => new Curve(Path.GetFileName(code.Code.Name), code.Points)
            {
                Estimates = code.Estimates,
            }),
        ];

    private Grid Failures()
    {
        return Grid.Of(
            "How the codes fail.",
            Codes.Where(code => code.Failures is not null),
            ("code", code => code.Code.Name),
            ("failures at Eb/N0", code => code.Failures?.EbN0Db),
            ("codewords", code => EstimateText.Percent(code.Failures?.Codewords)),
            ("near-codewords", code => EstimateText.Percent(code.Failures?.NearCodewords)),
            ("not converged", code => EstimateText.Percent(code.Failures?.NotConverged))
        );
    }

    /// <summary>
    /// The conditions of the caption are the turbo decoder's, so a convolutional code states its own.
    /// </summary>
    private string? Convolutional(ComparedCode compared)
    {
        if (compared.Code.Code is not ConvolutionalCode code)
            return null;
        string decoding = (code.IsTerminated, request.Settings.Link.Passes) switch
        {
            (true, _) => "8 tail bits; Viterbi",
            (_, int passes) => $"tail-biting; Viterbi in {passes} whole {(passes == 1 ? "pass" : "passes")}",
            _ => $"tail-biting; Viterbi with {ViterbiDecoder.Margin} steps before and after",
        };
        return $"\n{compared.Code.Name}: polynomials {string.Join(", ", code.Polynomials)}; {decoding}.";
    }

    private Grid Summary()
    {
        string conditions =
            $"K = {first.K}, rate {first.Code.Rate}; {LinkText.Of(request.Settings.Link with { Passes = null })}.";
        string limit = NormalApproximationEbN0Db is double ebN0Db
            ? Invariant($" The normal approximation needs {ebN0Db:0.00} dB.")
            : "";
        string targetHeading = Invariant($"Eb/N0 for BLER {request.TargetBler}");
        return Grid.Of(
            conditions + limit + string.Concat(Codes.Select(Convolutional)),
            Codes,
            ("code", code => code.Code.Name),
            ("N", code => code.Code.N),
            ("distance", Distance),
            (targetHeading, Needed),
            ($"gain over {first.Name} (dB)", code => code.Gain is null ? null : ResultText.Gain(code.Gain)),
            ("", Place)
        );
    }
}
