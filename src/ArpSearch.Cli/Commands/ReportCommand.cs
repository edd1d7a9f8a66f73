using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class ReportCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "report",
            "One HTML file about the stored designs, which needs no network",
            "report --k 1504 --output report.html --svg plots",
            () => ReportRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = ReportRequest.Parse(call.Options);
        ReportOutcome outcome = ReportWorkflow.Run(request, call.Results, call.Progress, call.Cancellation);
        return call.PrintWritten(outcome, request.Output);
    }
}
