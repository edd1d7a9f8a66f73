using System.Diagnostics;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>Spreads work on groups of particles over the threads, and counts its decodes.</summary>
internal sealed class ParticleWorkers(TurboCode code, SimulationSettings settings, CancellationToken cancellation)
{
    private readonly int noiseRows = new Transmitter(code, 0, settings).NoiseRows;

    private readonly Stopwatch sinceCheckpoint = Stopwatch.StartNew();

    public long Decodes { get; set; }

    /// <summary>Called every few seconds, between two jobs of the calling thread.</summary>
    public Action? Checkpoint { get; set; }

    public int BytesOfAParticle => (noiseRows * sizeof(float)) + (code.Mother.Size / 8);

    /// <summary>Whether a long job should leave off, since its run will throw.</summary>
    public bool IsCancelled => cancellation.IsCancellationRequested;

    public Particles NewGroup() => new(code.Mother.Size, noiseRows);

    /// <summary>Runs the jobs, in any order, with decoders at one SNR.</summary>
    /// <exception cref="OperationCanceledException">Some were left undone.</exception>
    public void Run<T>(IReadOnlyList<T> jobs, double ebN0Db, Action<ParticleDecoder, T> work)
    {
        int next = -1;
        int caller = Environment.CurrentManagedThreadId;
        long decodes = 0;
        Workers.Run(Math.Clamp(jobs.Count, 1, Limits.Threads(settings.Threads)), () =>
        {
            using var decoder = new ParticleDecoder(code, ebN0Db, settings);
            int job;
            while (!cancellation.IsCancellationRequested && (job = Interlocked.Increment(ref next)) < jobs.Count)
            {
                work(decoder, jobs[job]);
                if (
                    Environment.CurrentManagedThreadId == caller
                    && sinceCheckpoint.Elapsed > Workers.CheckpointInterval
                )
                {
                    Checkpoint?.Invoke();
                    sinceCheckpoint.Restart();
                }
            }

            Interlocked.Add(ref decodes, decoder.Decodes);
        });
        Decodes += decodes;
        cancellation.ThrowIfCancellationRequested();
    }
}
