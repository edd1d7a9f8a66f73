using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Layer l may read natural class r when both have the same kind. Both lists repeat to length Q.</summary>
internal sealed record ConnectionRule(int[] LayerKinds, int[] ClassKinds)
{
    /// <summary>A standard's form, which limits the shifts too.</summary>
    public StandardForm? Form { get; init; }

    public static ConnectionRule Of(Connections connections, MaskSet masks)
    {
        Mask systematic = masks.Pattern.Systematic.Reduced;
        int[] sent = [.. Enumerable.Range(0, systematic.Length).Select(place => systematic[place] ? 1 : 0)];
        return connections switch
        {
            Connections.Protograph => Given(Protograph.Of(masks).Connections),
            Connections.Punctured => new ConnectionRule(sent, sent),
            _ => new ConnectionRule([0], [0]),
        };
    }

    /// <summary>π(l) is congruent to the l-th value, modulo their number.</summary>
    public static ConnectionRule Given(IReadOnlyList<int> residues) =>
        new([.. residues], [.. Enumerable.Range(0, residues.Count)]);

    /// <summary>Those of <see cref="ArpDraft.Anchors"/> that keep the form.</summary>
    public int[] Anchors(ArpDraft draft, int layer, int residue, int span)
    {
        int[] anchors = draft.Anchors(layer, residue, span);
        if (Form is null)
            return anchors;
        (int, int) Shift(int of, int anchor) => (of, Arithmetic.Mod(anchor - ((long)draft.P * of), draft.K));
        (int, int)[] placed =
        [
            .. Enumerable.Range(0, draft.Q).Where(draft.IsPlaced).Select(other => Shift(other, draft.Forward[other])),
        ];
        return Array.FindAll(anchors, anchor => Form.Allows(draft.K, draft.P, [.. placed, Shift(layer, anchor)]));
    }

    public bool Allows(int layer, int residue) =>
        LayerKinds[layer % LayerKinds.Length] == ClassKinds[residue % ClassKinds.Length];
}
