using System.Collections.Concurrent;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// The key of stored error rates: the JSON of their link. A migration may have added a fault to it, which keeps those
/// rows apart from all that is measured since.
/// </summary>
internal sealed record Conditions(Link Link, string? Fault)
{
    // A database has few keys and many rows.
    private static readonly ConcurrentDictionary<string, Conditions> Parsed = new();

    public static Conditions Parse(string key) =>
        Parsed.GetOrAdd(key, json => new(CanonicalJson.Read<Link>(json), CanonicalJson.Read<Mark>(json).Fault));

    private sealed record Mark(string? Fault);
}
