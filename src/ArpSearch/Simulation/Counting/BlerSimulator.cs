using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>Monte Carlo estimates of block and bit error rates, with random messages.</summary>
public static class BlerSimulator
{
    /// <summary>Simulates one point. When cancelled, it returns the frames counted so far.</summary>
    /// <exception cref="InvalidInputException">The SNR, the stop rule or a setting is out of range.</exception>
    public static BlerPoint Run(
        TurboCode code,
        double ebN0Db,
        StopRule stop,
        SimulationSettings? settings = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(code);
        ArgumentNullException.ThrowIfNull(stop);
        SimulationSettings.CheckSnr(ebN0Db);
        return Extend(code, ebN0Db, stop, settings ?? new SimulationSettings(), default, cancellationToken);
    }

    /// <summary>
    /// Goes on from the first frame after <paramref name="earlier"/>. The stop rule applies to the sum, which is
    /// returned. Meanwhile the calling thread gives <paramref name="checkpoint"/> the sum so far, every few seconds.
    /// </summary>
    internal static BlerPoint Extend(
        IBlockCode code,
        double ebN0Db,
        StopRule stop,
        SimulationSettings settings,
        ErrorCounts earlier,
        CancellationToken cancellation,
        Action<BlerPoint>? checkpoint = null
    )
    {
        stop.Check();
        Link link = settings.Link.For(code);
        IBlockCode mapped = link.AsMapped(code);
        bool isSlow = code is TurboCode && !link.IsVector;
        var counter = new FrameCounter(code.K, stop, earlier, cancellation) { ClaimsSingleFrames = isSlow };
        BlerPoint SoFar() =>
            new(code.K, ebN0Db, ebN0Db + link.SymbolGainDb(code.Rate), counter.Total)
            {
                Link = link,
                Seed = settings.Seed,
            };

        Workers.Run(settings.Threads, Work, checkpoint is null ? null : () => checkpoint(SoFar()));
        return SoFar();

        void Work()
        {
            if (mapped is not TurboCode turbo)
            {
                GroupWorker.RunViterbi((ConvolutionalCode)mapped, ebN0Db, settings, counter);
            }
            else if (isSlow)
            {
                GroupWorker.RunReference(turbo, ebN0Db, settings, counter);
            }
            else
            {
                using var worker = new LaneWorker(turbo, ebN0Db, settings, counter);
                worker.Run();
            }
        }
    }
}
