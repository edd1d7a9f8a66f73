using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Files;

/// <summary>A value in a source file: a number or a text, or a list of values.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Text">A number or a text; empty for a list.</param>
/// <param name="Items">A list's values; null otherwise.</param>
internal sealed record Literal(int Line, string Text, IReadOnlyList<Literal>? Items)
{
    /// <summary>Its variable, field or key, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The comments just above a variable, and before its first value.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>Whether it is the condition under which the next variables hold, as in "case 40".</summary>
    public bool IsCase { get; init; }

    public bool IsFlat => Items?.All(item => item.Items is null) == true;

    public IEnumerable<Literal> Leaves() => Items?.SelectMany(item => item.Leaves()) ?? [this];
}

/// <summary>Finds the values that a source file gives to its variables.</summary>
internal sealed partial class SourceLiterals
{
    private const int DeepestList = 8;
    private const int MostFactors = 8;
    private const int MostWordsBack = 40;

    private readonly List<Token> tokens;
    private readonly ILookup<int, string> comments;
    private int at;

    private SourceLiterals(string text)
    {
        List<Token> all = SourceTokens.Of(text);
        tokens = all.FindAll(token => token.Kind != TokenKind.Comment);
        comments = all.Where(token => token.Kind == TokenKind.Comment)
            .ToLookup(token => token.Line + token.Text.Count('\n'), token => token.Text);
    }

    private Token Next => Ahead(0);

    /// <summary>Whether a text assigns a list or a number, or starts with a bracket.</summary>
    public static bool MayBeSource(string text) => Assignment().IsMatch(text);

    /// <summary>In the order of the file. "case 40" and the subscript in "f1[40] = 3" count as giving K.</summary>
    public static List<Literal> Read(string text) => new SourceLiterals(text).Variables();

    /// <summary>Brackets around mere names are an expression.</summary>
    private static bool IsData(Literal value) =>
        value.Items is null
        || 2 * value.Leaves().Count(leaf => leaf.Text.Any(char.IsAsciiDigit)) > value.Leaves().Count();

    private string? Subscript(int sign) =>
        sign >= 3 && tokens[sign - 1].Closes && tokens[sign - 2].Kind == TokenKind.Number && tokens[sign - 3].Opens
            ? tokens[sign - 2].Text
            : null;

    private Token Ahead(int steps) => at + steps < tokens.Count ? tokens[at + steps] : new(TokenKind.LineEnd, "", 0);

    private List<Literal> Variables()
    {
        List<Literal> variables = [];
        (string? Subscript, string? Name) opened = default;
        while (at < tokens.Count && Next.Kind == TokenKind.LineEnd)
            at++;
        if (Next.Opens)
            variables.Add(WithComments(Bare(), tokens[0].Line));
        while (at < tokens.Count)
        {
            Token token = tokens[at++];
            string? name = token switch
            {
                { Kind: TokenKind.Mark, Text: "=" or ":=" or "==" } => NameBefore(at - 1),
                { Kind: TokenKind.Name, Text: "case" } => "K",
                { Kind: TokenKind.Name, Text: "#define" } when Next.Kind == TokenKind.Name => tokens[at++].Text,
                _ => null,
            };
            string? subscript = Subscript(at - 1);
            if (name is null || Assigned() is not Literal value || !IsData(value))
                continue;
            if (subscript is not null && (subscript != opened.Subscript || name == opened.Name) && value.Items is null)
            {
                variables.Add(new Literal(token.Line, subscript, null) { Name = "K", IsCase = true });
                opened = (subscript, name);
            }

            variables.Add(WithComments(value with { Name = name, IsCase = token.Text is "case" or "==" }, token.Line));
        }

        return variables;
    }

    /// <summary>A file that is one list, or rows cut out of one.</summary>
    private Literal Bare()
    {
        List<Literal> lists = [];
        while (at < tokens.Count && (Next.Opens || Next.Is(",") || Next.Is(";") || Next.Kind == TokenKind.LineEnd))
        {
            if (Next.Opens)
                lists.Add(List(0));
            else
                at++;
        }

        return lists is [Literal only] ? only : new Literal(lists[0].Line, "", lists);
    }

    private Literal WithComments(Literal value, int line)
    {
        int first = Math.Min(value.Leaves().FirstOrDefault()?.Line ?? line, line + 6);
        return value with
        {
            Comments =
            [
                .. Enumerable.Range(line - 3, Math.Max(0, first - line + 4)).SelectMany(near => comments[near]),
            ],
        };
    }

    /// <summary>The last name that is outside any brackets, as in "int qpp[N][3] =".</summary>
    private string? NameBefore(int sign)
    {
        int depth = 0;
        for (int back = sign - 1; back >= Math.Max(0, sign - MostWordsBack); back--)
        {
            Token token = tokens[back];
            depth += token.Closes ? 1 : 0;
            depth -= token.Opens ? 1 : 0;
            if (depth == 0 && token.Kind == TokenKind.Name)
                return token.Text;
        }

        return null;
    }

    /// <summary>A list, perhaps within a call such as np.array(…), or a number or text that stands alone.</summary>
    private Literal? Assigned()
    {
        int skipped = 0;
        while (
            skipped < MostWordsBack
            && (Ahead(skipped).Kind is TokenKind.Name or TokenKind.LineEnd || Ahead(skipped).Is("."))
        )
        {
            skipped++;
        }
        bool isCall = Enumerable.Range(0, skipped).Any(step => Ahead(step).Kind == TokenKind.Name);
        if (isCall ? Ahead(skipped).Is("(") && Ahead(skipped + 1).Opens : Ahead(skipped).Opens)
        {
            at += skipped + (isCall ? 1 : 0);
            return List(0);
        }

        Token after = Ahead(1);
        bool standsAlone =
            after.Kind == TokenKind.LineEnd || after.Closes || after.Is(";") || after.Is(",") || after.Is(":");
        return Next.Kind is TokenKind.Number or TokenKind.Text && standsAlone ? Leaf() : null;
    }

    /// <summary>MATLAB ends a row with a semicolon, or with a line that has no comma at its end.</summary>
    private Literal List(int depth)
    {
        Token open = tokens[at++];
        List<Literal> rows = [];
        List<Literal> items = [];
        while (at < tokens.Count && !Next.Closes)
        {
            bool endsLine = Next.Kind == TokenKind.LineEnd && !tokens[at - 1].Is(",") && items is [.., { Items: null }];
            if (open.Is("[") && (Next.Is(";") || endsLine) && items.Count > 0)
            {
                rows.Add(new Literal(items[0].Line, "", items));
                items = [];
            }

            if (Next.Kind == TokenKind.LineEnd || Next.Is(",") || Next.Is(";") || Next.Is("."))
                at++;
            else
                items.Add(Item(depth));
        }

        at++;
        if (rows.Count > 0 && items.Count > 0)
            rows.Add(new Literal(items[0].Line, "", items));
        IReadOnlyList<Literal> values = rows.Count > 1 ? rows : rows.FirstOrDefault()?.Items ?? items;

        // C++ writes the braces of a std::array twice.
        return values is [{ Name: null, Items: { } inner }] && depth == 0
            ? new(open.Line, "", inner)
            : new(open.Line, "", values);
    }

    private Literal Item(int depth)
    {
        string? key = null;
        if (Next.Kind != TokenKind.Mark && (Ahead(1).Is(":") || Ahead(1).Is("=") || Ahead(1).Is("=>")))
        {
            key = Next.Text;
            at += 2;
        }

        // A constructor, as in Qpp(40, 3, 10), is its list.
        if (Next.Kind == TokenKind.Name && Ahead(1).Is("("))
            at++;
        if (depth >= DeepestList && Next.Opens)
            throw new InvalidInputException($"The list on line {Next.Line} is nested more than {DeepestList} deep.");
        Literal value = Next.Opens ? List(depth + 1) : Leaf();
        return value with { Name = key };
    }

    private Literal Leaf()
    {
        Token token = Next;
        at += token.Closes ? 0 : 1;
        string text = token.Kind == TokenKind.Number ? token.Text.TrimEnd('u', 'U', 'l', 'L') : token.Text;

        // A product stays one value, so that it is refused by name and shifts no column.
        for (int factors = 1; factors < MostFactors && Next.Is("*") && Ahead(1).Kind != TokenKind.Mark; factors++)
        {
            text += $" * {Ahead(1).Text}";
            at += 2;
        }

        return new Literal(token.Line, text, null);
    }

    [GeneratedRegex(
        @"=\s*(?>[\w.]*)[(']?[\[{(]|\A(?>\s*(?:(?://|[#%])[^\n]*|/\*(?s:.*?)\*/))*\s*[\[{(]|(?i:f_?1)(?:.[0-9]{1,5}.)"
            + @"?\s*=\s*[0-9]|#define\b"
    )]
    private static partial Regex Assignment();
}
