using System.Globalization;
using ArpSearch.Workflows.Platform;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ArpSearch.Workflows.Reading;

/// <summary>One search of a plan.</summary>
/// <param name="Line">Where its job starts.</param>
/// <param name="Search">Checked, with the defaults and its share of the night filled in.</param>
internal sealed record PlannedJob(int Line, SearchRequest Search);

/// <summary>Reads a TOML plan and checks every job in it. The keys are the options of the search command.</summary>
internal sealed class PlanReader(string name)
{
    private const string TotalTime = "total-time";
    private const int MostJobs = 10_000;

    // A list or range of one of these gives a job for each value.
    private static readonly string[] Swept = ["k", "rate", "seed"];

    private static readonly OptionInfo[] Keys = [.. SearchText.Options.Where(option => option.Name != "threads")];

    private sealed record Entry(int Line, string[] Values);

    public static IReadOnlyList<PlannedJob> Read(string path) => new PlanReader(path).Parse(UserFile.ReadText(path));

    // The library throws on very deep lists and on some bad escapes, where it otherwise reports.
    private DocumentSyntax Syntax(string text)
    {
        try
        {
            return SyntaxParser.Parse(text);
        }
        catch (Exception error) when (error is TomlException or ArgumentOutOfRangeException)
        {
            throw new InvalidInputException(
                $"'{name}' is not valid TOML: its lists are nested too deeply, or an escape such as \\U is no "
                    + "character."
            );
        }
    }

    public IReadOnlyList<PlannedJob> Parse(string text)
    {
        // Word processors curl quotes and harden spaces; a plan that is invalid as it stands is tried with them
        // straightened.
        DocumentSyntax document = Syntax(text);
        if (
            document.HasErrors
            && Syntax(string.Join('\n', text.Split('\n').Select(ValueText.Plain))) is { HasErrors: false } straightened
        )
        {
            document = straightened;
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string wayOut = error.Message.Contains("already defined", StringComparison.Ordinal)
                ? "Give each key once in a job, and start each job with [[job]]."
                : "Text such as \"2/3\" or \"10m\" needs quotes.";
            throw At(
                error.Span.Start.Line + 1,
                $"this is not valid TOML ({error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}). {wayOut}"
            );
        }

        var defaults = new Dictionary<string, Entry>();
        var jobs = new List<(int Line, Dictionary<string, Entry> Entries)>();
        Collect(document.KeyValues, defaults, [TotalTime]);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string kind = Key(table.Name);
            if (kind is "job" or "jobs")
            {
                jobs.Add((LineOf(table), []));
            }
            else if (kind != "defaults")
            {
                throw At(
                    LineOf(table),
                    $"[{kind}] is no part of a plan.{Suggest(kind, ["defaults", "job"])} A plan has [defaults] "
                        + "and [[job]]."
                );
            }

            Collect(
                table.Items,
                kind == "defaults" ? defaults : jobs[^1].Entries,
                kind == "defaults" ? [TotalTime] : []
            );
        }

        if (jobs.Count == 0)
            throw At(1, "the plan has no job. Add [[job]] with k and rate below it.");
        defaults.Remove(TotalTime, out Entry? total);
        (int Line, NamedOptions Options)[] all =
        [
            .. jobs.SelectMany(job => Expand(job.Line, job.Entries, defaults), (job, options) => (job.Line, options))
                .Take(MostJobs + 1),
        ];
        if (all.Length > MostJobs)
            throw At(all[^1].Line, $"the plan has more than {MostJobs} jobs. Narrow its ranges, or split it.");

        PlannedJob[] planned =
        [
            .. all.Select(job => new PlannedJob(job.Line, At(job.Line, () => Checked(job.Options)))),
        ];
        return total is null ? planned : Share(planned, total);
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string Key(KeySyntax? key) =>
        string.Join('.', [Word(key?.Key), .. key?.DotKeys.Select(part => Word(part.Key)) ?? []])
            .ToLowerInvariant()
            .Replace('_', '-');

    private static string Word(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private static string Suggest(string word, IEnumerable<string> known) =>
        Suggestions.Nearest(word, known) is string meant ? $" Did you mean '{meant}'?" : "";

    private InvalidInputException At(int line, string message) => new($"{name}, line {line}: {message}");

    private T At<T>(int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error) when (!error.Message.StartsWith($"{name}, line ", StringComparison.Ordinal))
        {
            throw At(line, error.Message);
        }
    }

    private void Collect(IEnumerable<KeyValueSyntax> pairs, Dictionary<string, Entry> entries, string[] alsoKnown)
    {
        string[] known = [.. Keys.Select(option => option.Name), .. alsoKnown];
        foreach (KeyValueSyntax pair in pairs)
        {
            string key = Key(pair.Key);
            if (key is "design" or "table" or "threads" or "db")
            {
                throw At(
                    LineOf(pair),
                    $"'{key}' is not a key of a plan. Give --threads and --db to the command, "
                        + "and a design to start from as p and s."
                );
            }

            if (!known.Contains(key))
            {
                throw At(
                    LineOf(pair),
                    $"'{key}' is not a key "
                        + $"{(key == TotalTime ? "of a job: put it at the top." : "of a plan.")}{Suggest(key, known)} "
                        + "The keys are the options of the search command."
                );
            }

            string[] values = At(LineOf(pair), () => Values(key, pair.Value));
            if (!entries.TryAdd(key, new Entry(LineOf(pair), values)))
                throw At(LineOf(pair), $"'{key}' is already given on line {entries[key].Line}. Keep one.");
        }
    }

    private static string[] Values(string key, ValueSyntax? value)
    {
        string[] items = value is ArraySyntax list
            ? [.. list.Items.Select(item => Text(key, item.Value))]
            : [Text(key, value)];
        if (items.Length == 0)
            throw new InvalidInputException($"The list of '{key}' is empty: give it a value, or leave it out.");
        if (!Swept.Contains(key))
        {
            return items.Length == 1 || Keys.Any(option => option.Name == key && option.IsList)
                ? [string.Join(key == "masks" ? ';' : ',', items)]
                : throw new InvalidInputException(
                    $"'{key}' takes one value; only a list of k, rate or seed makes several jobs. "
                        + "Write a job for each value."
                );
        }

        return
        [
            .. items.SelectMany(item =>
                key != "rate" && item.Contains(':', StringComparison.Ordinal)
                    ? ValueText.Sweep(item).Select(number => number.ToString(CultureInfo.InvariantCulture))
                    : [item]
            ),
        ];
    }

    private static string Text(string key, ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => PlanNumbers.Text(key, whole),
            FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            InlineTableSyntax range
                when range
                    .Items.Select(item => item.KeyValue)
                    .ToLookup(pair => Key(pair?.Key), pair => Text(key, pair?.Value))
                    is var parts
                    && parts.Contains("from")
                    && parts.Contains("to")
                    && parts.All(part => part.Key is "from" or "to" or "step") =>
                $"{parts["from"].First()}:{parts["step"].FirstOrDefault("1")}:{parts["to"].First()}",
            _ => throw new InvalidInputException(
                "This value is not a number, a text in quotes, a list of those, or a range such as \"400:32:992\"."
            ),
        };

    /// <summary>A job's own budget, or its own rates, replace the other kind among the defaults.</summary>
    private IEnumerable<NamedOptions> Expand(
        int line,
        Dictionary<string, Entry> own,
        Dictionary<string, Entry> defaults
    )
    {
        string[][] alternatives =
        [
            ["time", "attempts"],
            ["rate", "rates"],
        ];
        Dictionary<string, Entry> entries = own.UnionBy(
                defaults.Where(pair => !alternatives.Any(keys => keys.Contains(pair.Key) && keys.Any(own.ContainsKey))),
                pair => pair.Key
            )
            .ToDictionary();
        string Place(string key) => $"{name}, line {entries.GetValueOrDefault(key)?.Line ?? line}: '{key}'";
        return entries.Aggregate(
            (IEnumerable<NamedOptions>)[new NamedOptions(new Dictionary<string, string>(), Place)],
            (jobs, entry) => from job in jobs from value in entry.Value.Values select job.With((entry.Key, value))
        );
    }

    private static SearchRequest Checked(NamedOptions options)
    {
        // A plan runs unwatched, so what the command line only notes is refused here.
        if (GeneratorList.Doubt(options) is string doubt)
            throw new InvalidInputException(doubt);
        SearchRequest search = SearchText.Read(options);
        search.Space();
        return search;
    }

    /// <summary>What the jobs with a time of their own leave of the night goes in equal parts to the others.</summary>
    private PlannedJob[] Share(PlannedJob[] jobs, Entry total)
    {
        double left =
            At(total.Line, () => ValueText.Duration(total.Values[0])).TotalSeconds
            - jobs.Sum(job => job.Search.Time?.TotalSeconds ?? 0);
        int sharing = jobs.Count(job => job.Search.Time is null);
        if (left < sharing)
        {
            throw At(
                total.Line,
                $"a total time of {total.Values[0]} is less than the jobs' own times and a second for each other job. "
                    + "Raise it, or shorten them."
            );
        }

        var each = TimeSpan.FromMilliseconds(100 * Math.Floor(10 * left / Math.Max(1, sharing)));
        return [.. jobs.Select(job => job with { Search = job.Search with { Time = job.Search.Time ?? each } })];
    }
}
