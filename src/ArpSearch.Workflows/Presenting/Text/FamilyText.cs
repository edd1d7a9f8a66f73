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
            ("Eb/N0 at the target", member => OperatingText.Needed(member.Item.AtTarget)),
            (OperatingText.GainHeading(members[0].AtTarget), member =>
                OperatingText.GainOverBaseline(member.Item.AtTarget)
            ),
            ("masks", member => member.Item.Code.Selection),
            ("adds, in order", member => string.Join(' ', added[member.Index]))
        );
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
}
