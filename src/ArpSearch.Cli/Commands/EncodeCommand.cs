using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class EncodeCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "encode",
            "Test vectors for someone else's encoder: message, each stream before puncturing, and the bits sent",
            "encode --k 40 --p 11 --s 3,19,31,7 --ones 0,1,4,9",
            () => EncodeRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = EncodeRequest.Parse(call.Options, call.Results, call.Progress);
        return call.Print(EncodeWorkflow.Run(request, call.Progress, call.Cancellation));
    }
}
