using static ArpSearch.Tests.Distances;

namespace ArpSearch.Tests;

public class ExactDistanceTests
{
    [Fact]
    public void BothExactMethodsEqualBruteForce()
    {
        List<(int Distance, int Span)> seen = [];
        Property.Holds(300, random =>
        {
            TurboCode code = RandomCodes.Code(
                random,
                4,
                random.Next(6) == 0 ? 20 : 14,
                density: 0.2 + (0.7 * random.NextDouble())
            );
            int terms = 1 + random.Next(code.K > 12 ? 2 : 6);
            SpectrumLine[] expected = BruteForce(code, terms);
            Assert.Equal(expected, Run(code, DistanceMethod.ShortBlock, terms, 1 + (random.Next(8) / 6)).Spectrum);
            Assert.Equal(expected, Run(code, DistanceMethod.LongBlock, terms, 1 + (random.Next(8) / 6)).Spectrum);
            seen.Add((expected[0].Weight, code.Interleaver.Span()));
        });
        Assert.Superset(new HashSet<int> { 0, 1, 2, 10 }, seen.Select(code => code.Distance).ToHashSet());
        Assert.Contains(seen, code => code.Span == 2);
    }

    [Fact]
    public void AFilledCodeSearchedWithoutItsFillersEqualsBruteForce()
    {
        int shortcuts = 0;
        int raised = 0;
        Property.Holds(200, random =>
        {
            TurboCode whole = RandomCodes.Code(random, 8, 18, density: 0.3 + (0.6 * random.NextDouble()), plain: true);
            var code = new TurboCode(
                whole.Interleaver,
                whole.Selection,
                whole.Constituent,
                filling: new Filling(1 + random.Next(whole.K / 4))
            );
            if (ProofPlan.RingPeriod(code) is null)
                return;
            int terms = 1 + random.Next(3);
            SpectrumLine[] expected = BruteForce(code, terms);
            Assert.Equal(expected, Run(code, DistanceMethod.LongBlock, terms, 1 + random.Next(2)).Spectrum);
            shortcuts++;
            raised += expected[0].Weight > BruteForce(whole, 1)[0].Weight ? 1 : 0;
        });
        Assert.True(
            shortcuts > 40 && raised > 0,
            $"{shortcuts} codes took the shortcut, and fillers raised the distance of {raised}."
        );
    }

    [Fact]
    public void CodesOfTheOtherSchemesEqualBruteForce() => Property.Holds(150, random =>
        {
            TurboCode code = RandomCodes.Extended(random, 6, 13);
            int terms = 1 + random.Next(3);
            Assert.Equal(BruteForce(code, terms), Run(code, DistanceMethod.LongBlock, terms).Spectrum);
        });

    [Fact]
    public void DuoBinaryCodesEqualBruteForce() => Property.Holds(100, random =>
        {
            TurboCode code = RandomCodes.DuoBinary(random, 4, 8, density: 0.3 + (0.7 * random.NextDouble()));
            int terms = 1 + random.Next(3);
            SpectrumLine[] expected = BruteForce(code, terms);
            Assert.Equal(expected, Run(code, DistanceMethod.LongBlock, terms, 1 + random.Next(2)).Spectrum);
        });

    /// <summary>Ould-Cheikh-Mouhamedou, Crozier and Kabal, GLOBECOM 2004.</summary>
    [Theory]
    [InlineData(424, 31)]
    [InlineData(1504, 33)]
    public void DvbRcsHasItsPublishedDistance(int k, int expected)
    {
        TurboCode code = StandardCodes.For(Standard.DvbRcs, k, new CodeRate(1, 3));
        DistanceEstimate distance = ExactDistance.Compute(code);
        Assert.Equal((expected, expected), (distance.Lower, distance.Upper));

        // Without impulses, event growth must find every word itself.
        Assert.Equal(distance.Spectrum, Run(code, DistanceMethod.LongBlock).Spectrum);
    }

    [Fact]
    public void SumsOfFarApartWordsAreCounted()
    {
        var code = new TurboCode(
            new ArpInterleaver(210, 1, [0, 2]),
            PuncturingPattern.Parse("111111", "100000"),
            ConstituentCode.Parse("7", "5"),
            Termination.Lte
        );
        IReadOnlyList<SpectrumLine> spectrum = Run(code, DistanceMethod.LongBlock, terms: 4).Spectrum;
        Assert.Equal(2 * spectrum[0].Weight, spectrum[^1].Weight);
        Assert.Equal(Run(code, DistanceMethod.ShortBlock, terms: 4).Spectrum, spectrum);
    }

    [Fact]
    public void ACostlyCountIsLeftOutAndNotCalledExact()
    {
        var analysis = new DistanceAnalysis(DistanceMethod.Exact) { CountNodes = 0 };
        DistanceEstimate distance = analysis.Run(Reference.Published(600, "2/3"), default);
        Assert.Equal((12, 12, false), (distance.Lower, distance.Upper, distance.Spectrum[0].IsExact));
    }

    /// <summary>One node ends the proof that comes first, so the impulses must still run.</summary>
    [Fact]
    public void ATerminatedCodeHasOneDistanceWhetherTheProofOrTheImpulsesFindIt()
    {
        var code = new TurboCode(LteInterleavers.For(256), termination: Termination.Lte);
        var analysis = new DistanceAnalysis(DistanceMethod.Exact) { Threads = 1 };
        DistanceEstimate proven = analysis.Run(code, default);
        DistanceEstimate bounded = (analysis with { ProofNodes = 1 }).Run(code, default);
        Assert.Equal(("exact", true), (proven.Method, proven.IsExact));
        Assert.Equal((proven.Upper, false), (bounded.Upper, bounded.IsExact));
    }

    [Fact]
    public void AProofThatIsStoppedIsNamedUnfinished()
    {
        using var stop = new CancellationTokenSource();
        var analysis = new DistanceAnalysis(DistanceMethod.LongBlock) { Progress = (_, _) => stop.Cancel() };
        DistanceEstimate distance = analysis.Run(Reference.Published(600, "2/3"), stop.Token);
        Assert.Equal(("unfinished-long-block", false), (distance.Method, distance.IsExact));
    }

    [Fact]
    public void TheShortAndLongMethodsAgreeOnLongerCodes() => Property.Holds(100, random =>
        {
            TurboCode code;
            do code = RandomCodes.Code(random, 64, 256, density: 0.5, plain: random.Next(4) > 0, mostParities: 1);
            while (!IsAffordable(code));
            Assert.Equal(Run(code, DistanceMethod.ShortBlock).Spectrum, Run(code, DistanceMethod.LongBlock).Spectrum);
        });

    /// <summary>The short-block method takes exponential time, and silent paths make either method wander.</summary>
    private static bool IsAffordable(TurboCode code) =>
        code.Selection is PuncturingPattern masks
        && code.Constituent.Memory < 4
        && masks.Systematic.Ones >= 0.8 * masks.Systematic.Length
        && Enumerable
            .Range(0, 2)
            .All(encoder =>
                ConstituentSpectrum.Of(code.Constituent, masks.Systematic, masks.ParityOf(encoder))?.FreeDistance > 1
            )
        && new DistanceAnalysis(DistanceMethod.DoubleImpulse) { Threads = 1, Effort = 100_000 }
            .Run(code, default)
            .Upper
            <= 30 * code.N / code.K / Math.Log2(code.K);

    [Fact]
    public void ExactReferenceRowsHaveTheirDistanceAndMultiplicity() =>
        Assert.All(
            Reference
                .Rows("distances.csv")
                .Where(row => row.Row.Text("status") == "exact" && (row.Code.K <= 100 || row.Code.Rate.Value > 0.3)),
            row =>
            {
                DistanceEstimate distance = ExactDistance.Compute(row.Code);
                Assert.True(distance.IsExact && distance.Spectrum[0].IsExact);
                Assert.Equal(
                    (row.Row.Integer("distance"), row.Row.Whole("multiplicity")),
                    (distance.Upper, distance.Spectrum[0].Count)
                );
            }
        );

    [Fact]
    public void AProofOfTheFirstLineKeepsTheLinesKnownBeyondIt()
    {
        TurboCode code = Reference.Published(96, "1/2");
        DistanceEstimate proven = Run(code, DistanceMethod.Exact);
        DistanceEstimate wider = Run(code, DistanceMethod.DoubleImpulse, terms: 3);
        SpectrumLine[] expected = [proven.Spectrum[0], wider.Spectrum[1], wider.Spectrum[2]];
        Assert.All(
            [proven.Tightened(wider), wider.Tightened(proven), wider.Tightened(proven).Tightened(proven)],
            both => Assert.Equal(expected, both.Spectrum)
        );
    }

    [Fact]
    public void AProofThatIsCutShortKeepsBothBoundsTrue()
    {
        DistanceEstimate distance = new DistanceAnalysis(DistanceMethod.Exact) { ProofNodes = 20_000 }.Run(
            Reference.Published(600, "1/8"),
            default
        );
        Assert.InRange(distance.Lower, 20, 129);
        Assert.Equal((130, false, false), (distance.Upper, distance.IsExact, distance.Spectrum[0].IsExact));
    }

    /// <summary>The six-one words of docs/methods.md, for each of the 8! connections.</summary>
    [Fact]
    public void WithParity01000000NoArpOfEightLayersPassesDistance10()
    {
        const int K = 6144;
        var draft = new ArpDraft(K, 8, 701);
        var weigher = new SparseWeigher(
            new TurboCode(
                new ArpInterleaver(K, 701, [0, 8, 0, 0, 0, 0, 0, 0]),
                PuncturingPattern.Parse("1", "01000000")
            ),
            draft.Inverse
        );
        var random = new RandomStream(1);
        IEnumerable<int[]> Connections(int[] chosen) =>
            chosen.Length == 8
                ? [chosen]
                : Enumerable.Range(0, 8).Except(chosen).SelectMany(next => Connections([.. chosen, next]));
        int[][] pairs =
        [
            [2, 16],
            [4, 11],
            [5, 12],
            [5, 19],
        ];
        static bool Apart(int a, int b) => Arithmetic.Mod(a - b, K) is > 32 and < K - 32;

        // Events that overlap could weigh less than the sum that holds for every S.
        Assert.All([8, 16, 24], offset =>
            Assert.True(Apart(0, Enumerable.Range(0, K).Single(steps => 701 * steps % K == offset)))
        );
        int[] distances =
        [
            .. Connections([])
                .Select(classes =>
                {
                    do
                    {
                        for (int layer = 0; layer < 8; layer++)
                            draft.Place(layer, classes[layer] + (8 * random.Next(K / 8)));
                    } while (!pairs.All(pair => Apart(draft.Forward[pair[0]], draft.Forward[pair[1]])));
                    return pairs.Min(pair =>
                        weigher.Weigh(
                            [
                                .. pair.SelectMany(i =>
                                        ((int[])[0, 16, 24]).Select(offset => (draft.Forward[i] + offset) % K)
                                    )
                                    .Order(),
                            ],
                            99
                        )
                    );
                }),
        ];
        Assert.Equal((40_320, 10), (distances.Length, distances.Max()));
    }
}
