using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// The light codewords and the traps of a code under one receiver, for BPSK and QPSK on the AWGN channel. Traps are
/// listed once, and priced anew at each SNR. A short block, or a code of three encoders, has its codewords only.
/// </summary>
internal sealed class TrapCatalogue
{
    /// <summary>About what one core gets through in a second.</summary>
    public const long EffortPerSecond = 80_000_000;

    // What a core-second's effort is spent on. The events and the cores kept grow as its root.
    private const double EventsInASecond = 40_000;
    private const double CoresInASecond = 400;
    private const double VariantsInASecond = 5000;
    private const double ShareOfCores = 0.7;

    // On a shorter block every event meets every other, and a list of their cycles gains the estimator nothing.
    public const int ShortestBlock = 256;

    // Matching a failure with more cores than one for so many bits would take longer than decoding it.
    private const double BitsOfACore = 4;

    private readonly TurboCode code;
    private readonly SimulationSettings settings;
    private readonly KnownWords words;
    private readonly TrapVariants? traps;
    private readonly Dictionary<double, TrapModel[]> bySnr = [];

    /// <param name="code">The code, with its bits in the order in which the mapper takes them.</param>
    /// <param name="settings">The receiver.</param>
    /// <param name="words">Its light codewords, as far as they are known.</param>
    /// <param name="ebN0Db">An SNR in the floor.</param>
    /// <param name="effort">What the listing may spend.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public TrapCatalogue(
        TurboCode code,
        SimulationSettings settings,
        KnownWords words,
        double ebN0Db,
        long effort,
        CancellationToken cancellation
    )
    {
        (this.code, this.settings, this.words) = (code, settings, words);
        if (!ListsTraps(code.K, code.Mother.Encoders))
            return;

        double size = Math.Sqrt((double)effort / EffortPerSecond);
        var ring = new TrellisRing(code);
        var law = new AprioriLaw(ring, ebN0Db, settings);
        double count = Math.Min(CoresInASecond * size, code.K / BitsOfACore) * Breadth(code);
        var events = new LightEvents(
            ring,
            law,
            1 + (int)(EventsInASecond * size * Math.Clamp(2 * size, 1, Breadth(code)))
        );
        var search = new CoreSearch(ring, law, events, 1 + (int)count);
        PlacedEvent[][] cores = search.Run((long)(effort * ShareOfCores), cancellation);
        traps = new TrapVariants(ring, law, events, cores, 1 + (int)(VariantsInASecond * size * size));
    }

    public static bool ListsTraps(int k, int encoders) => encoders == 2 && k >= ShortestBlock;

    /// <summary>The effort beyond which a longer list explains few more failures.</summary>
    public static long FullEffort(TurboCode code) => (long)(2 * EffortPerSecond * Breadth(code));

    /// <summary>The likeliest traps and the codewords at an SNR.</summary>
    public TrapModel[] At(double ebN0Db)
    {
        TrapModel Codeword(KnownWord word) =>
            new(word.Ones, code.SymmetryPeriod, [TrapNoise.OfCodeword(word, TrapNoise.Sigma(code, ebN0Db))]);
        if (!bySnr.TryGetValue(ebN0Db, out TrapModel[]? models))
            bySnr[ebN0Db] = models = [.. traps?.At(ebN0Db, settings) ?? [], .. words.All.Select(Codeword)];
        return models;
    }

    /// <summary>How many times longer the lists must be, because with a long period each entry stands for few shifts.</summary>
    private static double Breadth(TurboCode code) => Math.Clamp(code.RingPeriod() / code.Mother.Inputs / 16.0, 1, 8);
}
