using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>The cheapest error events of both encoders, indexed by the ones that they pass through.</summary>
internal sealed class LightEvents
{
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
        reach = EventListing.Reach(ring);
        All = EventListing.Cheapest(ring, law, count);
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
}
