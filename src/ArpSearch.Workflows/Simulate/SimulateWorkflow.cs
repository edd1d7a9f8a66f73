using ArpSearch.Codes;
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
    /// Simulates, adding to the counts in the store if there is one. When cancelled, it stores and returns what was
    /// counted.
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
        TurboCode code = request.Code;
        CodeWarnings.IfUndecodableOrCatastrophic(code, progress);
        request.Check();
        StopRule stop = request.Stop ?? SimulationOptions.Stop(NamedOptions.None, code.K);
        Database database = ResultStore.ForWritingOrNone(results);
        var simulation = new StoredSimulation(request, database, progress, cancellationToken);

        if (request.TargetBler is not double target)
        {
            IEnumerable<BlerPoint> points = request
                .Points()
                .TakeWhile(_ => !cancellationToken.IsCancellationRequested)
                .Select(ebN0Db => simulation.Run(ebN0Db, stop));
            return new SimulateOutcome(request, [.. points.Where(point => point.Frames > 0)], null);
        }

        long errors = stop.Errors!.Value;
        if (SnrSearch.Find(simulation.Run, code.K, code.Rate, target, errors, cancellationToken) is { } found)
            return new SimulateOutcome(request, found.Points, new TargetSnr(target, found));
        if (!cancellationToken.IsCancellationRequested)
            progress.Status(Invariant($"No Eb/N0 was found at which this code has a BLER of {target}."));
        return new SimulateOutcome(request, [], null);
    }
}
