using ArpSearch.Workflows;

namespace ArpSearch.Cli.Commands;

internal static class SubmitCommand
{
    public static CommandDefinition Definition { get; } =
        new(
            "submit",
            "Run a plan as a Slurm job array, with a dependent job that merges the results",
            "submit night.toml --tasks 16 --cores 8 --partition long --db night.db",
            () => SubmitRequest.Options,
            Run
        )
        {
            Arguments = new("PLAN", "The plan") { AreFiles = true },
        };

    private static ExitCode Run(CommandContext call)
    {
        var request = SubmitRequest.Parse(call.Arguments[0], call.Options) with { Tool = ThisTool() };
        return call.Print(SubmitWorkflow.Run(request, call.Results, call.Progress));
    }

    /// <summary>The words that start this tool again.</summary>
    private static string[] ThisTool()
    {
        string process = Environment.ProcessPath!;
        bool isHosted = Path.GetFileNameWithoutExtension(process) == "dotnet";
        return isHosted ? [process, typeof(SubmitCommand).Assembly.Location] : [process];
    }
}
