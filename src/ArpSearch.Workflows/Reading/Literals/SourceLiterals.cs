using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>Finds the values that C, MATLAB, Python and their like give to their variables. Nothing is run.</summary>
internal sealed partial class SourceLiterals
{
    private const int DeepestList = 8;
    private const int WidestRow = 8;

    // The kind of each token is the name of its group in Token().
    private readonly Queue<(string Kind, string Text, int Line)> tokens = [];
    private readonly ILookup<int, string> comments;

    private SourceLiterals(string text)
    {
        List<(int Line, string Text)> found = [];
        (int line, int counted) = (1, 0);
        foreach (Match match in Token().Matches(text))
        {
            line += text.AsSpan(counted..match.Index).Count('\n');
            counted = match.Index;
            Group token = match.Groups.Values.Last(group => group.Success);
            if (token.Name == "comment")
                found.Add((line + token.ValueSpan.Count('\n'), token.Value));
            else
                tokens.Enqueue((token.Name, token.Value, line));
        }

        comments = found.ToLookup(comment => comment.Line, comment => comment.Text);
    }

    private string? Next => tokens.TryPeek(out var token) ? token.Kind : null;

    /// <summary>Whether a text assigns a list or a number, or starts with a bracket.</summary>
    public static bool MayBeSource(string text) => Assignment().IsMatch(text);

    /// <summary>In the order of the file. "case 40" and the subscript in "f1[40] = 3" count as giving K.</summary>
    public static List<Literal> Read(string text) => [.. new SourceLiterals(text).Variables()];

    /// <summary>C++ writes the braces of a std::array twice, which a table of one row does too.</summary>
    private static Literal Unwrapped(Literal value) =>
        value.Items is [{ Name: null, Items: { } items } only] && (!only.IsFlat || items.Count > WidestRow)
            ? value with
            {
                Items = items,
            }
            : value;

    private IEnumerable<Literal> Variables()
    {
        // A file may be one list, or rows cut out of one.
        List<Literal> bare = [];
        while (Next == "open")
            bare.Add(Value(0));
        if (bare is [Literal first, ..])
            yield return WithComments(bare.Count == 1 ? first : first with { Items = bare }, first.Line);
        (string Key, string Name) opened = default;
        while (tokens.TryDequeue(out var token))
        {
            // The entries f1[40] and f2[40] share one case.
            string name = token.Text.Split('[', ']')[0];
            string? key = token.Kind == "entry" ? token.Text.Split('[', ']')[1].Trim() : null;
            if (token.Kind == "case" || (key is not null && (key != opened.Key || name == opened.Name)))
            {
                opened = (key ?? token.Text, name);
                yield return new Literal(token.Line, opened.Key) { Name = "K", IsCase = true };
            }

            if (token.Kind is "name" or "entry" && Next is "word" or "text" or "open" or "call")
                yield return WithComments(Unwrapped(Value(0) with { Name = name }), token.Line);
        }
    }

    private Literal WithComments(Literal value, int line)
    {
        int last = Math.Clamp(value.Leaves().FirstOrDefault(value).Line, line, line + 6);
        return value with
        {
            Comments = [.. Enumerable.Range(line - 3, last - line + 4).SelectMany(near => comments[near])],
        };
    }

    private Literal Value(int depth)
    {
        (string kind, string text, int line) = tokens.Dequeue();
        if (kind is not ("open" or "call"))
            return new Literal(line, kind == "word" ? Suffix().Replace(text, "") : text) { IsQuoted = kind == "text" };
        if (depth > DeepestList)
            throw new InvalidInputException($"The list on line {line} is nested more than {DeepestList} deep.");

        // MATLAB ends each row of a matrix with a semicolon.
        List<List<Literal>> rows = [Items(depth)];
        while (Next == "semicolon" && tokens.TryDequeue(out _))
            rows.Add(Items(depth));
        if (!tokens.TryDequeue(out _))
            throw new InvalidInputException($"The list on line {line} is not closed. Check that the file is whole.");
        rows.RemoveAll(row => row.Count == 0);
        IEnumerable<Literal> items =
            rows.Count > 1 && rows.Exists(row => row.Count > 1)
                ? rows.Select(row => new Literal(row[0].Line, "", row))
                : rows.SelectMany(row => row);
        var list = new Literal(line, "", [.. items]);

        // np.array([…], int) is its first argument, and Qpp(40, 3, 10) in a list is a row. Other calls are no data.
        if (kind == "call" && list.Items is [{ Name: null, Items: not null } argument, ..])
            return argument;
        return kind == "call" && depth == 0 && !list.IsRecord ? new Literal(line, $"{text}…)") : list;
    }

    private List<Literal> Items(int depth)
    {
        List<Literal> items = [];
        while (Next is not (null or "close" or "semicolon"))
        {
            string? name = Next == "name" ? tokens.Dequeue().Text : null;
            if (Next is not (null or "close" or "semicolon"))
                items.Add(Value(depth + 1) with { Name = name });
        }

        return items;
    }

    /// <summary>
    /// Commas and other marks are passed over. An expression such as 38 * 4 or t[3] is one word, so that it is refused
    /// by name and shifts no column. A quote right after a word or a bracket is MATLAB's transpose.
    /// </summary>
    [GeneratedRegex(
        """
            /\*(?<comment>(?s:.*?))(?:\*/|\z)
            | \#define[ \t]+(?<name>\w+)(?=[ \t]+\S)
            | (?://|[#%]|--\s)(?<comment>.*)
            | (?:\bcase\s+|\b[Kk]\s*==\s*)(?<case>[0-9]+)
            | \b(?<entry>(?>\w+)\[\ *[0-9]+\ *\])\ *=(?=\ *[0-9])
            | (?:"(?<name>[^"\n]{0,99})" | '(?<name>[^'\n]{0,99})' | \b(?<name>(?>\w+))(?>\ ?\[[^\]\n]{0,99}\])*)
              (?::\ *&?\[[^=\n]{0,99}\](?=\ *=))? \ * (?:=> | :?=(?!=) | :(?!:))
            | (?<word>[xX]"\w+")
            | "(?<text>[^"\n]*)" | (?<![\w\])}])'(?!\{)(?<text>[^'\n]*)'
            | \b(?:new\ )?(?<call>[A-Za-z_](?>[\w.]*)\()
            | (?:\b(?:new\ )?[A-Za-z_](?>[\w.:<>]*)(?:\[[,\ ]*\])*\s*(?=\{))? (?<open>[(\[{])
            | (?<close>[)\]}]) | (?<semicolon>;)
            | (?<word>-?[0-9](?>\w | [.'-]\w | \ *(?:[+*^|&?] | <<|>>(?=\ *[0-9]) | /(?![/*]))\ * | \ -\ )*)
            | (?<word>-?\w(?>[\w.] | \[[^\]\n]{0,99}\])*)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();

    [GeneratedRegex("(?<=^[0-9][0-9a-fA-FxX]*)[uUlL]+$")]
    private static partial Regex Suffix();

    [GeneratedRegex(
        @"=\s*(?:new )?(?>[\w.]*)[(']?[\[{(]|\A(?>\s*(?:(?://|[#%])[^\n]*|/\*(?s:.*?)\*/))*\s*[\[{(]|"
            + @"(?i:f_?1|\bp0?)(?:\[[ 0-9]+\])?\s*=\s*[0-9]|#define\b"
    )]
    private static partial Regex Assignment();
}
