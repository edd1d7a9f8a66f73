using ArpSearch.Cli.Jobs;
using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Exports;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Reports;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Storage;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

internal static class ScoreboardCommand
{
    public static Verb Verb { get; } =
        new(
            "scoreboard",
            "Set the stored designs beside those of a published table, both measured alike, as Markdown",
            "scoreboard candidates/published/arp.csv --db catalogue.db --found found.csv",
            [new("found", "FILE", "Also write the answering designs there as CSV"), Verb.Threads, Verb.Db],
            Run
        )
        {
            Arguments = ("TABLE", "The published designs; rows that share an interleaver are a family", 1, 1),
        };

    private sealed record Entry(string Source, Design[] Published, Answer? Answer);

    private static ExitCode Run(Invocation call)
    {
        string file = call.Arguments[0];
        var families = CodeSource
            .Rows(file, call)
            .Select(row => (Source: row.Fields.Text("source") ?? $"line {row.Line}", Code: CodeSource.Code(row, file)))
            .DistinctBy(row => row.Code.Id)
            .GroupBy(row => row.Code.Interleaver.Describe())
            .OrderBy(rows => (rows.Count() > 1, rows.First().Code.K, rows.First().Code.N))
            .ToList();
        foreach ((_, TurboCode code) in families.SelectMany(rows => rows))
            CodeSource.WarnIfUndecodable(code, call);
        call.OpenToRead().Dispose();
        using Database database = call.OpenToWrite();
        var board = new Scoreboard(call, database);
        List<Entry> entries = [];
        try
        {
            foreach (var rows in families)
            {
                Design[] published = [.. rows.OrderBy(row => row.Code.N).Select(row => board.Audit(row.Code))];
                entries.Add(new Entry(rows.First().Source, published, board.Challenge(published)));
                call.Say(
                    $"{entries.Count} of {families.Count}: K = {published[0].Code.K}, {Rates(entries[^1])}: {Verdict(entries[^1])}"
                );
            }
        }
        catch (OperationCanceledException)
        {
            return call.Print(() => new { }, () => "Interrupted. The measurements so far are stored.");
        }

        if (call.Fields.Text("found") is string found)
        {
            call.Outputs.Write(
                found,
                TableExport.Csv([
                    .. entries.SelectMany(entry =>
                        (entry.Answer?.Members ?? []).Select(member => new LabelledDesign(entry.Source, member))
                    ),
                ])
            );
        }

        return call.Print(
            () =>
                new
                {
                    Entries = entries.Select(entry => new
                    {
                        entry.Source,
                        Verdict = Verdict(entry),
                        Published = DesignJson.Of(entry.Published),
                        Found = entry.Answer is null ? null : DesignJson.Of(entry.Answer.Members),
                        Gains = entry.Answer?.Gains.Select(gain =>
                            gain is var (db, margin)
                                ? new
                                {
                                    Db = db,
                                    Low = db - margin,
                                    High = db + margin,
                                }
                                : null
                        ),
                        Run = entry.Answer is null ? null : BatchRunner.Json(entry.Answer.Run),
                    }),
                },
            () => Markdown(entries, $"{Shell.Command("scoreboard", call.Fields, Verb.Options)} {Shell.Quote(file)}")
        );
    }

    private static string Verdict(Entry entry) => entry.Answer is null ? "no answer" : Names.Of(entry.Answer.Standing);

    private static string Rates(Entry entry) =>
        entry.Published is [Design only]
            ? $"{only.Code.Rate}"
            : $"{entry.Published[0].Code.Rate} to {entry.Published[^1].Code.Rate}";

    private static string SearchTime(RunRecord run) =>
        run.Options.ContainsKey("time")
            ? run.Budget
            : $"{Spelling.Readable(TimeSpan.FromSeconds(run.Seconds))} ({run.Budget})";

    private static string Distances(Design[]? members) =>
        members switch
        {
            null => "",
            [Design only] => $"{Wording.Distance(only.Distance)}; {Wording.Count(only.Distance!.Spectrum[0])}",
            _ => (members.All(member => member.Distance!.IsExact) ? "mean " : "mean at most ")
                + Invariant($"{Math.Exp(DistanceComparison.ScoreOf(members).LogDistance / members.Length):0.00}"),
        };

    private static string Shape(Design[]? members) =>
        members?[0].Code.Interleaver is { } interleaver
            ? $"{interleaver.Span()}, {interleaver.CorrelationGirth()}, {(interleaver as ArpInterleaver)?.Q ?? interleaver.Period}"
            : "";

    private static string Markdown(List<Entry> entries, string command)
    {
        static string Table(Grid grid) => TableExport.MarkdownTable([grid.Headings, .. grid.Rows]);
        string main = Table(
            Grid.Of(
                "",
                entries,
                ("source", entry => entry.Source),
                ("K", entry => entry.Published[0].Code.K),
                ("rate", Rates),
                ("verdict", Verdict),
                ("published: distance; codewords", entry => Distances(entry.Published)),
                ("found: distance; codewords", entry => Distances(entry.Answer?.Members)),
                ("published: span, girth, Q", entry => Shape(entry.Published)),
                ("found: span, girth, Q", entry => Shape(entry.Answer?.Members)),
                ("gain (dB)", entry =>
                    string.Join(
                        "; ",
                        entry.Answer?.Gains.Select(gain => gain is null ? "not reached" : Wording.Gain(gain.Value))
                            ?? []
                    )
                ),
                ("search time", entry => entry.Answer is null ? null : SearchTime(entry.Answer.Run)),
                ("seed", entry => entry.Answer?.Run.Seed)
            )
        );
        Grid members = Grid.Of(
            "",
            entries
                .Where(entry => entry.Published.Length > 1)
                .SelectMany(entry =>
                    entry.Published.Select((member, rate) => (Published: member, Found: entry.Answer?.Members[rate]))
                ),
            ("K", pair => pair.Published.Code.K),
            ("rate", pair => pair.Published.Code.Rate),
            ("published: distance; codewords", pair => Distances([pair.Published])),
            ("found: distance; codewords", pair => Distances(pair.Found is null ? null : [pair.Found]))
        );
        return Invariant(
            $"""
            # Scoreboard

            {string.Join(
                ", ",
                entries.CountBy(Verdict).OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair =>
                    $"{pair.Key}: {pair.Value}"
                )
            )}; of {entries.Count} published designs.

            One rate is better with a higher distance, or the same distance with fewer codewords. A family is better with a higher
            geometric mean of its distances, if no rate loses more than 5 %. The waterfall may be at most {DistanceComparison.WaterfallSlackDb} dB worse at BLER {DistanceComparison.Bler},
            for a family at its highest, middle and lowest rates. Both sides are measured by the combined method with the same effort, so
            a verdict is proven only where the bounds do not overlap. Gains have 95 % intervals; BPSK, AWGN, default decoder.

            {main}{(members.Rows.Count == 0 ? "" : $"\n## Families, rate by rate\n\n{Table(members)}")}
            Made by `{command}`.
            """
        );
    }
}
