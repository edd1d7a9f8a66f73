using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class ListCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "list",
            "Stored designs, best first for each K and rate",
            "list --k 1504 --top 3",
            () => ListRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = ListRequest.Parse(call.Options);
        if (call.Options.Has("runs"))
            return call.Print(ListWorkflow.Runs(call.Results));
        return call.Print(ListWorkflow.Run(request, call.Results, call.Progress));
    }
}
