using System.Security.Cryptography;
using System.Text;
using ArpSearch.Search;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Processes;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows.Runs;

/// <summary>The database's record of a search that is about to run.</summary>
internal static class RunRecords
{
    /// <summary>A search by itself, which is new every time.</summary>
    public static RunRecord ForSearch(NamedOptions options) => Record(Hash(Guid.NewGuid().ToString()), options);

    /// <summary>
    /// A plan's job. Its id follows from all its options but the budget and the label, so that the same plan finds its
    /// checkpoints again, and a larger budget extends them.
    /// </summary>
    public static RunRecord ForJob(NamedOptions options, int shard)
    {
        NamedOptions identity = options.With(("time", null), ("attempts", null), ("label", null));
        IEnumerable<OptionInfo> sorted = SearchOptionReader.All.OrderBy(option => option.Name, StringComparer.Ordinal);
        string job = Hash(Shell.Command("search", identity, sorted));
        return Record(Hash(Invariant($"{job} {shard}")), options) with { Job = job, Shard = shard };
    }

    public static RunRecord WithOptions(RunRecord run, NamedOptions options) =>
        Record(run.Id, options) with
        {
            Job = run.Job,
            Shard = run.Shard,
        };

    public static string Title(RunRecord run)
    {
        string label = run.Label is null ? "" : $"{run.Label.ReplaceLineEndings(" ")}, ";
        string? rates = run.Options.GetValueOrDefault("rate") ?? run.Options.GetValueOrDefault("rates");
        string rate = rates is null ? "" : $", rate {ValueText.Shortened(rates)}";
        string length = run.Options.TryGetValue("length", out string? bits) ? $", N = {bits}" : "";
        return $"{label}K = {run.Options["k"]}{rate}{length}";
    }

    private static RunRecord Record(string id, NamedOptions given)
    {
        IEnumerable<string> names = SearchOptionReader
            .All.Select(option => option.Name)
            .Append(SearchOptionReader.Shards)
            .Where(given.Has);
        var options = new NamedOptions(names.ToDictionary(name => name, name => given.Values[name]));
        SearchSpace space = SearchOptionReader.Read(options, 0, 0);

        // Readers of a run rely on its K, which a search by couples leaves out.
        options = options.Has("k") ? options : options.With("k", space.Options.K);
        string?[] budget =
        [
            space.Time is TimeSpan time ? ValueText.Readable(time) : null,
            space.Options.Attempts is long attempts ? $"{attempts} attempts" : null,
        ];
        return new RunRecord(id, Shell.Command("search", options, SearchOptionReader.All), options.Values)
        {
            Label = options.Text("label"),
            Seed = space.Options.Seed,
            Budget = string.Join(" or ", budget.OfType<string>().DefaultIfEmpty("exhaustive")),
            Version = Product.Version,
        };
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);
}
