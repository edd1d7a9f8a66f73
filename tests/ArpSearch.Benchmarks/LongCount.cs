using System.Globalization;
using ArpSearch.Workflows;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Benchmarks;

/// <summary>
/// A point that was counted at length: the options of <c>simulate</c> that name it, and what they gave.
/// </summary>
internal sealed record LongCount(TurboCode Code, SimulationSettings Settings, double EbN0Db, long Errors, long Frames)
{
    public double Bler => (double)Errors / Frames;

    public static IEnumerable<LongCount> Read(string name) =>
        File.ReadLines(Reference.PathOf(name)).Skip(1).Select(Parse);

    public override string ToString() =>
        $"K = {Code.K}, rate {Code.Rate}, {Settings.Link.Modulation}, {Settings.Link.Channel}, {EbN0Db} dB";

    private static LongCount Parse(string line)
    {
        string[] quoted = line.Split('"');
        string[] cells = quoted[2].Split(',');
        Dictionary<string, string> options = Reference.Options(quoted[1]).Values.ToDictionary();
        options["ebn0"] = cells[1];
        if (options.TryGetValue("table", out string table))
            options["table"] = Reference.PathOf(table.Replace("candidates/", ""));
        using var none = ResultStore.Open();
        var request = SimulateRequest.Parse(new NamedOptions(options), none, null);
        long errors = long.Parse(cells[2], CultureInfo.InvariantCulture);
        long frames = long.Parse(cells[3], CultureInfo.InvariantCulture);
        return new LongCount(request.Code, request.Settings, request.EbN0Db[0], errors, frames);
    }
}
