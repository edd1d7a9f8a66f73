using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// What the event search knows of one encoder, in that encoder's own order: its bounds, where its positions lie in the
/// other encoder, and the price of a 1 in each phase. Searches only read it, so threads may share it.
/// </summary>
internal sealed class EncoderSide
{
    /// <summary>The link of a position that the other encoder does not see.</summary>
    public const int Unlinked = -1;

    /// <summary>The rank of a phase that never holds a 1.</summary>
    public const int Never = -1;

    /// <summary>The rank of a tail step, which always may hold a 1.</summary>
    public const int Always = int.MaxValue;

    private int[] pricedAs = [];

    public EncoderSide(WeightedTrellis trellis)
    {
        Length = trellis.Length;
        Constituent = trellis.Constituent;
        PhaseOf = [.. Enumerable.Range(0, Length).Select(position => position % trellis.Period)];
        Link = new int[Length];
        Array.Fill(Link, Unlinked);
        TimesSent = new int[trellis.Period];
        Rank = new int[trellis.Period];
        Array.Fill(Rank, Always);
        Shared = new CoverBound(trellis, PhaseOf);
        Whole = new CoverBound(trellis, PhaseOf);
    }

    public int Length { get; }

    public ConstituentCode Constituent { get; }

    public int[] PhaseOf { get; }

    /// <summary>By position: the same bit's position in the other encoder.</summary>
    public int[] Link { get; }

    /// <summary>By phase: how often the systematic bit is sent.</summary>
    public int[] TimesSent { get; }

    /// <summary>By phase: a search rooted in a class of rank r takes ones only from phases of rank r or more.</summary>
    public int[] Rank { get; }

    /// <summary>
    /// The bound that charges half of each unknown systematic bit, so that it adds to the other encoder's.
    /// </summary>
    public CoverBound Shared { get; }

    /// <summary>The bound that charges all of each unknown systematic bit, and so stands alone.</summary>
    public CoverBound Whole { get; }

    /// <summary>Both sides of a code. Its positions of one period are ranked in the given order.</summary>
    public static EncoderSide[] Of(TurboCode code, IReadOnlyList<int> roots)
    {
        EncoderSide first = new(WeightedTrellis.Of(code, 0));
        EncoderSide second = new(WeightedTrellis.Of(code, 1));
        code.Interleaver.Inverse.CopyTo(first.Link, 0);
        code.Interleaver.Forward.CopyTo(second.Link, 0);
        foreach (int filler in code.FillerPositions)
            SetRank(filler, Never);
        for (int rank = 0; rank < roots.Count; rank++)
            SetRank(roots[rank], rank);
        first.Prepare(0);
        second.Prepare(0);
        return [first, second];

        void SetRank(int position, int rank)
        {
            int phase = second.PhaseOf[first.Link[position]];
            first.Rank[position] = rank;
            second.Rank[phase] = rank;
            first.TimesSent[position] = code.TimesSent[position];
            second.TimesSent[phase] = code.TimesSent[position];
        }
    }

    /// <summary>
    /// Rebuilds the bounds, if need be, for searches rooted at <paramref name="lowestRank"/> or above.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(int lowestRank)
    {
        int[] prices = new int[Rank.Length];
        for (int phase = 0; phase < prices.Length; phase++)
            prices[phase] = Rank[phase] < lowestRank ? WeightedTrellis.Forbidden : TimesSent[phase];
        if (prices.AsSpan().SequenceEqual(pricedAs))
            return;
        pricedAs = prices;
        Shared.SetPrices(prices);
        Whole.SetPrices([.. prices.Select(price => 2 * price)]);
    }
}
