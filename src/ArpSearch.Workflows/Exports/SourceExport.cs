using ArpSearch.Codes;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Processes;

namespace ArpSearch.Workflows.Exports;

/// <summary>One code as input for other programs.</summary>
internal static class SourceExport
{
    private const int ValuesInALine = 16;

    public static string Indices(TurboCode code) =>
        string.Concat(code.Interleaver.Forward.Select(position => $"{position}\n"));

    /// <summary>AFF3CT's user interleaver: the number of frames, K, then the indices. It allows no comment.</summary>
    public static string Aff3ct(TurboCode code) =>
        $"1\n{code.Interleaver.Length}\n{string.Join(' ', code.Interleaver.Forward)}\n";

    /// <summary>The value of AFF3CT's --pct-pattern, or null where that cannot say what is sent.</summary>
    public static string? Aff3ctPattern(TurboCode code) =>
        code.Selection is PuncturingPattern { Parity.Count: 1, ThirdParity: null } masks && code.Filling is null
            ? string.Join(
                ',',
                masks.Masks.Select(mask => string.Concat(Enumerable.Repeat(mask, masks.Period / mask.Length)))
            )
            : null;

    /// <summary>The options with which AFF3CT takes the file, as words for a shell and nothing else.</summary>
    public static string Aff3ctOptions(TurboCode code, string path)
    {
        string polynomials = $"{{0{code.Constituent.Feedback},0{code.Constituent.Feedforward[0]}}}";
        List<string> words = ["-C", "TURBO", "-K", $"{code.Interleaver.Length}"];
        words.AddRange("--itl-type", "USER", "--itl-path", path, "--enc-sub-poly", polynomials);
        if (Aff3ctPattern(code) is string pattern)
            words.AddRange("--pct-pattern", pattern);
        return Shell.Join(words);
    }

    /// <summary>What of the code AFF3CT cannot reproduce.</summary>
    public static IEnumerable<string> Aff3ctLimits(TurboCode code)
    {
        if (Aff3ctPattern(code) is null)
            yield return "AFF3CT's --pct-pattern cannot express what this code sends.";
        if (code.ThirdInterleaver is not null)
            yield return "AFF3CT has two constituent encoders, and the file holds the second's interleaver alone.";
        if (code.Swap is not null)
            yield return "These options are for a binary code; the file holds the permutation of the couples.";
        if (code.IsTailBiting)
            yield return "AFF3CT terminates its trellises, where this code tail-bites.";
    }

    public static string Matlab(LabelledDesign design) =>
        Comment(design, "%", 1)
        + string.Concat(
            Values(design, 1)
                .Select(value =>
                    $"{value.Name} = {(value.IsList ? $"[{Wrapped(value.Numbers, ", ...")}]" : value.Numbers[0])};\n"
                )
        )
        + string.Concat(Texts(design).Select(text => $"{text.Name} = '{text.Value}';\n"));

    public static string Python(LabelledDesign design) =>
        Comment(design, "#", 0)
        + string.Concat(
            Values(design, 0)
                .Select(value =>
                    $"{value.Name} = {(value.IsList ? $"[{Wrapped(value.Numbers, ",")}]" : value.Numbers[0])}\n"
                )
        )
        + string.Concat(Texts(design).Select(text => $"{text.Name} = \"{text.Value}\"\n"));

    public static string CHeader(LabelledDesign design)
    {
        string guard = $"ARP_{design.Design.Code.Id.ToUpperInvariant()}_H";
        IEnumerable<string> lines = Values(design, 0)
            .Select(value =>
                value.IsList
                    ? $"static const uint16_t arp_{value.Name.ToLowerInvariant()}[{value.Numbers.Count}] = "
                        + $"{{{Wrapped(value.Numbers, ",")}}};\n"
                    : $"#define ARP_{value.Name.ToUpperInvariant()} {value.Numbers[0]}\n"
            )
            .Concat(Texts(design).Select(text => $"#define ARP_{text.Name.ToUpperInvariant()} \"{text.Value}\"\n"));
        return $"{Comment(design, "//", 0)}#ifndef {guard}\n#define {guard}\n\n#include <stdint.h>\n\n"
            + $"{string.Concat(lines)}\n#endif\n";
    }

    /// <summary>
    /// The label is quoted and kept to one line, so that it can neither end the comment nor continue it.
    /// </summary>
    private static string Comment(LabelledDesign design, string mark, int firstIndex)
    {
        TurboCode code = design.Design.Code;
        string?[] lines =
        [
            $"Turbo code {code.Id}: K = {code.K}, N = {code.N}, rate {code.Rate}, {Names.Of(code.Termination)}.",
            Conventions.Direction(firstIndex),
            code.Swap is null ? null : Conventions.Couples,
            code.Selection is PuncturingPattern ? Conventions.Masks : $"Bits sent: {code.Selection}.",
            $"Polynomials in octal, the first bit for D^0: {ResultText.Polynomials(code.Constituent)}.",
            code.Filling is null
                ? null
                : $"{code.Fillers} natural positions hold zeros, which are not sent: "
                    + $"{ResultText.Filling(code.Filling)}.",
            design.Label is null
                ? null
                : $"Label: \"{string.Concat(design.Label.ReplaceLineEndings(" ").Where(c => !char.IsControl(c)))}\"",
        ];
        return string.Concat(lines.OfType<string>().Select(line => $"{mark} {line}\n"));
    }

    private static IEnumerable<(string Name, bool IsList, IReadOnlyList<int> Numbers)> Values(
        LabelledDesign design,
        int firstIndex
    )
    {
        TurboCode code = design.Design.Code;
        (string Name, int? Value)[] scalars =
        [
            ("K", code.K),
            ("N", code.N),
            ("couples", design.Code.Couples),
            ("fillers", design.Code.Fillers),
            ("Q", design.Code.Q),
            ("P", design.Code.P),
            ("f1", design.Code.Qpp?[0]),
            ("f2", design.Code.Qpp?[1]),
            ("filling", design.Code.Filling),
            ("sent_length", design.Code.Length),
            ("rv", design.Code.Rv),
            ("chase", design.Code.Chase),
            ("third_P", design.Code.ThirdP),
        ];
        static int[] Bits(Mask mask) => [.. Enumerable.Range(0, mask.Length).Select(place => mask[place] ? 1 : 0)];
        IEnumerable<(string, IReadOnlyList<int>?)> masks = code.Selection.First is not PuncturingPattern pattern
            ? []
            :
            [
                ("systematic_mask", Bits(pattern.Systematic)),
                .. from encoder in Enumerable.Range(0, code.Mother.Encoders)
                from mask in pattern.ParityOf(encoder).Index()
                select ($"encoder{encoder + 1}_parity{mask.Index + 1}_mask", Bits(mask.Item)),
            ];
        (string Name, IReadOnlyList<int>? Values)[] lists =
        [
            ("S", design.Code.S),
            .. masks,
            ("perm", [.. code.Interleaver.Forward.Select(position => position + firstIndex)]),
            ("later_rv", design.Code.LaterRv),
            ("third_S", design.Code.ThirdS),
            ("third_qpp", design.Code.ThirdQpp),
            ("third_perm", code.ThirdInterleaver?.Forward.Select(position => position + firstIndex).ToArray()),
        ];
        return scalars
            .Where(scalar => scalar.Value is not null)
            .Select(scalar => (scalar.Name, false, (IReadOnlyList<int>)[scalar.Value!.Value]))
            .Concat(lists.Where(list => list.Values is not null).Select(list => (list.Name, true, list.Values!)));
    }

    /// <summary>The rest of what names the code, so that the file reads back to it.</summary>
    private static IEnumerable<(string Name, string? Value)> Texts(LabelledDesign design)
    {
        CodeDescription code = design.Code;
        (string Name, string? Value)[] texts =
        [
            ("feedback", code.Feedback),
            ("feedforward", string.Join(' ', code.Feedforward)),
            ("termination", code.Termination),
            ("swap", code.Swap),
            ("standard", code.Standard),
            ("filler_placement", code.FillerPlacement),
            ("rate_matching", code.RateMatching),
            ("nested_masks", code.NestedMasks is null ? null : string.Join("; ", code.NestedMasks)),
        ];
        return texts.Where(text => text.Value is not null);
    }

    private static string Wrapped(IReadOnlyList<int> numbers, string lineEnd) =>
        string.Join($"{lineEnd}\n    ", numbers.Chunk(ValuesInALine).Select(line => string.Join(", ", line)));
}
