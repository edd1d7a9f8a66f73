using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>Layer l may read natural class r when both have the same kind. Both lists repeat to length Q.</summary>
internal sealed record ConnectionRule(int[] LayerKinds, int[] ClassKinds)
{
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

    public bool Allows(int layer, int residue) =>
        LayerKinds[layer % LayerKinds.Length] == ClassKinds[residue % ClassKinds.Length];
}
