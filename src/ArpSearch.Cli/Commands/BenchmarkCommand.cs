using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli.Commands;

internal static class BenchmarkCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "benchmark",
            "Simulation speed on this machine, and its ratio to an AFF3CT binary of yours",
            "benchmark --peer ./aff3ct",
            () => BenchmarkRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = DeclaredOptions.Read(call.Options, new BenchmarkRequest());
        return call.Print(BenchmarkWorkflow.Run(request, call.Progress, call.Cancellation));
    }
}
