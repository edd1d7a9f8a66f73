using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class SearchCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "search",
            "Design masks and an ARP interleaver for a block length and a rate, by default in a minute",
            "search --k 1504 --rate 2/3 --time 90s",
            () => SearchWorkflow.Options,
            Run
        );

    private static ExitCode Run(CommandContext call)
    {
        var request = SearchWorkflow.Parse(call.Options, call.Results, call.Progress);
        return call.Print(SearchWorkflow.Run(request, call.Results, call.Progress, call.Cancellation));
    }
}
