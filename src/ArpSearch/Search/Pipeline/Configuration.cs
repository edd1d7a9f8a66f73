namespace ArpSearch.Search;

/// <summary>Everything about a design but P and S.</summary>
/// <param name="Group">Numbers the choices of masks and connections, which decide the waterfall.</param>
/// <param name="Masks">The masks of each rate, highest first.</param>
/// <param name="Q">The number of layers.</param>
/// <param name="Rule">The connections allowed.</param>
internal sealed record Configuration(int Group, MaskSet[] Masks, int Q, ConnectionRule Rule)
{
    /// <summary>The same for configurations with the same masks and polynomials.</summary>
    public string MaskKey() =>
        string.Join(';', Masks.Select(set => set.Constituent.ToString() + set.Pattern.Describe() + set.Swap));

    /// <summary>The share of the systematic bits that is sent.</summary>
    public double DataShare() => (double)Masks[0].Pattern.Systematic.Ones / Masks[0].Pattern.Systematic.Length;
}
