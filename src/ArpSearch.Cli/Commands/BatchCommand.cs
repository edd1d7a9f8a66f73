using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli.Commands;

internal static class BatchCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "batch",
            "Run the searches of a TOML plan; the same plan again goes on from where it stopped",
            "batch night.toml --db night.db",
            () => BatchRequest.Options,
            Run
        )
        {
            Arguments = new("PLAN", "The plan") { AreFiles = true },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = DeclaredOptions.Read(call.Options, new BatchRequest(call.Arguments[0]));
        if (call.Options.Has("dry-run"))
            return call.Print(BatchWorkflow.Preview(request));
        return call.Print(BatchWorkflow.Run(request, call.Results, call.Progress, call.Cancellation));
    }
}
