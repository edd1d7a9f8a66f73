using ArpSearch.Codes;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Simulation;

/// <summary>
/// Multilevel splitting along the SNR. Let F(s) be the frames that fail at SNR s. Each step finds which particles of
/// F(s) also lie in F(s′), copies those up to the full number, and moves them within F(s′). Then
/// P(F(s′)) = P(F(s)) · P(F(s′) | F(s)) / P(F(s) | F(s′)), where the last factor makes up for imperfect nesting.
/// </summary>
/// <param name="code">The code.</param>
/// <param name="settings">The link, the seed and the threads.</param>
/// <param name="round">Names its noise among the runs of one seed.</param>
/// <param name="workers">Its decoders.</param>
internal sealed class Splitting(TurboCode code, SimulationSettings settings, int round, ParticleWorkers workers)
{
    /// <summary>Populations, which share their SNRs, boosts and samplers and nothing else.</summary>
    public const int Repeats = 8;

    /// <summary>What a step costs for each particle, besides its moves: two decodes, and one for a seed that is kept.</summary>
    public const double DecodesBesideMoves = 2.5;

    /// <summary>A step is meant to let about this share of the particles survive.</summary>
    public const double Survival = 0.27;

    private const int Count = Particles.Count;

    // A population is worth about one independent failure for so many of its particles.
    private const double ParticlesOfAnAncestor = 20;

    public Population[] Populations { get; } =
    [
        .. Enumerable
            .Range(round * Repeats, Repeats)
            .Select(repeat => new Population(
                RandomStream.Derive(RandomStream.Derive((ulong)settings.Seed, -1), repeat)
            )),
    ];

    /// <summary>The traps of the latest step that drew seeds.</summary>
    public TrapSampler? Sampler { get; private set; }

    /// <summary>The share of that step's failures that its seeds stood for.</summary>
    public double SeededShare { get; private set; }

    public FailureBalance Balance { get; private set; } = FailureBalance.None;

    public double EbN0Db { get; private set; }

    /// <summary>Each repeat's estimate at the present SNR.</summary>
    public double[] Estimates { get; private set; } = [];

    /// <summary>What the start has counted so far, over all repeats.</summary>
    public (long Frames, long Failures) Counted { get; private set; }

    /// <summary>
    /// Counts plainly, and keeps each repeat's first failures, up to <paramref name="mostGroups"/> groups.
    /// </summary>
    public void Start(double ebN0Db, long groupsToDraw, int mostGroups)
    {
        // A batch is small enough to stay in memory, and its failures are taken in order whatever the threads do.
        int batch = (int)Math.Clamp((32 << 20) / workers.BytesOfAParticle / Count, 2, Math.Min(groupsToDraw + 2, 256));
        Particles[] drawn = [.. Enumerable.Range(0, batch).Select(_ => workers.NewGroup())];
        EbN0Db = ebN0Db;
        foreach (Population population in Populations)
        {
            long failures = 0;
            for (long done = 0; done < groupsToDraw; done += batch)
            {
                Job[] jobs = Jobs(population, drawn.Take((int)Math.Min(batch, groupsToDraw - done)));
                workers.Run(jobs, ebN0Db, (decoder, job) =>
                {
                    decoder.Draw(job.Group, job.Random.NextBits());
                    decoder.Decode(job.Group).CopyTo(job.Group.WrongBits, 0);
                });
                long before = failures;
                foreach (Job job in jobs)
                    Keep(population, job.Group, mostGroups, ref failures);
                Counted = (Counted.Frames + (jobs.Length * Count), Counted.Failures + failures - before);
            }

            long kept = Math.Min(failures, (long)mostGroups * Count);
            double weight = (double)failures / (groupsToDraw * Count) / Math.Max(kept, 1);
            foreach (Particles group in population.Groups)
                SetWeights(group, _ => weight);

            // Empty lanes of the last group are filled with copies.
            population.Resample(population.Groups.Count, Balance, workers.NewGroup);
        }

        Estimates = [.. Populations.Select(population => population.Bler(Balance))];
    }

    /// <summary>
    /// Goes on to a higher SNR, with so many groups in each repeat, so many moves for each particle, and so many groups
    /// of seeds for each repeat from the traps, if there are any.
    /// </summary>
    public void Step(double ebN0Db, int groups, int moves, TrapModel[] traps, int seedGroups)
    {
        Sampler = traps.Length > 0 ? new TrapSampler(code, traps) : null;
        Select(ebN0Db, groups, seedGroups);
        Balance = FailureBalance.Of(
            Populations
                .SelectMany(population => population.Groups)
                .SelectMany(group => group.WrongBits.Zip(group.Weights))
        );
        Workers.Map(Populations, settings.Threads, population =>
        {
            population.Resample(groups, Balance, workers.NewGroup);
            return population;
        });
        Job[] jobs = AllJobs();
        workers.Run(jobs, ebN0Db, (decoder, job) =>
        {
            for (int move = 0; move < moves; move++)
                decoder.Move(job.Group, Balance, job.Random);
        });
        workers.Run(jobs, EbN0Db, (decoder, job) => job.Failures = decoder.Decode(job.Group).Count(wrong => wrong > 0));
        foreach (IGrouping<Population, Job> own in jobs.GroupBy(job => job.Population))
            own.Key.Mass *= own.Count() * Count / (double)Math.Max(1, own.Sum(job => job.Failures));
        EbN0Db = ebN0Db;
        Estimates = [.. Populations.Select(population => population.Bler(Balance))];
    }

    private static void SetWeights(Particles group, Func<int, double> ofLane)
    {
        for (int lane = 0; lane < Count; lane++)
            group.Weights[lane] = group.WrongBits[lane] > 0 ? ofLane(lane) : 0;
    }

    private static Job[] Jobs(Population population, IEnumerable<Particles> groups) =>
        [.. groups.Select(group => new Job(population, group, new RandomStream(population.Random.NextBits())))];

    private Job[] AllJobs() => [.. Populations.SelectMany(population => Jobs(population, population.Groups))];

    private void Keep(Population population, Particles drawn, int mostGroups, ref long failures)
    {
        for (int lane = 0; lane < Count; lane++)
        {
            if (drawn.WrongBits[lane] == 0 || failures++ >= (long)mostGroups * Count)
                continue;
            int slot = (int)((failures - 1) % Count);
            if (slot == 0)
                population.Groups.Add(workers.NewGroup());
            population.Groups[^1].Copy(slot, drawn, lane);
        }
    }

    /// <summary>
    /// Weighs the particles as a sample of the frames that fail at both SNRs. The failures of a floor are too rare in
    /// the waterfall to have ancestors in the population, so seeds from importance sampling join it. With the density
    /// ratio r and a constant τ, the seeds answer for the share r / (r + τ) of each frame and the population for the
    /// rest. That is unbiased for any τ, and no seed weighs more than an ancestor does.
    /// </summary>
    private void Select(double ebN0Db, int groups, int seedGroups)
    {
        // The median keeps τ nearly independent of any one population, as it must be.
        double bler = Math.Max(Estimates.Median(), Estimates.Average() / 100);
        double expected = Math.Max(Survival * bler, double.Epsilon * 1e200);
        double tau = groups / ParticlesOfAnAncestor / seedGroups / expected;
        Job[] jobs = AllJobs();
        workers.Run(jobs, ebN0Db, (decoder, job) =>
        {
            double[] boosts = [.. job.Group.WrongBits.Select(Balance.Boost)];
            Array.Clear(job.Group.Weights);
            foreach (Failure failure in decoder.Failures(job.Group))
            {
                double ratio = Sampler?.Match(failure).Ratio ?? 0;
                job.Group.Weights[failure.Lane] = job.Population.Mass / boosts[failure.Lane] * tau / (ratio + tau);
            }
        });
        if (Sampler is null)
            return;

        int parts = Math.Min(seedGroups, (groups + 3) / 4);
        Job[] seeds =
        [
            .. Populations.SelectMany(population =>
                Jobs(population, Enumerable.Range(0, parts).Select(_ => workers.NewGroup()))
            ),
        ];
        var sowing = new Sowing(Sampler, seedGroups / parts, parts, tau, expected / (groups * Count));
        workers.Run(seeds, ebN0Db, (decoder, job) => Sow(decoder, job, sowing));
        Particles[] kept = [.. seeds.SelectMany(job => job.Kept)];
        workers.Run(kept, EbN0Db, (decoder, group) =>
        {
            int[] before = decoder.Decode(group);
            SetWeights(group, lane => before[lane] > 0 ? group.Weights[lane] : 0);
        });
        foreach (Job job in seeds)
            job.Population.Groups.AddRange(job.Kept);

        double seeded = kept.Sum(group => group.Weights.Sum());
        SeededShare = seeded > 0 ? seeded / (seeded + jobs.Sum(job => job.Group.Weights.Sum())) : 0;
    }

    /// <summary>Draws seeds, and keeps those that fail. Light ones are thinned out, and the rest weigh more for them.</summary>
    private void Sow(ParticleDecoder decoder, Job job, Sowing sowing)
    {
        int kept = 0;
        for (int batch = 0; batch < sowing.Groups && !workers.IsCancelled; batch++)
        {
            foreach ((int lane, double ratio) in sowing.Sampler.Sample(decoder, job.Group, job.Random))
            {
                double weight = 1 / (ratio + sowing.Tau) / (sowing.Groups * sowing.Parts * Count);

                if (job.Random.NextDouble() * sowing.LeastWeight >= weight)
                    continue;
                if (kept % Count == 0)
                    job.Kept.Add(workers.NewGroup());
                job.Kept[^1].Copy(kept % Count, job.Group, lane);
                job.Kept[^1].Weights[kept++ % Count] = Math.Max(weight, sowing.LeastWeight);
            }
        }
    }

    /// <summary>Each repeat has so many parts, and each part draws so many groups.</summary>
    private sealed record Sowing(TrapSampler Sampler, int Groups, int Parts, double Tau, double LeastWeight);

    private sealed record Job(Population Population, Particles Group, RandomStream Random)
    {
        public int Failures { get; set; }

        public List<Particles> Kept { get; } = [];
    }
}
