namespace ArpSearch.Benchmarks;

/// <summary>What searches with nothing pinned gain in dB. A figure is the median of three seeds.</summary>
internal static class DesignSuites
{
    private const double Shallow = 1e-3;

    // Each of two designs is counted so finely that their difference is good to 0.02 dB, or to 0.05 dB at depth.
    private const double ShallowMargin = 0.014;
    private const double DeepMargin = 0.035;

    private static readonly long[] Seeds = [1, 2, 3];

    private static readonly Job[] SingleRates =
    [
        new(48, "2/3", 10),
        new(48, "4/5", 15),
        new(96, "8/9", 40),
        new(100, "1/5", 10),
        new(1504, "2/3", 40),
        new(1504, "4/5", 40),
        new(1504, "8/9", 40),
    ];

    private static readonly Job[] MembersOfFamilies =
    [
        .. Jobs(20, 8, "2/3", "1/3"),
        .. Jobs(32, 8, "1/2", "1/6"),
        .. Jobs(40, 8, "2/3", "1/3"),
        .. Jobs(48, 8, "1/2", "1/8"),
        .. Jobs(80, 8, "2/3", "1/3"),
        .. Jobs(96, 8, "4/5", "2/3", "1/2", "2/5", "8/23"),
        .. Jobs(600, 20, "2/3", "1/2", "1/3"),
    ];

    private static readonly Job[] InNoTable =
    [
        .. Jobs(40, 6, "4/5", "1/4"),
        new(56, "1/2", 6),
        new(72, "9/10", 6),
        new(128, "5/6", 6),
        new(200, "3/5", 6),
        new(360, "9/10", 10),
        new(512, "1/3", 10),
        new(1000, "3/4", 15),
        new(2048, "1/2", 20),
    ];

    public static void AgainstPublished()
    {
        foreach (Job job in SingleRates.Concat(MembersOfFamilies))
            CountEachSeed(job, _ => job.Published);
    }

    /// <summary>Also sets what the first seed reports against a count that is three times as fine.</summary>
    public static void AgainstLte()
    {
        foreach (Job job in InNoTable)
        {
            Design first = CountEachSeed(job, code => StandardCodes.OfLength(Standard.Lte, code.K, code.N))[0];
            RequiredSnr reported = first.AtTarget?.Required;
            PrintCheck(reported, FreshCount.Of(first.Code, Shallow, reported?.Margin / 3 ?? ShallowMargin));
        }
    }

    public static void DeepTargets()
    {
        CountMedianSeed(new(48, "2/3", 75) { Bler = 1e-6 });
        CountMedianSeed(new(100, "1/5", 75) { Bler = 1e-6 });
    }

    public static void DeepTargetOfALongBlock() => CountMedianSeed(new(1504, "4/5", 1200) { Bler = 1e-6 });

    public static void SixteenStates()
    {
        CountMedianSeed(new(48, "2/3", 60) { Bler = 1e-5, States = 16 });
        CountMedianSeed(new(1504, "2/3", 60) { Bler = 1e-5, States = 16 });
    }

    /// <summary>Both objectives on the same jobs, time and seed.</summary>
    public static void Objectives()
    {
        foreach (Job job in SingleRates.Select(job => job with { Seconds = Math.Min(job.Seconds, 20) }))
        {
            RequiredSnr published = FreshCount.Of(job.Published, Shallow, ShallowMargin);
            foreach (SearchObjective objective in Enum.GetValues<SearchObjective>())
            {
                Design design = (job with { Objective = objective }).Search(Seeds[0]);
                string gain = FreshCount.Text(FreshCount.Of(design.Code, Shallow, ShallowMargin).GainOver(published));
                Console.WriteLine($"{job}, {objective}: {gain}; distance at most {design.Distance.Upper}");
            }
        }
    }

    private static IEnumerable<Job> Jobs(int k, int seconds, params string[] rates) =>
        rates.Select(rate => new Job(k, rate, seconds));

    private static Design[] CountEachSeed(Job job, Func<TurboCode, TurboCode> rival)
    {
        Design[] designs = [.. Seeds.Select(job.Search)];
        Dictionary<string, RequiredSnr> counts = designs
            .SelectMany(design => (TurboCode[])[design.Code, rival(design.Code)])
            .DistinctBy(code => code.Id)
            .ToDictionary(code => code.Id, code => FreshCount.Of(code, Shallow, ShallowMargin));
        (double Db, double Margin)[] gains =
        [
            .. designs.Select(design => counts[design.Code.Id].GainOver(counts[rival(design.Code).Id])),
        ];
        string all = string.Join(", ", gains.Select(gain => $"{gain.Db:0.000}"));
        Console.WriteLine($"{job}: {FreshCount.Text(gains.Order().ElementAt(1))} ({all})");
        return designs;
    }

    /// <summary>A deep count takes minutes, so the estimator says which seed is the median.</summary>
    private static void CountMedianSeed(Job job)
    {
        List<(Design Design, RequiredSnr Rough)> runs = [];
        foreach (long seed in Seeds)
        {
            Design design = job.Search(seed);
            runs.Add((design, FreshCount.Rough(design.Code, job.Bler)));
            Console.WriteLine($"{job}, seed {seed}: {FreshCount.Text(runs[^1].Rough)}; {Parameters(design.Code)}");
        }

        (Design median, RequiredSnr rough) = runs.OrderBy(run => run.Rough.EbN0Db).ElementAt(1);
        RequiredSnr ours = FreshCount.Of(median.Code, job.Bler, DeepMargin, rough);
        PrintCheck(median.AtTarget?.Required, ours);
        RequiredSnr published = FreshCount.Of(job.Published, job.Bler, DeepMargin);
        Console.WriteLine($"  published: {FreshCount.Text(published)}");
        Console.WriteLine($"{job}: {FreshCount.Text(ours.GainOver(published))}");
    }

    private static string Parameters(TurboCode code) =>
        $"{code.Interleaver.Describe()}; {code.Constituent.ToString()}; {code.Selection}";

    private static void PrintCheck(RequiredSnr reported, RequiredSnr counted)
    {
        bool holds = reported is not null && Math.Abs(counted.EbN0Db - reported.EbN0Db) <= reported.Margin;
        string claim = reported is null ? "nothing" : FreshCount.Text(reported);
        Console.WriteLine($"  reported {claim}; counted {FreshCount.Text(counted)}: {(holds ? "inside" : "outside")}");
    }

    private sealed record Job(int K, string Rate, int Seconds)
    {
        public double Bler { get; init; } = Shallow;

        public int? States { get; init; }

        public SearchObjective? Objective { get; init; }

        public TurboCode Published => Reference.Published(K, Rate);

        public Design Search(long seed)
        {
            var options = new SearchOptions(K, [CodeRate.Parse(Rate)])
            {
                SearchedStates = States,
                Seed = seed,
                Budget = new() { Time = TimeSpan.FromSeconds(Seconds) },
                Objective = new() { Kind = Objective, TargetBler = Bler },
            };
            return DesignSearch.Run(options).Designs[0];
        }

        public override string ToString() => $"K = {K}, rate {Rate}, {Seconds} s";
    }
}
