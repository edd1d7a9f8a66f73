using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli.Commands;

internal static class ResumeCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "resume",
            "Go on with the searches that were interrupted, or extend some with a larger budget",
            "resume --db night.db",
            () => ResumeRequest.Options,
            Run
        )
        {
            Arguments = new(
                "RUN",
                "Ids or labels of runs (default: every open one; with a budget, every one)",
                Least: 0,
                Most: 10_000
            ),
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = DeclaredOptions.Read(call.Options, new ResumeRequest { Runs = call.Arguments });
        return call.Print(ResumeWorkflow.Run(request, call.Results, call.Progress, call.Cancellation));
    }
}
