using ArpSearch.Codes;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Presenting;

/// <summary>One code as input for other programs.</summary>
internal static class SourceExport
{
    private const int ValuesInALine = 16;

    public static string Indices(TurboCode code) =>
        string.Concat(code.Interleaver.Forward.Select(position => $"{position}\n"));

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
            Conventions.Direction(code, firstIndex),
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
    private static IEnumerable<(string Name, string Value)> Texts(LabelledDesign design)
    {
        CodeDescription code = design.Code;
        (string Name, object? Value)[] texts =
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
        return texts.Where(text => text.Value is not null).Select(text => (text.Name, ValueText.Of(text.Value!)));
    }

    private static string Wrapped(IReadOnlyList<int> numbers, string lineEnd) =>
        string.Join($"{lineEnd}\n    ", numbers.Chunk(ValuesInALine).Select(line => string.Join(", ", line)));
}
