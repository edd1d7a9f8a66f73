using System.Numerics;
using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// Walks one encoder's trellis for the error events up to a price. An event pays its parity bits, and for each one half
/// of its systematic bits and a share of what the rest of the block says of it.
/// </summary>
internal sealed class EventListing
{
    private const int LongestSteps = 100;
    private const float ShareOfApriori = 0.5f;

    // Two ones are a pair if they lie this near in the other encoder too. One event there may hold both, and such
    // clusters make traps of events that are otherwise too heavy. So they pay less, and an event may have more of them.
    private const int NearSteps = 32;
    private const float RefundOfAPair = 0.35f;
    private const int MostOnes = 5;
    private const int MostUnpaired = 4;

    private readonly TrellisRing ring;
    private readonly int encoder,
        symbols,
        streams,
        reach;

    // By branch, numbered symbols·state + symbol.
    private readonly int[] next,
        labels;

    // By streams·phase + stream: how often a parity bit is sent.
    private readonly int[] sent;

    // By class of a place: what a one there pays for the rest of the block.
    private readonly float[] ofBlock;

    // The path so far: the places of its ones from its start and in the other encoder, and its parity bits.
    private readonly List<int> ones = [];
    private readonly int[] elsewhere = new int[MostOnes];
    private readonly List<(int, int)> parities = [];

    private readonly List<ErrorEvent> found = [];
    private int start,
        most;
    private float limit;
    private bool isCut;

    private EventListing(TrellisRing ring, AprioriLaw law, int encoder)
    {
        TurboCode code = ring.Code;
        (this.ring, this.encoder, symbols, streams, reach) = (
            ring,
            encoder,
            ring.Symbols,
            code.Mother.Parities,
            Reach(ring)
        );
        int[] branches = [.. Enumerable.Range(0, symbols * code.Constituent.States)];
        next = [.. branches.Select(branch => code.Constituent.Next(branch / symbols, branch % symbols))];
        labels =
        [
            .. branches.Select(branch =>
                code.Constituent.Label(branch / symbols, branch % symbols) >> code.Mother.Inputs
            ),
        ];
        sent =
        [
            .. Enumerable
                .Range(0, ring.Period * streams)
                .Select(bit => code.TimesSent[code.Mother.Parity(encoder, bit % streams, bit / streams)]),
        ];
        ofBlock =
        [
            .. ring.Ones[encoder]
                .Take(ring.Classes)
                .Select(one => ShareOfApriori * Math.Max(0, law.LastMean(encoder, one))),
        ];
    }

    /// <summary>Every event's ones lie within so many places.</summary>
    public static int Reach(TrellisRing ring) => Math.Min(LongestSteps, ring.Steps / 2) * ring.Symbols;

    /// <summary>The cheapest events of both encoders, in order: so many, or all that there are.</summary>
    public static ErrorEvent[] Cheapest(TrellisRing ring, AprioriLaw law, int count)
    {
        EventListing[] both = [new(ring, law, 0), new(ring, law, 1)];
        float limit = 1;
        do
        {
            Array.ForEach(both, listing => listing.List(limit, 4 * count));
            limit *= 1.1f;
        } while (both.Any(listing => listing.isCut) && both.Sum(listing => listing.found.Count) < count);
        return [.. both.SelectMany(listing => listing.found).OrderBy(shape => shape.Price).Take(count)];
    }

    private void List(float price, int room)
    {
        (limit, most, isCut) = (price, room, false);
        found.Clear();
        for (start = 0; start < ring.Period; start++)
            Extend(0, 0, 0, 0, 0);
    }

    /// <summary>Bit i of <paramref name="paired"/> says that one number i has a partner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int step, int state, int weight, float ofOnes, uint paired)
    {
        if (step > 0 && state == 0)
            found.Add(new(encoder, start * symbols, [.. ones], [.. parities], weight, weight + ofOnes));
        if ((step > 0 && state == 0) || step * symbols >= reach || found.Count >= most)
            return;

        int phase = (start + step) % ring.Period;
        for (int symbol = step == 0 ? 1 : 0; symbol < symbols; symbol++)
        {
            // A path outside state 0 needs one more 1 to return.
            int branch = (symbols * state) + symbol;
            (int onesBefore, int paritiesBefore, int owed) = (ones.Count, parities.Count, Math.Sign(next[branch]));
            if (onesBefore + Math.Sign(symbol) + owed > MostOnes)
                continue;
            int heavier = weight;
            for (int stream = 0; stream < streams; stream++)
            {
                int times = ((labels[branch] >> stream) & 1) * sent[(phase * streams) + stream];
                heavier += times;
                if (times > 0)
                    parities.Add((stream, step));
            }

            (float dearer, uint pairs) =
                symbol == 0 ? (ofOnes, paired) : AddOne((step * symbols) + symbol, ofOnes, paired);
            if (heavier + dearer > limit)
                isCut = true;
            else if (ones.Count - BitOperations.PopCount(pairs) + owed <= MostUnpaired)
                Extend(step + 1, next[branch], heavier, dearer, pairs);
            ones.RemoveRange(onesBefore, ones.Count - onesBefore);
            parities.RemoveRange(paritiesBefore, parities.Count - paritiesBefore);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Price, uint Paired) AddOne(int offset, float price, uint paired)
    {
        float OfBlock(int index) => ofBlock[((start * symbols) + ones[index]) % ring.Classes];
        int one = ring.Ones[encoder][ring.Wrap((start * symbols) + offset)];
        int own = ones.Count;
        ones.Add(offset);
        elsewhere[own] = ring.Places[1 - encoder][one];
        price += (ring.Weights[one] / 2f) + OfBlock(own);
        for (int other = 0; other < own; other++)
        {
            if (ring.Wrap(elsewhere[own] - elsewhere[other] + (NearSteps * symbols)) > 2 * NearSteps * symbols)
                continue;
            foreach (int index in (ReadOnlySpan<int>)[own, other])
            {
                price -= ((paired >> index) & 1) == 0 ? RefundOfAPair * OfBlock(index) : 0;
                paired |= 1u << index;
            }
        }

        return (price, paired);
    }
}
