using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class CompareCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "compare",
            "Several codes of one K and rate under the same conditions: distance, curves, and gain over a baseline",
            "compare candidates/published/arp.csv convolutional --k 40 --rate 1/3",
            () => CompareRequest.Options,
            Run
        )
        {
            Arguments = new("CODE", CodeHelp, Least: 0, Most: 64) { AreFiles = true },
        };

    public static string CodeHelp =>
        $"A design's id, FILE or FILE:LINE of a table, or a baseline: {string.Join(", ", NamedCode.Baselines)}";

    private static ExitCode Run(CommandContext call)
    {
        var request = CompareRequest.Parse(call.Arguments, call.Options, call.Results, call.Progress);
        CompareOutcome outcome = CompareWorkflow.RunAndStore(
            request,
            call.ResultsUnlessNoStore,
            call.Progress,
            call.Cancellation
        );
        ExitCode code = call.Print(outcome);
        outcome.WriteReport(call.Options.Text("output"), call.Options.Text("svg"));
        return code;
    }
}
