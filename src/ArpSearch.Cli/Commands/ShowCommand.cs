using ArpSearch.Workflows;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli.Commands;

internal static class ShowCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "show",
            "All that is stored of one design",
            "show 3f9c2a1b",
            () => [.. DeclaredOptions.Of<ShowRequest>(), CommonOptions.Db],
            Run
        )
        {
            Arguments = new("ID", "The design's id, or the start of it"),
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = DeclaredOptions.Read(call.Options, new ShowRequest(call.Arguments[0]));
        return call.Print(ShowWorkflow.Run(request, call.Results, call.Progress));
    }
}
