using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// A quick figure for the floor, to rank interleavers by: the traps are listed, and a few thousand frames are pushed
/// towards them and decoded. It leaves out what the list misses and caps heavy samples, so it lies below the BLER.
/// </summary>
internal static class FloorFigure
{
    /// <summary>The core-seconds that it usually gets.</summary>
    public const double UsualSeconds = 0.6;

    // In each core-second: half goes to the listing, and the rest to so many decoded bits or frames.
    private const double Bits = 40e6;
    private const double MostFrames = 10_000;

    // No sample counts for more than this share of the sum.
    private const double LargestShare = 0.05;

    /// <summary>The figure, on one thread.</summary>
    /// <param name="code">The code.</param>
    /// <param name="ebN0Db">An SNR in its floor.</param>
    /// <param name="settings">A link of BPSK or QPSK on the AWGN channel, and the seed.</param>
    /// <param name="words">Its light codewords, as far as they are known.</param>
    /// <param name="seconds">About the core-seconds to take.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public static double Of(
        TurboCode code,
        double ebN0Db,
        SimulationSettings settings,
        KnownWords words,
        double seconds,
        CancellationToken cancellation
    )
    {
        code = settings.Link.AsMapped(code);
        long effort = (long)(seconds / 2 * TrapCatalogue.EffortPerSecond);
        TrapModel[] traps = new TrapCatalogue(code, settings, words, ebN0Db, effort, cancellation).At(ebN0Db);
        if (traps.Length == 0)
            return 0;

        using var decoder = new ParticleDecoder(code, ebN0Db, settings);
        var group = new ParticleWorkers(code, settings, default).NewGroup();
        var random = new RandomStream((ulong)settings.Seed);
        int groups = 1 + (int)(seconds * Math.Min(MostFrames, Bits / code.K) / Particles.Count);
        var sampler = new TrapSampler(code, traps);
        double[] weights =
        [
            .. Enumerable
                .Range(0, groups)
                .SelectMany(_ => sampler.Sample(decoder, group, random))
                .Select(hit => 1 / hit.Ratio),
        ];
        double sum = weights.Sum();
        for (int pass = 0; pass < 8; pass++)
            sum = weights.Sum(weight => Math.Min(weight, LargestShare * sum));
        return sum / (groups * Particles.Count);
    }
}
