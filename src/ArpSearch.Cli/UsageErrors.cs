using System.CommandLine;
using System.CommandLine.Parsing;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Cli;

/// <summary>Says what is wrong with a command line, and what may have been meant.</summary>
internal static class UsageErrors
{
    public static bool LooksLikeOption(string word) => word.StartsWith("--", StringComparison.Ordinal);

    public static InvalidInputException Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> stray = parsed
            .Tokens.Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value)
            .Where(LooksLikeOption);
        return stray.Concat(parsed.UnmatchedTokens).FirstOrDefault() is string word
            ? Unknown(word, command)
            : new InvalidInputException($"{parsed.Errors[0].Message} {SeeHelp(command)}");
    }

    public static InvalidInputException Unknown(string word, Command command)
    {
        string[] known =
        [
            .. command.Subcommands.Select(sub => sub.Name),
            .. command.Options.Select(option => option.Name),
        ];
        if (known.Contains(word))
            return new InvalidInputException($"The option before {word} has no value. {SeeHelp(command)}");

        string kind = IsRoot(command) ? "a command" : $"an option of {command.Name}";
        string hint =
            Suggestions.Nearest(word, known) is string meant ? $"Did you mean {meant}? "
            : !IsRoot(command) && !word.StartsWith('-') ? "Put a value with spaces in quotes. "
            : "";
        return new InvalidInputException($"'{word}' is not {kind}. {hint}{SeeHelp(command)}");
    }

    private static bool IsRoot(Command command) => command.Subcommands.Count > 0;

    private static string SeeHelp(Command command) =>
        IsRoot(command) ? "See 'arpsearch --help'." : $"See 'arpsearch {command.Name} --help'.";
}
