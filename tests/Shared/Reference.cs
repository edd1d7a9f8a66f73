using ArpSearch.Workflows.Reading;

namespace ArpSearch.TestData;

/// <summary>The published designs and the figures to check against.</summary>
internal static class Reference
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Data", name);

    public static IEnumerable<(TurboCode Code, NamedOptions Row)> Rows(string name) =>
        TableReader.Read(PathOf(name)).Rows.Select(row => (row.ToCode(), row.Fields));

    /// <summary>Options as a command line writes them, with no spaces in a value.</summary>
    public static NamedOptions Options(string command) =>
        new(
            command
                .Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(option => option.Split(' ', 2))
                .ToDictionary(words => words[0], words => words.ElementAtOrDefault(1) ?? "true")
        );

    public static TurboCode Published(int k, string rate) =>
        Rows("published/arp.csv").First(row => row.Code.K == k && row.Code.Rate == CodeRate.Parse(rate)).Code;

    public static IEnumerable<(TurboCode Code, double EbN0Db, long Errors, long Frames)> BlerPoints() =>
        Rows("bler.csv")
            .Zip(File.ReadLines(PathOf("bler.csv")).Skip(1).Select(line => line.Split(',')), (row, cells) =>
                (row.Code, ValueText.Number(cells[10]), ValueText.Whole(cells[11]), ValueText.Whole(cells[12]))
            );
}
