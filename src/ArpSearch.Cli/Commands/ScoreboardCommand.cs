using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class ScoreboardCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "scoreboard",
            "Set our designs beside those of a published table, in dB and by distance, as Markdown",
            "scoreboard candidates/published/arp.csv --db catalogue.db --found found.csv",
            () => ScoreboardRequest.Options,
            Run
        )
        {
            Arguments = new("TABLE", "The published designs; rows that share an interleaver are a family")
            {
                AreFiles = true,
            },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = ScoreboardRequest.Parse(call.Arguments[0], call.Options);
        return call.Print(ScoreboardWorkflow.Run(request, call.Results, call.Progress, call.Cancellation));
    }
}
