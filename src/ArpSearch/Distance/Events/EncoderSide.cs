using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// What the event search knows of one encoder, in that encoder's own order: its bounds, where its positions lie in the
/// other encoder, and the price of a 1 of each kind. Searches only read it, so threads may share it.
/// </summary>
internal sealed class EncoderSide
{
    /// <summary>The link of a position that the other encoder does not see.</summary>
    public const int Unlinked = -1;

    /// <summary>The rank of a kind that never occurs.</summary>
    public const int Never = -1;

    /// <summary>The rank of a kind that may occur in every search.</summary>
    public const int Always = int.MaxValue;

    private int[] pricedAs = [];

    /// <param name="trellis">Its trellis.</param>
    /// <param name="share">Its part of an unknown systematic bit, of <see cref="GapTables.Unit"/>.</param>
    public EncoderSide(WeightedTrellis trellis, int share)
    {
        (Length, Period, Constituent, Share) = (trellis.Length, trellis.Period, trellis.Constituent, share);
        PhaseOf = [.. Enumerable.Range(0, Length).Select(position => position % trellis.Period)];
        Link = new int[Length];
        Array.Fill(Link, Unlinked);
        TimesSent = new int[Mark.Stride * Period];
        Across = new int[TimesSent.Length];
        Array.Fill(Across, Unlinked);
        Rank = new int[TimesSent.Length];
        Array.Fill(Rank, Always);
        Shared = new CoverBound(trellis, PhaseOf);
        Whole = new CoverBound(trellis, PhaseOf);
        Ahead = new Coasting(this, Shared.Forward);
        Behind = new Coasting(this, Shared.Backward);
        Surcharges = new Surcharges(this);
    }

    public int Length { get; }

    public int Period { get; }

    public int Share { get; }

    public ConstituentCode Constituent { get; }

    public int[] PhaseOf { get; }

    /// <summary>By position: the same step's position in the other encoder.</summary>
    public int[] Link { get; }

    /// <summary>By kind: the same 1's kind in the other encoder.</summary>
    public int[] Across { get; }

    /// <summary>By kind: the systematic bits that it sends.</summary>
    public int[] TimesSent { get; }

    /// <summary>By kind: a search from a root of rank r takes only ones of rank r or more.</summary>
    public int[] Rank { get; }

    /// <summary>
    /// The bound that charges this encoder's share of each unknown systematic bit, so that it adds to the other's.
    /// </summary>
    public CoverBound Shared { get; }

    /// <summary>The bound that charges all of each unknown systematic bit, and so stands alone.</summary>
    public CoverBound Whole { get; }

    public Coasting Ahead { get; }

    public Coasting Behind { get; }

    public Surcharges Surcharges { get; }

    /// <summary>Ones that are further apart than this add up in both bounds.</summary>
    public int Reach { get; private set; }

    /// <summary>Rebuilds the bounds, if need be, for roots of <paramref name="lowestRank"/> or above.</summary>
    /// <param name="lowestRank">Of the roots to come.</param>
    /// <param name="leastHorizon">The shared bound looks this far, even if that does not raise it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPrices(int lowestRank, int leastHorizon)
    {
        int[] prices = new int[Rank.Length];
        for (int kind = 0; kind < prices.Length; kind++)
            prices[kind] = Rank[kind] < lowestRank ? WeightedTrellis.Forbidden : TimesSent[kind];
        if (prices.AsSpan().SequenceEqual(pricedAs))
            return;
        pricedAs = prices;
        Shared.SetPrices([.. prices.Select(price => Share * price)], leastHorizon);
        Whole.SetPrices([.. prices.Select(price => GapTables.Unit * price)], leastHorizon: 1);
        Reach = Math.Max(Shared.Forward.Far, Whole.Forward.Far);
    }
}
