using ArpSearch.Cli.Output;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

internal static class MasksCommand
{
    private const double DefaultEffort = 30;

    public static Verb Verb { get; } =
        new(
            "masks",
            "Rank puncturing masks for a rate, with their protection order and protograph",
            "masks --k 1504 --rate 4/5 --q 16",
            [
                .. SearchRequest.Size,
                new("q", "Q", "The masks' period (default: chosen)"),
                .. MaskOptions.All.Where(field =>
                    field.Name is "systematic" or "feedback" or "feedforward" or "termination"
                ),
                new("top", "N", "Masks to show (default: 10)"),
                new("time", "TIME", "About how long to spend (default: 30 core-seconds)"),
                Verb.Threads,
            ],
            Run
        );

    private static ExitCode Run(Invocation call)
    {
        SearchSpace space = SearchRequest.Read(call.Fields, call.Threads, 0);
        int period = space.Options.Q is int q && space.SystematicCounts(q).Length > 0 ? q : space.MaskPeriod;
        double effort = space.Options.Time?.TotalSeconds * Limits.Threads(call.Threads) ?? DefaultEffort;
        foreach (string note in SearchCommand.Notes(space))
            call.Say($"note: {note}");
        call.Say(
            $"Ranking masks of period {period} for rate {space.Rates[0]}{(space.Options.Q is null ? "; --q sets another period" : "")}."
        );
        MaskRanking ranking = ConfigurationChoice.RankMasks(
            space,
            period,
            call.Fields.Integer("top") ?? 10,
            effort,
            call.Cancellation
        );
        (RankedMasks Entry, Protograph Graph)[] rows =
        [
            .. ranking.Ranked.Select(entry => (entry, Protograph.Of(entry.Masks))),
        ];
        return call.Print(
            () =>
                new
                {
                    ranking.Examined,
                    Masks = rows.Select(row => new
                    {
                        Rate = row.Entry.Masks.Pattern.Rate.ToString(),
                        row.Entry.Masks.Constituent.Feedback,
                        row.Entry.Masks.Constituent.Feedforward,
                        Systematic = row.Entry.Masks.Pattern.Systematic.ToString(),
                        Parity = row.Entry.Masks.Pattern.Parity.Select(mask => mask.ToString()),
                        row.Entry.Spectrum.FreeDistance,
                        EventsPerStep = row.Entry.Spectrum.Events,
                        MutualInformation = row.Entry.Bler is null ? (double?)null : row.Entry.Information,
                        Bler = row.Entry.Bler is { Frames: > 0 } point ? new[] { DesignJson.Of(point) } : null,
                        row.Graph.ProtectionOrder,
                        Protograph = row.Graph.Connections,
                    }),
                },
            () =>
                TextTable.Of(
                    rows,
                    ("systematic / parity", row => row.Entry.Masks.Pattern),
                    ("feedforward", row => string.Join(',', row.Entry.Masks.Constituent.Feedforward)),
                    ("free distance", row => row.Entry.Spectrum.FreeDistance),
                    ("information", row => row.Entry.Bler is null ? null : Invariant($"{row.Entry.Information:0.000}")),
                    (Invariant($"BLER at {rows[0].Entry.Bler?.EbN0Db} dB [95 %]"), row =>
                        row.Entry.Bler is { Frames: > 0 } point ? Wording.BlerWithCounts(point) : null
                    ),
                    ("least protected first", row => string.Join(',', row.Graph.ProtectionOrder)),
                    ("protograph", row => string.Join(',', row.Graph.Connections))
                )
                + $"{ranking.Examined} masks examined, shifts apart. The protograph lists pi(l) modulo the period, as --connections takes it."
        );
    }
}
