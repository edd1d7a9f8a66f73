using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ArpSearch.Cli.Output;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli;

/// <summary>
/// Turns a definition into a command of the parser. Every value is taken as text, so that the command line, plans and
/// tables share their spellings and messages.
/// </summary>
internal static class CommandBuilder
{
    private static readonly OptionInfo Json = new("json", null, "Print one JSON document");

    public static Command Build(CommandDefinition definition, Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command(definition.Name, definition.Summary);
        IReadOnlyList<OptionInfo> known = definition.Options();
        Option[] options = [.. known.Append(Json).Select(ToOption)];
        Array.ForEach(options, command.Options.Add);
        command.Options.Add(new HelpOption { Action = new HelpWithExample(definition.Example), Recursive = false });
        if (definition.Arguments is not null)
            command.Arguments.Add(ToArgument(definition.Arguments));

        command.SetAction(parsed =>
        {
            string[] arguments = Arguments(parsed, command);
            NamedOptions given = Given(parsed, options);
            OptionFiles.Check(known, given, definition.Arguments is { AreFiles: true } ? arguments : []);
            using var context = new CommandContext(given, arguments, terminal, cancellation);
            return (int)definition.Run(context);
        });
        return command;
    }

    private static Option ToOption(OptionInfo option) =>
        option switch
        {
            { Value: null } => new Option<bool>($"--{option.Name}")
            {
                Description = option.Help,
                Arity = ArgumentArity.Zero,
            },
            { IsRepeated: true } => new Option<string[]>($"--{option.Name}")
            {
                Description = option.Help,
                HelpName = option.Value,
            },
            _ => new Option<string>($"--{option.Name}") { Description = option.Help, HelpName = option.Value },
        };

    private static Argument ToArgument(ArgumentDefinition words) =>
        words.Most == 1
            ? new Argument<string>(words.Name) { Description = words.Help, Arity = new ArgumentArity(words.Least, 1) }
            : new Argument<string[]>(words.Name)
            {
                Description = words.Help,
                Arity = new ArgumentArity(words.Least, words.Most),
            };

    private static string[] Arguments(ParseResult parsed, Command command)
    {
        string[] words =
        [
            .. command
                .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
                .Select(token => token.Value),
        ];
        return Array.Find(words, UsageErrors.LooksLikeOption) is string unknown
            ? throw UsageErrors.Unknown(unknown, command)
            : words;
    }

    private static NamedOptions Given(ParseResult parsed, Option[] options)
    {
        string Text(Option option) =>
            option switch
            {
                Option<string> text => parsed.GetValue(text) ?? "",
                Option<string[]> texts => string.Join(OptionInfo.Separator, parsed.GetValue(texts) ?? []),
                _ => "true",
            };
        IEnumerable<Option> given = options.Where(option => parsed.GetResult(option) is { Implicit: false });
        return new NamedOptions(given.ToDictionary(option => option.Name[2..], Text));
    }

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
