using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>A scoreboard as a page of Markdown.</summary>
internal static class ScoreboardMarkdown
{
    private const string RulesInDecibels =
        "A gain is the Eb/N0 that our design saves, in dB with its 95 % interval: BPSK, AWGN, default decoder, "
        + "and noise that no search has seen.\nBetter means ahead, beyond the interval, at one BLER and behind at "
        + "none; worse means behind at one. A family is judged by the mean over its rates.\n"
        + "Both sides' distances are measured by the combined method with the same effort, "
        + "and are proven where marked exact.";

    private static readonly string RulesByDistance =
        "These verdicts are by distance, not by dB.\n"
        + "One rate is better with a higher distance, or the same distance with fewer codewords. "
        + "A family is better with a higher\ngeometric mean of its distances, if no rate loses more than 5 %. "
        + Invariant($"The waterfall may be at most {DistanceComparison.WaterfallSlackDb} dB worse ")
        + Invariant($"at BLER {DistanceComparison.Bler},\nfor a family at its highest, middle and lowest rates. ")
        + "Both sides are measured by the combined method with the same effort, so\n"
        + "a verdict is proven only where the bounds do not overlap. "
        + "Gains have 95 % intervals; BPSK, AWGN, default decoder.";

    public static string Of(IReadOnlyList<ScoreboardEntry> entries, SearchObjective objective, string? commandLine)
    {
        IEnumerable<string> counts = entries
            .CountBy(entry => entry.VerdictText)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => $"{pair.Key}: {pair.Value}");
        string total = $"{string.Join(", ", counts)}; of {entries.Count} published designs.";
        Grid members = Members(entries);
        string families = members.Rows.Count == 0 ? "" : $"\n## Families, rate by rate\n\n{Markdown(members)}";
        string madeBy = commandLine is null ? "" : $"\nMade by `{commandLine}`.";
        bool isByDistance = objective == SearchObjective.Distance;
        string rules = isByDistance ? RulesByDistance : RulesInDecibels;
        return $"# Scoreboard\n\n{total}\n\n{rules}\n\n{Markdown(Verdicts(entries, isByDistance))}{families}{madeBy}";
    }

    private static string Markdown(Grid grid) => TableExport.MarkdownTable([grid.Headings, .. grid.Rows]);

    /// <summary>The grid leaves out the columns that the objective leaves empty.</summary>
    private static Grid Verdicts(IReadOnlyList<ScoreboardEntry> entries, bool isByDistance) =>
        Grid.Of(
            "",
            entries,
            [
                ("source", entry => entry.Source),
                ("K", entry => entry.Published[0].Code.K),
                ("rate", entry => entry.Rates),
                ("verdict", entry => entry.VerdictText),
                .. GainColumns<ScoreboardEntry>(entries, MeanAndWorst),
                ("published: distance; codewords", entry => Distances(entry.Published)),
                ("found: distance; codewords", entry => Distances(entry.Found)),
                ("published: span, girth, Q", entry => isByDistance ? Shape(entry.Published) : null),
                ("found: span, girth, Q", entry => isByDistance ? Shape(entry.Found) : null),
                ("gain (dB)", entry => isByDistance ? string.Join("; ", entry.Gains.Select(GainText)) : null),
                ("search time", entry => entry.Run is null ? null : SearchTime(entry.Run)),
                ("seed", entry => isByDistance ? entry.Run?.Request.Seed : null),
            ]
        );

    /// <summary>A column for each BLER that was measured.</summary>
    private static IEnumerable<(string, Func<T, object?>)> GainColumns<T>(
        IReadOnlyList<ScoreboardEntry> entries,
        Func<T, int, string?> cell
    )
    {
        foreach (
            (int depth, GainAtBler gain) in entries
                .SelectMany(entry => entry.GainsByBler)
                .DistinctBy(gain => gain.Bler)
                .Index()
        )
        {
            string kind = gain.Estimator == BlerEstimator.Rare ? "estimated" : "counted";
            yield return (Invariant($"gain at {gain.Bler:0e0}, {kind}"), row => cell(row, depth));
        }
    }

    private static string? MeanAndWorst(ScoreboardEntry entry, int depth)
    {
        if (entry.GainsByBler.ElementAtOrDefault(depth) is not GainAtBler gains)
            return null;
        if (gains.ByRate.Count == 1 || gains.Mean is null)
            return GainText(gains.Mean);
        (int worst, Gain? gain) = gains.ByRate.Index().MinBy(rate => rate.Item!.Db);
        return $"{GainText(gains.Mean)}; worst {GainText(gain)} at {entry.Published[worst].Code.Rate}";
    }

    private static Grid Members(IReadOnlyList<ScoreboardEntry> entries)
    {
        IEnumerable<(ScoreboardEntry Entry, int Rate)> members =
            from entry in entries
            where entry.Published.Count > 1
            from rate in Enumerable.Range(0, entry.Published.Count)
            select (entry, rate);
        static string? GainOf((ScoreboardEntry Entry, int Rate) member, int depth) =>
            member.Entry.GainsByBler.Count == 0 ? null : GainText(member.Entry.GainsByBler[depth].ByRate[member.Rate]);
        return Grid.Of<(ScoreboardEntry Entry, int Rate)>(
            "",
            members,
            [
                ("K", member => member.Entry.Published[0].Code.K),
                ("rate", member => member.Entry.Published[member.Rate].Code.Rate),
                .. GainColumns<(ScoreboardEntry, int)>(entries, GainOf),
                ("published: distance; codewords", member => Distances([member.Entry.Published[member.Rate]])),
                ("found: distance; codewords", member => Distances([.. member.Entry.Found.Skip(member.Rate).Take(1)])),
            ]
        );
    }

    private static string GainText(Gain? gain) => gain is null ? "not reached" : ResultText.Gain(gain);

    private static string SearchTime(RunRecord run) =>
        run.Request.Time is not null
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
