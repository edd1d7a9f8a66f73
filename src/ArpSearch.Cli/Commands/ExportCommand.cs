using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class ExportCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "export",
            "Write designs as a table, or one design as input for another program; with none named, the stored ones",
            "export 3f9c2a1b --format matlab --output arp.m",
            () => ExportRequest.Options,
            Run
        )
        {
            Arguments = new("ID", "Stored designs", Least: 0, Most: 10_000),
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = ExportRequest.Parse(call.Arguments, call.Options, call.Results, call.Progress);
        return call.PrintWritten(ExportWorkflow.Run(request, call.Progress), request.Output);
    }
}
