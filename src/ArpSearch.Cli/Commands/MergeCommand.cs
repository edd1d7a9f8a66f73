using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli.Commands;

internal static class MergeCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "merge",
            "Add databases to the one named by --db, and race the finalists of different shards",
            "merge shard-1.db shard-2.db --db night.db",
            () => MergeRequest.Options,
            Run
        )
        {
            Arguments = new("DB", "The databases to add; they are not changed", Most: 100_000) { AreFiles = true },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = DeclaredOptions.Read(call.Options, new MergeRequest(call.Arguments));
        return call.Print(MergeWorkflow.Run(request, call.Results, call.Progress, call.Cancellation));
    }
}
