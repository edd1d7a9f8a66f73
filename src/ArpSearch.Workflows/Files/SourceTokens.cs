using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Files;

internal enum TokenKind
{
    Comment,
    Number,
    Text,
    Name,
    Mark,
    LineEnd,
}

/// <summary>A word of a source file. A text has no quotes, and a comment no comment marks.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Line)
{
    public bool Is(string mark) => Kind == TokenKind.Mark && Text == mark;

    public bool Opens => Kind == TokenKind.Mark && Text is "(" or "[" or "{";

    public bool Closes => Kind == TokenKind.Mark && Text is ")" or "]" or "}";
}

/// <summary>Splits C, MATLAB, Python and their like into words. Nothing is ever run.</summary>
internal static partial class SourceTokens
{
    public static List<Token> Of(string text)
    {
        List<Token> tokens = [];
        int line = 1;
        for (Match match = Word().Match(text); match.Success; match = match.NextMatch())
        {
            if (match.Groups["comment"] is { Success: true } comment)
                tokens.Add(new Token(TokenKind.Comment, comment.Value, line));
            else if (match.Groups["text"] is { Success: true } quoted)
                tokens.Add(new Token(TokenKind.Text, quoted.Value, line));
            else if (!match.Groups["continued"].Success)
                tokens.Add(new Token(KindOf(match.Value), match.Value, line));
            line += match.ValueSpan.Count('\n');
        }

        return tokens;
    }

    private static TokenKind KindOf(string word) =>
        word switch
        {
            "\n" => TokenKind.LineEnd,
            [>= '0' and <= '9', ..] or ['-', _, ..] or ['x' or 'X', '"', ..] => TokenKind.Number,
            "#define" => TokenKind.Name,
            _ => char.IsLetter(word[0]) || word[0] == '_' ? TokenKind.Name : TokenKind.Mark,
        };

    /// <summary>
    /// A quote right after a word or a bracket is MATLAB's transpose, and one before a brace opens a list of
    /// SystemVerilog. Numbers include 2/3, 8'h0D and x"0D".
    /// </summary>
    [GeneratedRegex(
        """
            (?<continued>\.\.\.[ \t]*(?:%[^\n]*)?\n|\\\n|'(?=\{))|\#define\b
            |/\*(?<comment>(?s:.*?))(?:\*/|\z)|(?://|[#%]|--\s)(?<comment>[^\n]*)
            |[xX]"[0-9a-fA-F]+"|"(?<text>[^"\n]{0,2000})"|(?<![\w\])}])'(?<text>[^'\n]{0,2000})'
            |-?[0-9](?>[\w.]*)(?:'[a-zA-Z]\w+|/[0-9]+)?|\w+|[-+*=<>!~:^&|]=|=>|\n|\S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Word();
}
