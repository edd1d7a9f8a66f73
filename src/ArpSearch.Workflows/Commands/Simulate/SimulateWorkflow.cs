using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Storage;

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
        Recorder recorder = new Recorder(results, progress).Checked();
        SimulateOutcome[] outcomes =
        [
            .. request
                .AfterEachTransmission()
                .Select(each => new CodeSimulation(each, recorder, progress).Run(cancellationToken)),
        ];
        outcomes[^1].Earlier = outcomes[..^1];
        outcomes[^1].StorageFailure = recorder.Failure;
        return outcomes[^1];
    }
}
