using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using ArpSearch.Cli.Commands;
using ArpSearch.Cli.Output;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Cli;

/// <summary>Parses a command line, runs its command, and turns bad input into one message and exit code 2.</summary>
internal static class App
{
    private const string Description =
        "Designs, verifies and simulates turbo codes with ARP interleavers.\n\n"
        + "Example:\n  arpsearch search --k 1504 --rate 2/3";

    public static IReadOnlyList<CommandDefinition> Commands { get; } =
    [
        SearchCommand.Definition,
        MasksCommand.Definition,
        AnalyzeCommand.Definition,
        SimulateCommand.Definition,
        EncodeCommand.Definition,
        VerifyCommand.Definition,
        CompareCommand.Definition,
        PlotCommand.Definition,
        BatchCommand.Definition,
        ResumeCommand.Definition,
        SubmitCommand.Definition,
        MergeCommand.Definition,
        ListCommand.Definition,
        ShowCommand.Definition,
        ExportCommand.Definition,
        ReportCommand.Definition,
        ScoreboardCommand.Definition,
        SegmentCommand.Definition,
        BenchmarkCommand.Definition,
    ];

    private static string Version =>
        typeof(App).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The work goes on whatever becomes of the terminal, but a result that was lost is no success.</summary>
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        using var output = new TolerantWriter(terminal.Out);
        using var error = new TolerantWriter(terminal.Error);
        int code = Dispatch(args, terminal with { Out = output, Error = error }, cancellation);
        output.Flush();
        if (output.Failure is not string cause)
            return code;

        error.WriteLine($"error: The result could not be printed ({cause}). Stored results are not affected.");
        return code == (int)ExitCode.Interrupted ? code : (int)ExitCode.BadInput;
    }

    private static int Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        if (args is ["--version"])
        {
            terminal.Out.WriteLine(Version);
            return (int)ExitCode.Done;
        }

        try
        {
            var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
            ParseResult parsed = Root(args, terminal, cancellation)
                .Parse(args.Length == 0 ? ["--help"] : args, parsing);
            if (parsed.Errors.Count > 0)
                throw UsageErrors.Explain(parsed);

            var running = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            int code = parsed.Invoke(running);
            return cancellation.IsCancellationRequested ? (int)ExitCode.Interrupted : code;
        }
        catch (Exception error) when (error is InvalidInputException or StorageException)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return (int)ExitCode.BadInput;
        }
    }

    private static Command Root(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command("arpsearch", Description) { new HelpOption { Recursive = false } };
        // Finding a command's options takes time, so only one that is named gets them.
        foreach (CommandDefinition definition in Commands)
        {
            root.Subcommands.Add(
                args.Contains(definition.Name)
                    ? CommandBuilder.Build(definition, terminal, cancellation)
                    : new Command(definition.Name, definition.Summary)
            );
        }
        root.Options.Add(new Option<bool>("--version") { Description = "Show the version" });
        return root;
    }
}
