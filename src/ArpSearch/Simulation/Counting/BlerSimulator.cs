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
        return Extend(code, ebN0Db, stop, settings ?? new SimulationSettings(), default, cancellationToken);
    }

    /// <summary>
    /// Goes on from the first frame after <paramref name="earlier"/>. The stop rule applies to the sum, which is
    /// returned.
    /// </summary>
    internal static BlerPoint Extend(
        IBlockCode code,
        double ebN0Db,
        StopRule stop,
        SimulationSettings settings,
        ErrorCounts earlier,
        CancellationToken cancellation
    )
    {
        SimulationSettings.CheckSnr(ebN0Db);
        stop.Check();
        code = settings.AsMapped(code);
        var counter = new FrameCounter(code.K, stop, earlier, cancellation);
        Workers.Run(settings.Threads, () =>
        {
            if (code is not TurboCode turbo)
            {
                GroupWorker.RunViterbi((ConvolutionalCode)code, ebN0Db, settings, counter);
            }
            else if (settings.Decoder.IsVector)
            {
                using var worker = new LaneWorker(turbo, ebN0Db, settings, counter);
                worker.Run();
            }
            else
            {
                GroupWorker.RunReference(turbo, ebN0Db, settings, counter);
            }
        });
        return new BlerPoint(code.K, ebN0Db, ebN0Db + settings.SymbolGainDb(code.Rate), counter.Total)
        {
            Settings = settings,
        };
    }
}
