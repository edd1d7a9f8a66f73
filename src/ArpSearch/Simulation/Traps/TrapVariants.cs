namespace ArpSearch.Simulation;

/// <summary>
/// The likeliest cores with their variants. A weak a-priori LLR of a dangling one comes from noise on some event
/// through it, so each such event makes a variant, whose noise leaves less to luck.
/// </summary>
internal sealed class TrapVariants
{
    // A dangling one is followed if its a-priori LLR must lie this many deviations low.
    private const double LeastLuck = 1.5;

    // Only so many of the events through it are tried.
    private const int Children = 12;

    // A graph that has variants keeps this share of its probability, for the events that they leave out.
    private const double ShareLeft = 0.3;

    private readonly TrellisRing ring;

    // The core comes first among its variants.
    private readonly List<(int Core, PlacedEvent[] Events, double Share)> graphs = [];

    /// <summary>Takes so many graphs, the likeliest first.</summary>
    public TrapVariants(TrellisRing ring, AprioriLaw law, LightEvents events, PlacedEvent[][] cores, int count)
    {
        this.ring = ring;
        var graph = new EventGraph(ring);
        var word = new PseudoCodeword(ring, law);
        var waiting = new PriorityQueue<(int Core, PlacedEvent[] Events), float>();
        HashSet<ulong> seen = [];
        void Offer(int core)
        {
            if (seen.Add(graph.Key()))
                waiting.Enqueue((core, graph.Events.ToArray()), word.Weigh(graph));
        }

        foreach ((int index, PlacedEvent[] core) in cores.Index())
        {
            graph.Set(core);
            Offer(index);
        }

        while (graphs.Count < count && waiting.TryDequeue(out (int Core, PlacedEvent[] Events) next, out _))
        {
            graph.Set(next.Events);
            word.Weigh(graph);
            int weakest = Enumerable.Range(0, graph.OneCount).MaxBy(word.OnApriori);
            bool isFollowed = word.OnApriori(weakest) > LeastLuck;
            graphs.Add((next.Core, next.Events, isFollowed ? ShareLeft : 1));
            if (!isFollowed)
                continue;
            int side = graph.OpenSide(weakest);
            int place = ring.Places[side][graph.Ones[weakest]];
            foreach (PlacedEvent placed in events.Through(side, place).Take(Children))
            {
                if (!graph.TryPush(placed, place))
                    continue;
                Offer(next.Core);
                graph.Pop();
            }
        }
    }

    /// <summary>The traps, with their noise at an SNR.</summary>
    public IEnumerable<TrapModel> At(double ebN0Db, SimulationSettings settings)
    {
        var law = new AprioriLaw(ring, ebN0Db, settings);
        var graph = new EventGraph(ring);
        var word = new PseudoCodeword(ring, law);
        SortedDictionary<int, TrapModel> models = [];
        foreach ((int core, PlacedEvent[] events, double share) in graphs)
        {
            graph.Set(events);
            double probability = share * TrapNoise.PairwiseError(word.Weigh(graph), law.Sigma);
            if (!models.TryGetValue(core, out TrapModel? model))
                models[core] = model = Model(graph);
            model.Variants.Add(TrapNoise.OfGraph(ring, graph, word, probability));
        }

        return models.Values;
    }

    private TrapModel Model(EventGraph graph) =>
        new([.. graph.Core().SelectMany(ring.Bits).Distinct().Order()], ring.Period * ring.Code.Mother.Inputs, []);
}
