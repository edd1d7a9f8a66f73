using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class PlotCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "plot",
            "A figure for a paper, as PDF, PNG, SVG or pgfplots: BLER curves, distance spectra, or an interleaver",
            "plot candidates/published/arp.csv:3 lte --name 'Published ARP' --output figure.pdf",
            () => PlotRequest.Options,
            Run
        )
        {
            Arguments = new("CODE", CompareCommand.CodeHelp, Least: 0, Most: 64) { AreFiles = true },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = PlotRequest.Parse(call.Arguments, call.Options, call.Results, call.Progress);
        return call.Print(PlotWorkflow.Run(request, call.ResultsUnlessNoStore, call.Progress, call.Cancellation));
    }
}
