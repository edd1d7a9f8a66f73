using System.Security.Cryptography;
using System.Text;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>The database's record of a search that is about to run.</summary>
internal static class JobRecords
{
    /// <summary>A search by itself, which is new every time.</summary>
    public static RunRecord ForSearch(Fields options) => Record(Hash(Guid.NewGuid().ToString()), options);

    /// <summary>
    /// A plan's job. Its id follows from all its options but the budget and the label, so that the same plan finds its
    /// checkpoints again, and a larger budget extends them.
    /// </summary>
    public static RunRecord ForJob(Fields options, int shard)
    {
        string job = Hash(
            Shell.Command(
                "search",
                options.With(("time", null), ("attempts", null), ("label", null)),
                SearchRequest.All.OrderBy(field => field.Name, StringComparer.Ordinal)
            )
        );
        return Record(Hash($"{job} {shard}"), options) with { Job = job, Shard = shard };
    }

    public static RunRecord WithOptions(RunRecord run, Fields options) =>
        Record(run.Id, options) with
        {
            Job = run.Job,
            Shard = run.Shard,
        };

    public static string Title(RunRecord run) =>
        (run.Label is null ? "" : $"{run.Label.ReplaceLineEndings(" ")}, ")
        + $"K = {run.Options["k"]}{((run.Options.GetValueOrDefault("rate") ?? run.Options.GetValueOrDefault("rates")) is string rate ? $", rate {Spelling.Shortened(rate)}" : "")}";

    private static RunRecord Record(string id, Fields given)
    {
        var options = new Fields(
            SearchRequest
                .All.Where(field => given.Has(field.Name))
                .ToDictionary(field => field.Name, field => given.Values[field.Name])
        );
        SearchSpace space = SearchRequest.Read(options, 0, 0);
        string?[] budget =
        [
            space.Time is TimeSpan time ? Spelling.Readable(time) : null,
            space.Options.Attempts is long attempts ? $"{attempts} attempts" : null,
        ];
        return new RunRecord(id, Shell.Command("search", options, SearchRequest.All), options.Values)
        {
            Label = options.Text("label"),
            Seed = space.Options.Seed,
            Budget = string.Join(" or ", budget.OfType<string>().DefaultIfEmpty("exhaustive")),
            Version = App.Version,
        };
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);
}
