using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class SegmentCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "segment",
            "Split a transport block into code blocks",
            "segment --bits 12024",
            () => SegmentRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = SegmentRequest.Parse(call.Options);
        return call.Print(SegmentWorkflow.Run(request));
    }
}
