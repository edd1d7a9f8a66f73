using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Measures the block and bit error rates of one code.</summary>
public static class SimulateWorkflow
{
    /// <summary>
    /// Simulates, adding to the counts and estimates in the store if there is one. When cancelled, it stores and
    /// returns what it has.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static SimulateOutcome Run(
        SimulateRequest request,
        ResultStore? results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        CodeWarnings.IfUndecodableOrCatastrophic(request.Code, progress);
        request.Check();
        CodeWarnings.IfBitsKeepStep(request.Code.Id, request.Code, request.Settings, progress);
        Database database = ResultStore.ForWritingOrNone(results);
        SimulateOutcome[] outcomes =
        [
            .. request.AfterEachTransmission().Select(each => Simulate(each, database, progress, cancellationToken)),
        ];
        outcomes[^1].Earlier = outcomes[..^1];
        return outcomes[^1];
    }

    private static SimulateOutcome Simulate(
        SimulateRequest request,
        Database database,
        IProgress<Notice>? progress,
        CancellationToken cancellationToken
    )
    {
        if (request.ChosenEstimator() == BlerEstimator.Rare)
            return Estimate(request, database, progress, cancellationToken);

        StopRule stop = request.Stop ?? SimulationOptions.Stop(NamedOptions.None, request.Code.K);
        if (request.TargetBler is double target)
            return CountToTarget(request, (target, stop.Errors!.Value), database, progress, cancellationToken);
        var simulation = new StoredSimulation(request, database, progress, cancellationToken);
        IEnumerable<BlerPoint> points = request
            .Points()
            .TakeWhile(_ => !cancellationToken.IsCancellationRequested)
            .Select(ebN0Db => simulation.Run(ebN0Db, stop));
        return new SimulateOutcome(request, [.. points.Where(point => point.Frames > 0)]);
    }

    private static SimulateOutcome CountToTarget(
        SimulateRequest request,
        (double Bler, long Errors) target,
        Database database,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        TurboCode code = request.Code;
        CodeWarnings.IfOnlyCounted(code, target.Bler, request.Settings, progress);
        using CancellationTokenSource deadline = Deadline.After(request.Budget.Time, cancellation);
        var simulation = new StoredSimulation(request, database, progress, deadline.Token);
        if (SnrSearch.Find(simulation.Run, code.K, code.Rate, target.Bler, target.Errors, deadline.Token) is { } found)
            return new SimulateOutcome(request, found.Points) { Required = found };
        if (cancellation.IsCancellationRequested)
            return new SimulateOutcome(request, simulation.Points);

        string shortfall = deadline.IsCancellationRequested
            ? Invariant($"BLER {target.Bler:0.#e0} was not reached: the time ran out. Allow more time.")
            : Invariant($"No Eb/N0 was found at which this code has a BLER of {target.Bler}.");
        progress.Warn(shortfall);
        return new SimulateOutcome(request, simulation.Points) { Shortfall = shortfall };
    }

    private static SimulateOutcome Estimate(
        SimulateRequest request,
        Database database,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        List<long> seen = request.KeepSeed ? [] : new EstimateStore(database).Seeds(request.Code);
        long seed = request.Settings.Seed;
        while (seen.Contains(seed))
            seed++;

        var estimation = new CurveEstimation(
            request.Code,
            request.Settings with
            {
                Seed = seed,
            },
            progress,
            cancellation
        );
        var simulation = new StoredSimulation(request, database, progress, cancellation);
        (List<BlerPoint> counted, EstimatedCurve curve) = (request.TargetBler, request.Estimator) switch
        {
            (double target, null) => estimation.CountThenEstimate(target, request.Budget, simulation.Run),
            (double target, _) => ([], estimation.DownTo(target, request.Budget)),
            _ => ([], estimation.At(request.Points(), request.Budget)),
        };
        new DesignStore(database).Save(new Design(request.Code) { Estimates = curve.Points });
        return new SimulateOutcome(request, counted)
        {
            Estimates = curve.Points,
            Failures = curve.Failures,
            Required = curve.Required,
            Shortfall = curve.Shortfall,
        };
    }
}
