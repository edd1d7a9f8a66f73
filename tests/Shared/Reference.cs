using ArpSearch.Formats.Options;
using ArpSearch.Formats.Tables;

namespace ArpSearch.TestData;

/// <summary>The published designs and the figures to check against.</summary>
internal static class Reference
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Data", name);

    public static IEnumerable<(TurboCode Code, Fields Row)> Rows(string name) =>
        TableReader.Read(PathOf(name)).Rows.Select(row => (row.ToCode(), row.Fields));

    public static TurboCode Published(int k, string rate) =>
        Rows("published/arp.csv").First(row => row.Code.K == k && row.Code.Rate == CodeRate.Parse(rate)).Code;

    public static IEnumerable<(TurboCode Code, double EbN0Db, long Errors, long Frames)> BlerPoints() =>
        Rows("bler.csv")
            .Zip(File.ReadLines(PathOf("bler.csv")).Skip(1).Select(line => line.Split(',')), (row, cells) =>
                (row.Code, Spelling.Number(cells[10]), Spelling.Whole(cells[11]), Spelling.Whole(cells[12]))
            );
}
