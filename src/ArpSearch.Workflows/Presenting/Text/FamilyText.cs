using ArpSearch.Codes;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Presenting;

/// <summary>
/// A rate-compatible family, given as its members from the highest rate down, and the order in which it adds bits.
/// </summary>
internal static class FamilyText
{
    public static object Json(IReadOnlyList<Design> members) =>
        new
        {
            Id = members[0].Family,
            Designs = members.Select(member => member.Code.Id),
            Nested = IncrementalPuncturing.FirstBreak(Patterns(members)) is null,
            Order = IncrementalPuncturing
                .Additions(Patterns(members))
                .Select(added => new
                {
                    Rate = members[added.Rate].Code.Rate.ToString(),
                    Stream = Stream(added.Stream),
                    added.Place,
                }),
        };

    public static string Describe(IReadOnlyList<Design> members)
    {
        ILookup<int, string> added = IncrementalPuncturing
            .Additions(Patterns(members))
            .Where(addition => addition.Stream == 0 || addition.Stream % 2 == 1)
            .ToLookup(
                addition => addition.Rate,
                addition => $"{(addition.Stream == 0 ? "x" : $"y{addition.Stream / 2}")}[{addition.Place}]"
            );
        string table = TextTable.Of(
            members.Index(),
            ("rate", member => member.Item.Code.Rate),
            ("id", member => member.Item.Code.Id),
            ("distance", member => ResultText.Distance(member.Item.Distance)),
            ("masks", member => member.Item.Code.Selection),
            ("adds, in order", member => string.Join(' ', added[member.Index]))
        );
        table = $"{Curves(members)}{table}";
        if (IncrementalPuncturing.FirstBreak(Patterns(members)) is not null)
            return $"\n{table}";
        TurboCode highest = members[0].Code;
        string lengths = $"Every length from {highest.N} to {members[^1].Code.N} bits";
        return $"\n{table}{lengths}: --design {highest.Id} --length N\n";
    }

    private static PuncturingPattern[] Patterns(IReadOnlyList<Design> members) =>
        [.. members.Select(member => (PuncturingPattern)member.Code.Selection)];

    private static string Stream(int stream) =>
        stream == 0 ? "systematic" : $"parity {(stream - 1) / 2} of encoder {2 - (stream % 2)}";

    private static string Curves(IReadOnlyList<Design> members)
    {
        (CodeRate Rate, OperatingResult Point)[] rows =
        [
            .. from member in members
            from point in member.Curve.OrderByDescending(point => point.TargetBler)
            select (member.Code.Rate, point),
        ];
        return rows.Length == 0
            ? ""
            : TextTable.Of(
                rows,
                ("rate", row => row.Rate),
                ("BLER", row => OperatingText.Blers([row.Point.TargetBler])),
                ("Eb/N0", row => OperatingText.Needed(row.Point)),
                (OperatingText.GainHeading(rows[0].Point), row => OperatingText.GainOverBaseline(row.Point))
            ) + "\n";
    }
}
