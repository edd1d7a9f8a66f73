using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Recognises designs that are the same code with its bits renumbered.</summary>
internal static class Symmetry
{
    /// <summary>
    /// A text that is equal for two designs if one is a shift of the other, in either order and by a multiple of the masks'
    /// period, or its mirror image π⁻¹, which exchanges the encoders. Reversing time is no symmetry: it changes the polynomials.
    /// </summary>
    public static string Key(IReadOnlyList<TurboCode> family)
    {
        TurboCode first = family[0];
        Interleaver interleaver = first.Interleaver;
        PuncturingPattern[] patterns = [.. family.Select(code => (PuncturingPattern)code.Selection)];
        if (!first.IsTailBiting || first.Filling is not null)
            return first.Id;
        int step = patterns.Aggregate(1, (period, masks) =>
            Arithmetic.Lcm(period, masks.Map(mask => mask.Reduced).Period)
        );
        int period = Arithmetic.Lcm(step, interleaver.Period),
            k = interleaver.Length;
        bool mirrors = patterns.All(masks =>
            !masks.EncodersDiffer
            && Enumerable.Range(0, period).All(i => masks.Systematic[i] == masks.Systematic[interleaver[i]])
        );
        IEnumerable<string> forms =
            from permutation in mirrors ? (int[][])[interleaver.Forward, interleaver.Inverse] : [interleaver.Forward]
            from start in Enumerable.Range(0, period / step).Select(turn => turn * step)
            let origin = permutation[start] - (permutation[start] % step)
            select string.Join(
                ',',
                Enumerable.Range(start, period + 1).Select(i => (permutation[i % k] - origin + k) % k)
            );
        return $"{string.Join("; ", family.Select(code => code.Constituent.Describe() + code.Selection.Describe()))}; {forms.Min(StringComparer.Ordinal)}";
    }
}
