using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class SimulateCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "simulate",
            "Block and bit error rates of one code, with their 95 % intervals",
            "simulate --k 40 --p 11 --s 3,19,31,7 --ebn0 2:0.5:4",
            () => SimulateRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = SimulateRequest.Parse(call.Options, call.Results, call.Progress);
        return call.Print(SimulateWorkflow.Run(request, call.ResultsUnlessNoStore, call.Progress, call.Cancellation));
    }
}
