using ArpSearch.Simulation;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A link in words. Captions are for people only: links are compared as values.</summary>
internal static class LinkText
{
    public static string Of(ErrorRate point) => Of(point.Link, point.Fault);

    /// <summary>Every parameter that is not at its default is named, so different links never read alike.</summary>
    public static string Of(Link link, string? fault = null)
    {
        var named = new Link
        {
            Modulation = link.Modulation,
            Channel = link.Channel,
            BitInterleaver = link.BitInterleaver,
            Decoder = link.Decoder,
            Iterations = link.Iterations,
            EarlyStop = link.EarlyStop,
        };
        string?[] parts =
        [
            Names.Of(link.Modulation),
            Names.Of(link.Channel),
            link.BitInterleaver ? "bits interleaved"
            : link.BitsPerSymbol > 2 ? "bits in the order sent"
            : null,
            Names.Of(link.Decoder),
            $"{(link.EarlyStop ? "up to " : "")}{link.Iterations} iterations",
            .. DeclaredOptions
                .Changes(named, link)
                .Select(change => change.Value == "true" ? change.Name : $"{change.Name} {change.Value}"),
        ];
        string caveat = fault is null ? "" : $"; {fault} of an earlier version: may be too high, so simulate again";
        return string.Join(", ", parts.OfType<string>()) + caveat;
    }
}
