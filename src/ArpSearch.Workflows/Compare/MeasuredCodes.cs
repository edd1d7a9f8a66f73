using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>
/// Keeps what comparisons and plots measure. Their result is what they print or draw, so a database that cannot be
/// written costs only a warning.
/// </summary>
internal sealed class MeasuredCodes(ResultStore? results, IProgress<Notice>? progress)
{
    // A stored curve must start in the waterfall, and come this near to the target.
    private const double Top = 1e-2;
    private const double Nearness = 1.5;

    private bool hasFailed;

    /// <summary>The database holds turbo codes only.</summary>
    public void Save(ComparedCode measured)
    {
        if (results is null || hasFailed || measured.Code.Turbo is not TurboCode code)
            return;
        try
        {
            var design = new Design(code)
            {
                Distance = measured.Distance,
                Bler = measured.Points,
                Estimates = measured.Estimates,
            };
            new DesignStore(results.ForWriting()).Save(design);
        }
        catch (Exception error) when (error is StorageException or InvalidInputException)
        {
            hasFailed = true;
            progress.Warn($"nothing is stored. {error.Message}");
        }
    }

    /// <summary>
    /// The stored points under these conditions. The estimates are those of one run, the longest that reaches the
    /// target or else the deepest, since points of several runs would zigzag.
    /// </summary>
    public ComparedCode Load(NamedCode named, SimulationSettings settings, double target)
    {
        if (results is null || !File.Exists(results.Path) || named.Turbo is not TurboCode code)
            return new ComparedCode(named);
        static string Link(SimulationSettings link) =>
            ResultText.Conditions(link with { Decoder = link.Decoder with { EarlyStop = false } });
        bool Fits(SimulationSettings other) => !other.Decoder.HasFaultyStop && Link(other) == Link(settings);

        Database database = results.ForReading();
        IEnumerable<BlerPoint> counted = new BlerStore(database)
            .Points(code)
            .Where(point => point.Errors > 0 && Fits(point.Settings));
        IEnumerable<BlerEstimate>? run = new EstimateStore(database)
            .Unpooled(code)
            .Where(point => Fits(point.Settings))
            .GroupBy(point => point.Settings.Seed)
            .MinBy(points =>
                (Math.Max(Nearness * target, points.Min(point => point.Bler)), -points.Max(point => point.Decodes))
            );
        return new ComparedCode(named)
        {
            Points =
            [
                .. counted
                    .GroupBy(point => point.EbN0Db, (_, same) => same.MaxBy(point => point.Frames)!)
                    .OrderBy(point => point.EbN0Db),
            ],
            Estimates = [.. run ?? []],
        };
    }

    /// <summary>Whether the points make a curve down to the target, with no gap of more than two decades.</summary>
    public static bool Reaches(ComparedCode stored, double target)
    {
        double[] rates =
        [
            .. stored
                .Points.Select(point => point.Bler)
                .Concat(stored.Estimates.Select(point => point.Bler))
                .OrderDescending(),
        ];
        return rates.Length > 2
            && rates[0] >= Top
            && rates[^1] <= Nearness * target
            && rates.Zip(rates.Skip(1)).All(pair => pair.First < 100 * pair.Second || pair.First < target);
    }
}
