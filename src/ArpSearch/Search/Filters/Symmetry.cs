using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Recognises designs that are the same code with its bits renumbered.</summary>
internal static class Symmetry
{
    /// <summary>
    /// A text that is equal for two designs if one is a shift of the other, in either order and by a multiple of the
    /// masks' period, or its mirror image π⁻¹, which exchanges the encoders. Reversing time is no symmetry: it changes
    /// the polynomials.
    /// </summary>
    public static string Key(IReadOnlyList<TurboCode> family)
    {
        TurboCode first = family[0];
        Interleaver interleaver = first.Interleaver;
        if (
            !first.IsTailBiting
            || first.Filling is not null
            || first.Selection is not PuncturingPattern
            || first.ThirdInterleaver is not null
            || first.Swap is not null
        )
        {
            return string.Join("; ", family.Select(code => code.Id));
        }
        PuncturingPattern[] patterns = [.. family.Select(code => (PuncturingPattern)code.Selection)];
        int step = patterns.Select(masks => masks.Map(mask => mask.Reduced).Period).Aggregate(1, Arithmetic.Lcm);
        int period = Arithmetic.Lcm(step, interleaver.Period);
        bool mirrors = patterns.All(masks => CanMirror(masks, interleaver, period));
        int[][] permutations = mirrors ? [interleaver.Forward, interleaver.Inverse] : [interleaver.Forward];
        IEnumerable<string> forms = permutations.SelectMany(permutation => ShiftedForms(permutation, step, period));
        IEnumerable<string> members = family.Select(code => code.Constituent.ToString() + code.Selection.Describe());
        return $"{string.Join("; ", members)}; {forms.Min(StringComparer.Ordinal)}";
    }

    /// <summary>Whether both encoders see the same masks, so that they can be exchanged.</summary>
    private static bool CanMirror(PuncturingPattern masks, Interleaver interleaver, int period) =>
        !masks.EncodersDiffer
        && Enumerable.Range(0, period).All(i => masks.Systematic[i] == masks.Systematic[interleaver[i]]);

    /// <summary>For each shift by a multiple of the step: the first values, which fix all the others.</summary>
    private static IEnumerable<string> ShiftedForms(int[] permutation, int step, int period)
    {
        int k = permutation.Length;
        for (int start = 0; start < period; start += step)
        {
            int origin = permutation[start] - (permutation[start] % step);
            IEnumerable<int> values = Enumerable.Range(start, period + 1).Select(i => permutation[i % k]);
            yield return string.Join(',', values.Select(value => (value - origin + k) % k));
        }
    }
}
