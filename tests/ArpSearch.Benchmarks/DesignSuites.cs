namespace ArpSearch.Benchmarks;

/// <summary>What searches with nothing pinned gain in dB, on noise that they have not seen.</summary>
internal static class DesignSuites
{
    private static readonly long[] Seeds = [1, 2, 3];
    private static readonly double[] WholeCurve = [1e-3, 1e-6, 1e-9];

    public static void Floors()
    {
        foreach ((int k, string rate) in ((int, string)[])[(1504, "4/5"), (1504, "2/3"), (6144, "4/5")])
        {
            Compare(
                Job(k, 1200, rate) with
                {
                    Objective = new() { TargetBler = [1e-8] },
                },
                Reference.Published(k, rate),
                [1e-3, 1e-8]
            );
        }
    }

    public static void Defaults()
    {
        foreach (string rate in (string[])["2/3", "4/5", "8/9"])
        {
            Array.ForEach(Seeds, seed =>
                Compare(Job(1504, 60, rate) with { Seed = seed }, Reference.Published(1504, rate), WholeCurve)
            );
        }
    }

    public static void MoreTime()
    {
        foreach ((int k, string rate) in ((int, string)[])[(128, "1/2"), (1504, "4/5")])
        {
            foreach (
                (int seconds, long seed) in from seconds in (int[])[10, 100, 1000]
                from seed in Seeds.Take(seconds > 300 ? 1 : 3)
                select (seconds, seed)
            )
            {
                TurboCode code = Winner(
                    Job(k, seconds, rate) with
                    {
                        Seed = seed,
                        Objective = new() { TargetBler = [1e-6] },
                    }
                )[0];
                Console.WriteLine(
                    $"K = {k}, {seconds} s, seed {seed}: {FreshCount.Text(FreshCount.Curve(code, [1e-6])[0])}"
                );
            }
        }
    }

    public static void Families()
    {
        for (int k = 40; k <= 200; k += 8)
        {
            TurboCode[] codes = Workers.Map(Seeds, 0, seed =>
                Winner(Job(k, 4, "2/3", "1/2", "1/3") with { Seed = seed, Threads = 1 })[^1]
            );
            RequiredSnr lte = FreshCount.Curve(StandardCodes.OfLength(Standard.Lte, k, codes[0].N), [1e-7])[0];
            IEnumerable<(double, double)> gains = codes.Select(code => FreshCount.Curve(code, [1e-7])[0].GainOver(lte));
            Console.WriteLine($"K = {k}: {string.Join(", ", gains.Order().Select(FreshCount.Text))}");
        }
    }

    public static void WithoutNesting()
    {
        string[] rates = ["2/3", "1/2", "1/3", "1/6", "1/8", "1/10", "1/12"];
        foreach (
            (TurboCode code, string rate) in Winner(
                    Job(80, 320, rates) with
                    {
                        Nesting = false,
                        Objective = new() { TargetBler = WholeCurve },
                    }
                )
                .Zip(rates)
        )
        {
            Print(code, Reference.Published(80, rate), WholeCurve);
        }
    }

    /// <summary>Each heuristic is taken out by itself. The attempts make every run repeat exactly.</summary>
    public static void Heuristics()
    {
        (string Name, Tuning Tuning)[] variants =
        [
            ("as it is", new()),
            ("no parents after the first rungs", new() { FreshShare = 1 }),
            ("no other kinds go up", new() { MixesKinds = false }),
            ("no sampled floors", new() { SamplesFloors = false }),
            ("girth 8", new() { Girth = 8 }),
            (
                "no short cycles in construction and repair",
                new()
                {
                    Sweeps = 0,
                    MostEmphasis = 0,
                    ProposalTemperature = 1e9,
                }
            ),
            ("no cycles of four events", new() { FourCycles = 0 }),
            ("no listed traps", new() { TrapEffort = 0 }),
            ("no exchanges of layers", new() { ExchangeShare = 0 }),
        ];
        foreach ((int k, string rate, int attempts) in ((int, string, int)[])[(128, "1/2", 100), (600, "4/5", 60)])
        {
            foreach ((string name, Tuning tuning) in variants)
            {
                SearchOptions job = Job(k, 1, rate) with
                {
                    Budget = new() { Attempts = attempts },
                    Tuning = tuning,
                };
                IEnumerable<double> needs = Seeds.Select(seed =>
                    FreshCount.Curve(Winner(job with { Seed = seed })[0], [1e-3, 1e-6]).Average(snr => snr.EbN0Db)
                );
                Console.WriteLine($"K = {k}, {name}: {string.Join(", ", needs.Order().Select(db => $"{db:0.000}"))}");
            }
        }
    }

    private static SearchOptions Job(int k, int seconds, params string[] rates) =>
        new(k, [.. rates.Select(CodeRate.Parse)])
        {
            Top = 1,
            Budget = new() { Time = TimeSpan.FromSeconds(seconds) },
        };

    private static TurboCode[] Winner(SearchOptions job) =>
        [.. DesignSearch.Run(job).Designs.Select(design => design.Code)];

    private static void Compare(SearchOptions job, TurboCode rival, double[] blers) =>
        Print(Winner(job)[0], rival, blers);

    private static void Print(TurboCode code, TurboCode rival, double[] blers)
    {
        Console.WriteLine(
            $"K = {code.K}, rate {code.Rate}: {code.Interleaver.Describe()}; {code.Constituent}; {code.Selection}"
        );
        foreach (
            (double bler, RequiredSnr own, RequiredSnr theirs) in blers.Zip(
                FreshCount.Curve(code, blers),
                FreshCount.Curve(rival, blers)
            )
        )
        {
            Console.WriteLine(
                $"  BLER {bler:0e0}: {FreshCount.Text(own)}, gain {FreshCount.Text(own.GainOver(theirs))}"
            );
        }
    }
}
