using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>A path of one encoder that leaves state 0 and returns to it, at one phase of the period.</summary>
/// <param name="Id">Its number among the light events.</param>
/// <param name="Encoder">0 or 1.</param>
/// <param name="Start">The place of symbol 0 at its first step, within the first period.</param>
/// <param name="Ones">The places of its ones, from there.</param>
/// <param name="Parities">The parity bits that it sets and the code sends, as a stream and a step from its first.</param>
/// <param name="ParityWeight">How many bits those are, with their repetitions.</param>
/// <param name="Price">Its share in the weight of a trap.</param>
internal sealed record ErrorEvent(
    int Id,
    int Encoder,
    int Start,
    int[] Ones,
    (int Stream, int Step)[] Parities,
    int ParityWeight,
    float Price
);

/// <summary>An event at some turn of the period, where <paramref name="Start"/> is that of <see cref="ErrorEvent"/>.</summary>
internal readonly record struct PlacedEvent(ErrorEvent Shape, int Start);

/// <summary>The cheapest error events of both encoders, indexed by the ones that they pass through.</summary>
internal sealed class LightEvents
{
    private const int MostOnes = 4;
    private const int LongestSteps = 100;

    // A one costs half of its systematic bits in each encoder, and this share of what the rest of the block says of it.
    private const float ShareOfApriori = 0.5f;

    // Of the events through two places, only so many are kept.
    private const int MostLinks = 4;

    private readonly TrellisRing ring;
    private readonly int reach;

    // By encoder and class of a place: the events through it, cheapest first, each with its start from that place.
    private readonly PlacedEvent[][] through;

    // By encoder, class of a place, and the way from there to a second one: the events through both.
    private readonly PlacedEvent[][][] linking;

    /// <summary>Lists about <paramref name="count"/> events, or all that there are.</summary>
    public LightEvents(TrellisRing ring, AprioriLaw law, int count)
    {
        this.ring = ring;
        reach = Math.Min(LongestSteps, ring.Steps / 2) * ring.Symbols;
        List<ErrorEvent> found = [];
        float limit = 1;
        for (bool isCut = true; isCut && found.Count < count; limit *= 1.1f)
        {
            found.Clear();
            isCut = List(0, law, limit, 4 * count, found) | List(1, law, limit, 8 * count, found);
        }

        All = [.. found.OrderBy(shape => shape.Price).Take(count)];
        List<PlacedEvent>?[] passing = new List<PlacedEvent>?[2 * ring.Classes];
        foreach (ErrorEvent shape in All)
        {
            foreach (int one in shape.Ones)
                (passing[Index(shape.Encoder, shape.Start + one)] ??= []).Add(new(shape, -one));
        }

        through = [.. passing.Select(events => events?.ToArray() ?? [])];
        linking = [.. through.Select(Links)];
    }

    /// <summary>Cheapest first.</summary>
    public ErrorEvent[] All { get; }

    /// <summary>The events through a place, cheapest first, with their starts counted from it.</summary>
    public PlacedEvent[] Through(int encoder, int place) => through[Index(encoder, place)];

    /// <summary>The cheapest few of them that also pass through a second place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlacedEvent[] Linking(int encoder, int place, int other)
    {
        int way = ring.Wrap(other - place + reach);
        return way < 2 * reach && linking[Index(encoder, place)] is { Length: > 0 } links ? links[way] : [];
    }

    private int Index(int encoder, int place) => (2 * (place % ring.Classes)) + encoder;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlacedEvent[][] Links(PlacedEvent[] events)
    {
        var links = new PlacedEvent[events.Length == 0 ? 0 : 2 * reach][];
        Array.Fill(links, []);
        foreach (PlacedEvent placed in events)
        {
            foreach (int one in placed.Shape.Ones)
            {
                ref PlacedEvent[] same = ref links[reach + placed.Start + one];
                if (placed.Start + one != 0 && same.Length < MostLinks)
                    same = [.. same, placed];
            }
        }

        return links;
    }

    /// <summary>Adds an encoder's events up to a price, while the list has room. Returns whether the price cut any off.</summary>
    private bool List(int encoder, AprioriLaw law, float limit, int most, List<ErrorEvent> found)
    {
        TurboCode code = ring.Code;
        (int symbols, int inputs, int streams) = (ring.Symbols, code.Mother.Inputs, code.Mother.Parities);
        int[] branches = [.. Enumerable.Range(0, symbols * code.Constituent.States)];
        int[] next = [.. branches.Select(branch => code.Constituent.Next(branch / symbols, branch % symbols))];
        int[] labels =
        [
            .. branches.Select(branch => code.Constituent.Label(branch / symbols, branch % symbols) >> inputs),
        ];
        float[] prices =
        [
            .. ring.Ones[encoder]
                .Take(ring.Classes)
                .Select(one => (ring.Weights[one] / 2f) + (ShareOfApriori * Math.Max(0, law.LastMean(encoder, one)))),
        ];
        int[] sent =
        [
            .. Enumerable
                .Range(0, ring.Period * streams)
                .Select(bit => code.TimesSent[code.Mother.Parity(encoder, bit % streams, bit / streams)]),
        ];
        float leastPrice = prices.Where((_, place) => place % symbols != 0).Min();
        List<int> ones = [];
        List<(int, int)> parities = [];
        bool isCut = false;
        for (int start = 0; start < ring.Period; start++)
            Extend(start, 0, 0, 0, 0);
        return isCut;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Extend(int start, int step, int state, int weight, float ofOnes)
        {
            if (found.Count >= most)
                return;
            if (step > 0 && state == 0)
            {
                found.Add(
                    new(found.Count, encoder, start * symbols, [.. ones], [.. parities], weight, weight + ofOnes)
                );
                return;
            }

            int phase = (start + step) % ring.Period;
            for (int symbol = step == 0 ? 1 : 0; symbol < symbols && step * symbols < reach; symbol++)
            {
                int branch = (symbols * state) + symbol;
                if (ones.Count + Math.Sign(symbol) + Math.Sign(next[branch]) > MostOnes)
                    continue;
                (int onesBefore, int paritiesBefore, int heavier) = (ones.Count, parities.Count, weight);
                for (int stream = 0; stream < streams; stream++)
                {
                    int times = ((labels[branch] >> stream) & 1) * sent[(phase * streams) + stream];
                    heavier += times;
                    if (times > 0)
                        parities.Add((stream, step));
                }

                if (symbol != 0)
                    ones.Add((step * symbols) + symbol);
                float dearer = ofOnes + (symbol == 0 ? 0 : prices[(phase * symbols) + symbol]);
                if (heavier + dearer + (next[branch] == 0 ? 0 : leastPrice) <= limit)
                    Extend(start, step + 1, next[branch], heavier, dearer);
                else
                    isCut = true;
                ones.RemoveRange(onesBefore, ones.Count - onesBefore);
                parities.RemoveRange(paritiesBefore, parities.Count - paritiesBefore);
            }
        }
    }
}
