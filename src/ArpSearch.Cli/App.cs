using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;
using ArpSearch.Cli.Commands;
using ArpSearch.Cli.Output;
using ArpSearch.Formats.Files;
using ArpSearch.Formats.Options;
using ArpSearch.Storage;

namespace ArpSearch.Cli;

/// <summary>Parses a command line, runs its command, and turns bad input into one message and exit code 2.</summary>
internal static class App
{
    private static readonly Field Json = new("json", null, "Print one JSON document");

    public static string Version { get; } =
        typeof(App).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static IReadOnlyList<Verb> Verbs { get; } =
    [
        SearchCommand.Verb,
        MasksCommand.Verb,
        AnalyzeCommand.Verb,
        SimulateCommand.Verb,
        EncodeCommand.Verb,
        VerifyCommand.Verb,
        CompareCommand.Verb,
        BatchCommand.Verb,
        ResumeCommand.Verb,
        SubmitCommand.Verb,
        MergeCommand.Verb,
        ListCommand.Verb,
        ShowCommand.Verb,
        ExportCommand.Verb,
        ReportCommand.Verb,
        ScoreboardCommand.Verb,
        SegmentCommand.Verb,
        BenchmarkCommand.Verb,
    ];

    /// <summary>The work goes on whatever becomes of the terminal, but a result that was lost is no success.</summary>
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        using TolerantWriter output = new(terminal.Out),
            error = new(terminal.Error);
        int code = Dispatch(args, terminal with { Out = output, Error = error }, cancellation);
        output.Flush();
        if (output.Failure is not string cause)
            return code;
        error.WriteLine($"error: The result could not be printed ({cause}). Stored results are not affected.");
        return code == (int)ExitCode.Interrupted ? code : (int)ExitCode.BadInput;
    }

    private static int Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command(
            "arpsearch",
            "Designs, verifies and simulates turbo codes with ARP interleavers.\n\nExample:\n  arpsearch search --k 1504 --rate 2/3"
        )
        {
            new HelpOption { Recursive = false },
        };
        foreach (Verb verb in Verbs)
            root.Subcommands.Add(Build(verb, terminal, cancellation));
        root.Options.Add(new Option<bool>("--version") { Description = "Show the version" });
        try
        {
            if (args is ["--version"])
            {
                terminal.Out.WriteLine(Version);
                return (int)ExitCode.Done;
            }

            ParseResult parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
                throw Explain(parsed);
            int code = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
            return cancellation.IsCancellationRequested ? (int)ExitCode.Interrupted : code;
        }
        catch (Exception error) when (error is InvalidInputException or StorageException)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return (int)ExitCode.BadInput;
        }
    }

    /// <summary>Every value is taken as text, so that the command line, plans and tables share their spellings and messages.</summary>
    private static Command Build(Verb verb, Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command(verb.Name, verb.Summary);
        Option[] options =
        [
            .. verb
                .Options.Append(Json)
                .Select(
                    Option (field) =>
                        field.Value is null
                            ? new Option<bool>($"--{field.Name}")
                            {
                                Description = field.Help,
                                Arity = ArgumentArity.Zero,
                            }
                            : new Option<string>($"--{field.Name}") { Description = field.Help, HelpName = field.Value }
                ),
        ];
        Array.ForEach(options, command.Options.Add);
        command.Options.Add(new HelpOption { Action = new HelpWithExample(verb.Example), Recursive = false });
        Argument? words = verb.Arguments switch
        {
            null => null,
            (string name, string help, 1, 1) => new Argument<string>(name) { Description = help },
            var (name, help, least, most) => new Argument<string[]>(name)
            {
                Description = help,
                Arity = new ArgumentArity(least, most),
            },
        };
        if (words is not null)
            command.Arguments.Add(words);
        command.SetAction(parsed =>
        {
            string[] arguments = words is null
                ? []
                : [.. parsed.GetResult(words)?.Tokens.Select(token => token.Value) ?? []];
            if (Array.Find(arguments, word => word.StartsWith("--", StringComparison.Ordinal)) is string unknown)
                throw Unknown(unknown, command);
            Dictionary<string, string> values = options
                .Where(option => parsed.GetResult(option) is { Implicit: false })
                .ToDictionary(
                    option => option.Name[2..],
                    option => option is Option<string> text ? parsed.GetValue(text) ?? "" : "true"
                );
            var fields = new Fields(values);
            OutputGuard outputs = CommandFiles.Guard(verb, fields, arguments);
            return (int)verb.Run(new Invocation(fields, arguments, terminal, cancellation) { Outputs = outputs });
        });
        return command;
    }

    private static InvalidInputException Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> stray = parsed
            .Tokens.Where(token =>
                token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            )
            .Select(token => token.Value);
        return stray.Concat(parsed.UnmatchedTokens).FirstOrDefault() is string word
            ? Unknown(word, command)
            : new InvalidInputException($"{parsed.Errors[0].Message} {SeeHelp(command)}");
    }

    private static InvalidInputException Unknown(string word, Command command)
    {
        string[] known =
        [
            .. command.Subcommands.Select(sub => sub.Name),
            .. command.Options.Select(option => option.Name),
        ];
        if (known.Contains(word))
            return new InvalidInputException($"The option before {word} has no value. {SeeHelp(command)}");
        string hint =
            Spelling.Nearest(word, known) is string meant ? $"Did you mean {meant}?"
            : command.Subcommands.Count == 0 && !word.StartsWith('-') ? "Put a value with spaces in quotes."
            : "";
        return new InvalidInputException(
            $"'{word}' is not {(command.Subcommands.Count > 0 ? "a command" : $"an option of {command.Name}")}. {$"{hint} {SeeHelp(command)}".TrimStart()}"
        );
    }

    private static string SeeHelp(Command command) =>
        $"See 'arpsearch {(command.Subcommands.Count > 0 ? "" : $"{command.Name} ")}--help'.";

    private sealed class HelpWithExample(string example) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  arpsearch {example}");
            return code;
        }
    }
}
