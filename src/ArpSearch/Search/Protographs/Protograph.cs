using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// Which place of the masks' period each place of encoder 2 reads (Garzón-Bohórquez, Abdel Nour and Douillard, 2018).
/// </summary>
/// <param name="ProtectionOrder">The data places, least protected first.</param>
/// <param name="Connections">For each place of encoder 2, the natural place that it reads.</param>
internal sealed record Protograph(int[] ProtectionOrder, int[] Connections)
{
    /// <summary>
    /// Connects punctured data to punctured data, and within each kind the weakest place to the strongest.
    /// </summary>
    public static Protograph Of(MaskSet masks)
    {
        int period = masks.Pattern.Map(mask => mask.Reduced).Period;
        Mask systematic = masks.Pattern.Systematic.Resized(Math.Min(period, Limits.MaxPeriod));
        double UnionSum(Mask mask) =>
            ConstituentSpectrum.Of(masks.Constituent, mask, masks.Pattern.Parity)?.UnionSum ?? 1e9;

        // A place is weak if the spectrum suffers much from losing its systematic bit.
        double asItIs = UnionSum(systematic);
        int[] order =
        [
            .. Enumerable
                .Range(0, period)
                .OrderByDescending(place => Math.Abs(UnionSum(systematic.Flipped(place)) - asItIs)),
        ];
        int[] connections = new int[period];
        foreach (int[] kind in order.GroupBy(place => systematic[place]).Select(group => group.ToArray()))
        {
            for (int i = 0; i < kind.Length; i++)
                connections[kind[i]] = kind[^(i + 1)];
        }

        return new Protograph(order, connections);
    }
}
