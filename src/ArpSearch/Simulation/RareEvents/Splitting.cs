using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// Multilevel splitting along the SNR. Let F(s) be the frames that fail at SNR s. Each step finds which particles of
/// F(s) also lie in F(s′), copies those up to the full number, and moves them within F(s′). Then
/// P(F(s′)) = P(F(s)) · P(F(s′) | F(s)) / P(F(s) | F(s′)), where the last factor makes up for imperfect nesting.
/// </summary>
internal sealed class Splitting(TurboCode code, SimulationSettings settings, KnownWords words, ParticleWorkers workers)
{
    /// <summary>Populations, which share their SNRs and boosts and nothing else.</summary>
    public const int Repeats = 8;

    /// <summary>What a step costs for each particle, besides its moves: two decodes, and the seeds.</summary>
    public const double DecodesBesideMoves = 2.5;

    private const int Count = Particles.Count;

    // Seeds take over from the population where their density ratio passes this, over the BLER.
    private const double Takeover = 0.3;

    public Population[] Populations { get; } =
    [
        .. Enumerable
            .Range(0, Repeats)
            .Select(repeat => new Population(
                RandomStream.Derive(RandomStream.Derive((ulong)settings.Seed, -1), repeat)
            )),
    ];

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
        // A round is small enough to stay in memory, and its failures are taken in order whatever the threads do.
        int round = (int)Math.Clamp((32 << 20) / workers.BytesOfAParticle / Count, 2, Math.Min(groupsToDraw + 2, 256));
        Particles[] drawn = [.. Enumerable.Range(0, round).Select(_ => workers.NewGroup())];
        EbN0Db = ebN0Db;
        foreach (Population population in Populations)
        {
            long failures = 0;
            for (long done = 0; done < groupsToDraw; done += round)
            {
                Job[] jobs = Jobs(population, drawn.Take((int)Math.Min(round, groupsToDraw - done)));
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
    /// Goes on to a higher SNR, with so many groups in each repeat and so many moves for each particle.
    /// </summary>
    public void Step(double ebN0Db, int groups, int moves)
    {
        Select(ebN0Db, (groups + 3) / 4);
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
    /// Weighs the particles as a sample of the frames that fail at both SNRs. Failures near light words can be too rare
    /// to have an ancestor in the population, so seeds from importance sampling join it. With the density ratio r and
    /// a constant τ, the seeds answer for the share r / (r + τ) of each frame and the population for the rest.
    /// </summary>
    private void Select(double ebN0Db, int seedGroups)
    {
        LightWordSampler? sampler = settings.Link.IsBinaryAwgn
            ? new LightWordSampler(words, Math.Sqrt(0.5 / code.Rate.Value / Math.Pow(10, ebN0Db / 10)))
            : null;
        double tau = Takeover / Math.Max(Estimates.Average(), double.Epsilon * 1e200);
        workers.Run(AllJobs(), ebN0Db, (decoder, job) =>
        {
            double[] boosts = [.. job.Group.WrongBits.Select(Balance.Boost)];
            double[] ratios = sampler?.DensityRatios(job.Group) ?? new double[Count];
            decoder.Decode(job.Group).CopyTo(job.Group.WrongBits, 0);
            SetWeights(job.Group, lane => job.Population.Mass / boosts[lane] * tau / (ratios[lane] + tau));
        });
        if (sampler is null)
            return;
        Job[] seeds =
        [
            .. Populations.SelectMany(population =>
                Jobs(population, Enumerable.Range(0, seedGroups).Select(_ => workers.NewGroup()))
            ),
        ];
        workers.Run(seeds, EbN0Db, (decoder, job) =>
        {
            decoder.Draw(job.Group, job.Random.NextBits());
            sampler.Push(job.Group, job.Random);
            decoder.Decode(job.Group).CopyTo(job.Group.WrongBits, 0);
            double[] ratios = sampler.DensityRatios(job.Group);
            SetWeights(job.Group, lane => 1 / (ratios[lane] + tau) / (seedGroups * Count));
        });
        workers.Run(seeds, ebN0Db, (decoder, job) => decoder.Decode(job.Group).CopyTo(job.Group.WrongBits, 0));
        foreach (Job seed in seeds)
            seed.Population.Groups.Add(seed.Group);
    }

    private sealed record Job(Population Population, Particles Group, RandomStream Random)
    {
        public int Failures { get; set; }
    }
}
