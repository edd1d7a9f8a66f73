using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class AnalyzeCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "analyze",
            "Span, girth, parallelism and minimum distance of one code",
            "analyze --k 40 --p 11 --s 3,19,31,7 --exact --terms 3",
            () => AnalyzeRequest.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = AnalyzeRequest.Parse(call.Options, call.Results, call.Progress);
        return call.Print(AnalyzeWorkflow.Run(request, call.ResultsUnlessNoStore, call.Progress, call.Cancellation));
    }
}
