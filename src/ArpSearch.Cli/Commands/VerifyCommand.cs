using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class VerifyCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "verify",
            "Check every row of a table: CSV, a spreadsheet, JSON, Markdown, LaTeX, source code or pasted text",
            "verify candidates/published/arp.csv --quick",
            () => VerifyRequest.Options,
            Run
        )
        {
            Arguments = new("TABLE", "The file; leave it out with --standard", Least: 0) { AreFiles = true },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = VerifyRequest.Parse(call.Arguments.Count > 0 ? call.Arguments[0] : "", call.Options);
        return call.Print(VerifyWorkflow.Run(request, call.Progress, call.Cancellation));
    }
}
