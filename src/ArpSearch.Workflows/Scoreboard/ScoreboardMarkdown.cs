using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Workflows.Exports;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>A scoreboard as a page of Markdown.</summary>
internal static class ScoreboardMarkdown
{
    private static readonly string Rules =
        "One rate is better with a higher distance, or the same distance with fewer codewords. "
        + "A family is better with a higher\ngeometric mean of its distances, if no rate loses more than 5 %. "
        + Invariant($"The waterfall may be at most {DistanceComparison.WaterfallSlackDb} dB worse ")
        + Invariant($"at BLER {DistanceComparison.Bler},\nfor a family at its highest, middle and lowest rates. ")
        + "Both sides are measured by the combined method with the same effort, so\n"
        + "a verdict is proven only where the bounds do not overlap. "
        + "Gains have 95 % intervals; BPSK, AWGN, default decoder.";

    public static string Of(IReadOnlyList<ScoreboardEntry> entries, string? commandLine)
    {
        IEnumerable<string> counts = entries
            .CountBy(entry => entry.VerdictText)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => $"{pair.Key}: {pair.Value}");
        string total = $"{string.Join(", ", counts)}; of {entries.Count} published designs.";
        Grid members = Members(entries);
        string families = members.Rows.Count == 0 ? "" : $"\n## Families, rate by rate\n\n{Markdown(members)}";
        string madeBy = commandLine is null ? "" : $"\nMade by `{commandLine}`.";
        return $"# Scoreboard\n\n{total}\n\n{Rules}\n\n{Markdown(Verdicts(entries))}{families}{madeBy}";
    }

    private static string Markdown(Grid grid) => TableExport.MarkdownTable([grid.Headings, .. grid.Rows]);

    private static Grid Verdicts(IReadOnlyList<ScoreboardEntry> entries) =>
        Grid.Of(
            "",
            entries,
            ("source", entry => entry.Source),
            ("K", entry => entry.Published[0].Code.K),
            ("rate", entry => entry.Rates),
            ("verdict", entry => entry.VerdictText),
            ("published: distance; codewords", entry => Distances(entry.Published)),
            ("found: distance; codewords", entry => Distances(entry.Found)),
            ("published: span, girth, Q", entry => Shape(entry.Published)),
            ("found: span, girth, Q", entry => Shape(entry.Found)),
            ("gain (dB)", entry => string.Join("; ", entry.Gains.Select(GainText))),
            ("search time", entry => entry.Run is null ? null : SearchTime(entry.Run)),
            ("seed", entry => entry.Run?.Seed)
        );

    private static Grid Members(IReadOnlyList<ScoreboardEntry> entries)
    {
        IEnumerable<(Design Published, Design? Found)> pairs =
            from entry in entries
            where entry.Published.Count > 1
            from member in entry.Published.Index()
            select (member.Item, entry.Found.ElementAtOrDefault(member.Index));
        return Grid.Of(
            "",
            pairs,
            ("K", pair => pair.Published.Code.K),
            ("rate", pair => pair.Published.Code.Rate),
            ("published: distance; codewords", pair => Distances([pair.Published])),
            ("found: distance; codewords", pair => pair.Found is null ? null : Distances([pair.Found]))
        );
    }

    private static string GainText(Gain? gain) => gain is null ? "not reached" : ResultText.Gain(gain);

    private static string SearchTime(RunRecord run) =>
        run.Options.ContainsKey("time")
            ? run.Budget
            : $"{ValueText.Readable(TimeSpan.FromSeconds(run.Seconds))} ({run.Budget})";

    private static string Distances(IReadOnlyList<Design> members)
    {
        if (members.Count == 0)
            return "";
        if (members is [{ Distance: { } only }])
            return $"{ResultText.Distance(only)}; {ResultText.Count(only.Spectrum[0])}";
        double mean = Math.Exp(DistanceComparison.ScoreOf([.. members]).LogDistance / members.Count);
        string kind = members.All(member => member.Distance!.IsExact) ? "mean" : "mean at most";
        return Invariant($"{kind} {mean:0.00}");
    }

    private static string Shape(IReadOnlyList<Design> members)
    {
        if (members.Count == 0)
            return "";
        Interleaver interleaver = members[0].Code.Interleaver;
        int q = (interleaver as ArpInterleaver)?.Q ?? interleaver.Period;
        return $"{interleaver.Span()}, {interleaver.CorrelationGirth()}, {q}";
    }
}
