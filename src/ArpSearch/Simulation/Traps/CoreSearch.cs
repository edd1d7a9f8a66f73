using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Lists the cores of traps: single events, and cycles of four events, each with any further events that join two of
/// its dangling ones. Cycles are taken by the sum of their prices until the effort is spent, so the list is no proof.
/// </summary>
internal sealed class CoreSearch(TrellisRing ring, AprioriLaw law, LightEvents events, int count)
{
    private const int MostEvents = 8;

    // In steps of the innermost loop.
    private const int CostOfAGraph = 30;
    private const int CostOfWeighing = 200;

    // On a short block nearly any two ones can be joined, so each graph may only have so many offspring.
    private const int MostClosings = 40;

    private readonly EventGraph graph = new(ring);
    private readonly PseudoCodeword word = new(ring, law);
    private readonly HashSet<ulong> seen = [];

    // The heaviest comes out first.
    private readonly PriorityQueue<PlacedEvent[], float> kept = new();
    private long work;
    private int closingsLeft;

    /// <summary>The lightest graphs found, by pseudo-weight.</summary>
    public PlacedEvent[][] Run(long effort, CancellationToken cancellation)
    {
        foreach (ErrorEvent shape in events.All.TakeWhile(_ => 2 * work < effort))
        {
            graph.Set([new(shape, shape.Start)]);
            OfferAndClose();
        }

        float done = 0;
        float step = events.All.Length == 0 ? 0 : events.All[^1].Price / 16;
        for (int pass = 1; step > 0 && pass <= 64 && work < effort; pass++)
        {
            float limit = pass * step;
            foreach (ErrorEvent first in events.All.TakeWhile(shape => 4 * shape.Price <= limit && work < effort))
            {
                cancellation.ThrowIfCancellationRequested();
                Cycles(first, done - first.Price, limit - first.Price);
            }

            done = limit;
        }

        return [.. kept.UnorderedItems.OrderBy(item => -item.Priority).Select(item => item.Element)];
    }

    /// <summary>The cycles whose cheapest event is the given one, and whose other three cost between two prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cycles(ErrorEvent first, float above, float limit)
    {
        int side = first.Encoder;
        graph.Set([new(first, first.Start)]);
        Arm[][] arms =
        [
            .. graph.Ones.ToArray().Select(one => Arms(1 - side, one, first.Price, limit - (2 * first.Price))),
        ];
        for (int i = 0; i < arms.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                foreach (Arm left in arms[i])
                {
                    foreach (Arm right in arms[j])
                    {
                        float price = left.Price + right.Price;
                        if (price + first.Price > limit)
                            break;
                        work++;
                        if (events.Linking(side, left.End, right.End) is { Length: > 0 } links)
                        {
                            Join(
                                left,
                                right,
                                links,
                                Math.Max(MathF.BitDecrement(first.Price), above - price),
                                limit - price
                            );
                        }
                    }
                }
            }
        }
    }

    /// <summary>The ways from a one, through an event of the encoder, to another of that event's ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Arm[] Arms(int encoder, int one, float least, float most)
    {
        int place = ring.Places[encoder][one];
        List<Arm> arms = [];
        foreach (PlacedEvent placed in events.Through(encoder, place))
        {
            if (placed.Shape.Price > most)
                break;
            foreach (int offset in placed.Shape.Ones)
            {
                int end = ring.Ones[encoder][ring.Wrap(place + placed.Start + offset)];
                if (end != one && placed.Shape.Price >= least)
                {
                    arms.Add(
                        new(
                            placed with
                            {
                                Start = place + placed.Start,
                            },
                            placed.Shape.Price,
                            ring.Places[1 - encoder][end]
                        )
                    );
                }
            }
        }

        work += arms.Count;
        return [.. arms];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Arm left, Arm right, PlacedEvent[] links, float above, float limit)
    {
        foreach (PlacedEvent link in links)
        {
            if (link.Shape.Price > limit)
                break;
            if (link.Shape.Price <= above)
                continue;
            if (graph.TryPush(left.Event, 0) && graph.TryPush(right.Event, 0) && graph.TryPush(link, left.End))
                OfferAndClose();
            while (graph.EventCount > 1)
                graph.Pop();
        }
    }

    private void OfferAndClose()
    {
        closingsLeft = MostClosings;
        Close();
    }

    /// <summary>Offers the graph, and then each that one more event makes of it by joining two dangling ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close()
    {
        Offer();
        for (int i = 0; i < graph.OneCount && graph.EventCount < MostEvents; i++)
        {
            int side = graph.OpenSide(i);
            for (int j = 0; j < i && side >= 0; j++)
            {
                if (graph.OpenSide(j) != side)
                    continue;
                int place = ring.Places[side][graph.Ones[i]];
                foreach (PlacedEvent link in events.Linking(side, place, ring.Places[side][graph.Ones[j]]))
                {
                    if (closingsLeft == 0 || !graph.TryPush(link, place))
                        continue;
                    closingsLeft--;
                    Close();
                    graph.Pop();
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer()
    {
        work += CostOfAGraph;
        float bar = kept.Count == count && kept.TryPeek(out _, out float heaviest) ? -heaviest : float.MaxValue / 2;

        // Weighing is dear, so a rough sum goes first: the bits, and the mean a-priori LLR of each dangling one.
        float weight = 0;
        foreach (PlacedEvent placed in graph.Events)
            weight += placed.Shape.ParityWeight;
        for (int i = 0; i < graph.OneCount; i++)
        {
            (int one, int side) = (graph.Ones[i], graph.OpenSide(i));
            weight += ring.Weights[one] + (side < 0 ? 0 : law.LastMean(1 - side, one));
        }

        if (weight > bar)
            return;
        work += CostOfWeighing;
        weight = word.Weigh(graph);
        if (weight >= bar || !seen.Add(graph.Key()))
            return;
        if (kept.Count == count)
            kept.Dequeue();
        kept.Enqueue(graph.Events.ToArray(), -weight);
    }

    /// <summary>An event, and the place in the other encoder of one of its ones.</summary>
    private readonly record struct Arm(PlacedEvent Event, float Price, int End);
}
