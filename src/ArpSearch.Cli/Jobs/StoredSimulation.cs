using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>Simulates points of one code, adding to what the database holds of them.</summary>
internal sealed class StoredSimulation(Invocation call, Database database, TurboCode code, SimulationSettings settings)
{
    private readonly BlerStore store = new(database);

    /// <summary>
    /// A seed of the user's goes on after its stored frames, until the stop rule holds for that seed. Without one, a seed
    /// that the point has not seen yet starts afresh. Either way the sum over all seeds is returned.
    /// </summary>
    public BlerPoint Run(double ebN0Db, StopRule stop)
    {
        List<BlerPoint> streams = store.Streams(code, ebN0Db, settings);
        long seed = call.Fields.Has("seed")
            ? settings.Seed
            : Enumerable
                .Range(1, streams.Count + 1)
                .First(unused => streams.TrueForAll(stream => stream.Settings.Seed != unused));
        ErrorCounts earlier = streams.Find(stream => stream.Settings.Seed == seed)?.Counts ?? default;
        BlerPoint point = BlerSimulator.Extend(
            code,
            ebN0Db,
            stop,
            settings with
            {
                Seed = seed,
            },
            earlier,
            call.Cancellation
        );
        new DesignStore(database).Save(new Design(code) { Bler = [point] });
        BlerPoint sum = BlerPoint.Sum([point, .. streams.Where(stream => stream.Settings.Seed != seed)]);
        long stored = streams.Sum(stream => stream.Frames);
        if (sum.Frames > 0)
        {
            call.Say(
                FormattableString.Invariant(
                    $"{code.Id} at {ebN0Db:0.00#} dB: BLER {Wording.Bler(sum)}, {sum.Errors} errors in {sum.Frames} frames{(stored > 0 ? $", {stored} of them stored before" : "")}"
                )
            );
        }

        return sum;
    }
}
