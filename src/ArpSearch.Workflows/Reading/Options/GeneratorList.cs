using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// MATLAB's poly2trellis(4, [13 15], 13) lists a generator for every output. The one that equals the feedback is the
/// systematic bit, so that list has one parity and not two.
/// </summary>
internal static class GeneratorList
{
    /// <summary>
    /// The feedforward polynomials less the systematic entry. Null if there is no such entry, or if a parity mask for
    /// every entry shows that all are meant as parities.
    /// </summary>
    public static string? Parities(NamedOptions options)
    {
        ConstituentCode constituent = MaskOptions.Constituent(options);
        List<string> entries = [.. constituent.Feedforward];
        if (entries.Count < 2 || !entries.Remove(constituent.Feedback))
            return null;
        bool maskForEach = MaskOptions.Patterns(options)?.Any(masks => masks.Parity.Count > entries.Count) == true;
        return maskForEach ? null : string.Join(',', entries);
    }

    /// <summary>What to say where such a list is taken as it stands; null if it is no such list.</summary>
    public static string? Doubt(NamedOptions options) =>
        Parities(options) is string parities
            ? $"{options.Place("feedforward")} lists the feedback too, "
                + "which only repeats the systematic bit as a parity. "
                + $"For a generator list as in MATLAB's poly2trellis, give just {parities}; "
                + "to mean it, give a parity mask for each polynomial."
            : null;
}
