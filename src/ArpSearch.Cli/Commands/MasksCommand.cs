using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class MasksCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "masks",
            "Rank puncturing masks for a rate, with their protection order and protograph",
            "masks --k 1504 --rate 4/5 --q 16",
            () => MasksRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = MasksRequest.Parse(call.Options);
        return call.Print(MasksWorkflow.Run(request, call.Progress, call.Cancellation));
    }
}
