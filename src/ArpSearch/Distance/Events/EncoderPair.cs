using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>Where a search starts: a 1 in one encoder's order.</summary>
internal readonly record struct Root(int Encoder, int Mark);

/// <summary>Two trellises and the interleaver between them, as the event search reads them.</summary>
internal sealed class EncoderPair(WeightedTrellis first, WeightedTrellis second)
{
    // The search clears encoder 1 first, so most uncovered ones wait in encoder 2, which takes the larger share.
    private const int FirstShare = 1;

    // On a shorter circle too few steps are lonely to pay for finding them.
    private const int LeastReachesForSurcharges = 16;

    private readonly List<Root> roots = [];

    public EncoderSide First { get; } = new(first, FirstShare);

    public EncoderSide Second { get; } = new(second, GapTables.Unit - FirstShare);

    /// <summary>Whether the links repeat with the period, and the bounds may use <see cref="Surcharges"/>.</summary>
    public bool AllowsSurcharges { get; set; }

    /// <summary>By rank.</summary>
    public IReadOnlyList<Root> Roots => roots;

    /// <summary>All words of a code's first two encoders: a shift of each has a 1 in the first period.</summary>
    public static EncoderPair Of(TurboCode code) =>
        Linked(code, WeightedTrellis.Of(code, 0), WeightedTrellis.Of(code, 1), rooted: true);

    /// <summary>
    /// All words of the code without its tails and fillers, whose weights repeat after so many steps.
    /// </summary>
    public static EncoderPair Ring(TurboCode code, int period) =>
        Linked(code, WeightedTrellis.Ring(code, 0, period), WeightedTrellis.Ring(code, 1, period), rooted: true);

    /// <summary>The words of a terminated code that have a 1 in a tail.</summary>
    public static EncoderPair Tails(TurboCode code)
    {
        EncoderPair pair = Linked(code, WeightedTrellis.Of(code, 0), WeightedTrellis.Of(code, 1), rooted: false);
        foreach ((int encoder, EncoderSide side) in ((EncoderSide[])[pair.First, pair.Second]).Index())
        {
            for (int step = code.Mother.Steps; step < side.Length; step++)
            {
                side.Rank[Mark.Of(step, 1)] = pair.roots.Count;
                pair.roots.Add(new Root(encoder, Mark.Of(step, 1)));
            }
        }

        return pair;
    }

    /// <summary>Says that two kinds, one of each encoder, are the same input.</summary>
    public void Join(int natural, int interleaved, int timesSent, int rank)
    {
        (First.Across[natural], Second.Across[interleaved]) = (interleaved, natural);
        First.TimesSent[natural] = Second.TimesSent[interleaved] = timesSent;
        First.Rank[natural] = Second.Rank[interleaved] = rank;
    }

    /// <summary>Builds the tables for roots of <paramref name="lowestRank"/> or above.</summary>
    public void Prepare(int lowestRank)
    {
        // A longer horizon gives longer windows, as far as a good interleaver keeps their steps apart.
        int leastHorizon = AllowsSurcharges ? (int)Math.Clamp(0.3 * Math.Sqrt(First.Length), 1, Window.LongestSide) : 1;
        First.SetPrices(lowestRank, leastHorizon);
        Second.SetPrices(lowestRank, leastHorizon);
        bool isSparse = First.Length >= LeastReachesForSurcharges * Math.Max(First.Reach, Second.Reach);
        foreach (
            (EncoderSide own, EncoderSide other) in ((EncoderSide, EncoderSide)[])[(First, Second), (Second, First)]
        )
        {
            own.Ahead.Build(other, lowestRank);
            own.Behind.Build(other, lowestRank);
            if (AllowsSurcharges && isSparse)
                own.Surcharges.Build(other);
            else
                own.Surcharges.Clear();
        }
    }

    private static EncoderPair Linked(TurboCode code, WeightedTrellis first, WeightedTrellis second, bool rooted)
    {
        var pair = new EncoderPair(first, second) { AllowsSurcharges = first.Period < first.Length };
        code.Interleaver.Inverse.CopyTo(pair.First.Link, 0);
        code.Interleaver.Forward.CopyTo(pair.Second.Link, 0);
        for (int phase = 0; phase < Math.Min(first.Period, code.Mother.Steps); phase++)
        {
            // The first step of the class that holds no filler stands for it.
            int step = phase;
            while (step + first.Period < code.Mother.Steps && code.IsFiller(step))
                step += first.Period;
            int link = pair.First.Link[step];
            for (int symbol = 1; symbol < code.Constituent.Symbols; symbol++)
            {
                int bit = code.Mother.Inputs * step;
                int sent = ((symbol & 1) * code.TimesSent[bit]) + (symbol < 2 ? 0 : code.TimesSent[bit + 1]);
                int across = code.Swap?[link] == true ? Couples.Swapped(symbol) : symbol;
                bool isRoot = rooted && !code.IsFiller(step);
                int rank =
                    isRoot ? pair.roots.Count
                    : code.IsFiller(step) ? EncoderSide.Never
                    : EncoderSide.Always;
                pair.Join(Mark.Of(phase, symbol), Mark.Of(pair.Second.PhaseOf[link], across), sent, rank);
                if (isRoot)
                    pair.roots.Add(new Root(0, Mark.Of(phase, symbol)));
            }
        }

        return pair;
    }
}
