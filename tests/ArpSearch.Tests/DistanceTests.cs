using System.Numerics;

namespace ArpSearch.Tests;

public class DistanceTests
{
    private static DistanceEstimate Run(TurboCode code, DistanceMethod method, int terms = 1, int threads = 1) =>
        new DistanceAnalysis(method) { Terms = terms, Threads = threads }.Run(code, default);

    /// <summary>Every message in Gray-code order, each codeword one row of the generator away from the last.</summary>
    private static SpectrumLine[] BruteForce(TurboCode code, int terms)
    {
        UInt128[][] rows =
        [
            .. Enumerable
                .Range(0, code.K)
                .Select(i =>
                    code.Encode(code.MessageWith([i]))
                        .Chunk(128)
                        .Select(bits => bits.Aggregate(UInt128.Zero, (word, bit) => (word << 1) | bit))
                        .ToArray()
                ),
        ];
        var word = new UInt128[rows[0].Length];
        var lines = new (long Count, long InputWeight)[code.N + 1];
        for (uint i = 1; i < 1u << code.K; i++)
        {
            int weight = 0;
            for (int part = 0; part < word.Length; part++)
                weight += (int)UInt128.PopCount(word[part] ^= rows[BitOperations.TrailingZeroCount(i)][part]);
            lines[weight] = (lines[weight].Count + 1, lines[weight].InputWeight + BitOperations.PopCount(i ^ (i >> 1)));
        }

        return
        [
            .. lines
                .Select((line, weight) => new SpectrumLine(weight, line.Count, line.InputWeight, true))
                .Where(line => line.Count > 0)
                .Take(terms),
        ];
    }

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
        int shortcuts = 0,
            raised = 0;
        Property.Holds(200, random =>
        {
            TurboCode whole = RandomCodes.Code(random, 8, 18, density: 0.3 + (0.6 * random.NextDouble()), plain: true);
            var code = new TurboCode(
                whole.Interleaver,
                whole.Selection,
                whole.Constituent,
                filling: new Filling(1 + random.Next(whole.K / 4))
            );
            if (UnfilledCode.Of(code, new SpectrumTally(code, 1)) is null)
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
    public void TheShortAndLongMethodsAgreeOnLongerCodes() => Property.Holds(300, random =>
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
    public void EveryImpulseMethodGivesAWitnessAndNoLowerBound() =>
        Assert.All(Enum.GetValues<DistanceMethod>().Where(method => method < DistanceMethod.Exact), method =>
        {
            TurboCode code = Reference.Published(96, "1/2");
            DistanceEstimate distance = Run(code, method);
            Assert.Equal(
                (distance.Upper, 0, false),
                (code.WeightOf(distance.Witness), distance.Lower, distance.Spectrum[0].IsExact)
            );
            Assert.InRange(
                distance.Upper,
                11,
                method is DistanceMethod.AllZero or DistanceMethod.ErrorImpulse ? 14 : 11
            );
            Assert.Equal(method == DistanceMethod.ErrorImpulse, distance.ImpulseEstimate is >= 6 and <= 14);
        });

    [Fact]
    public void DoubleImpulseFindsTheReferenceWordsOfALongCode()
    {
        DistanceEstimate distance = DoubleImpulse.Estimate(Reference.Published(1504, "2/3"));
        Assert.Equal((20, 1504), (distance.Upper, distance.Spectrum[0].Count));
    }

    [Fact]
    public void TheCombinedMethodFindsAWordThatTheImpulsesMissEvenWithLittleEffort()
    {
        var code = new TurboCode(
            new ArpInterleaver(200, 159, [110, 75, 83, 50, 129, 145, 126, 138]),
            PuncturingPattern.Parse("11101110 / 10111001")
        );
        Assert.Equal(20, Run(code, DistanceMethod.DoubleImpulse).Upper);

        // The proof is stopped as soon as it begins, as a time limit would stop it.
        using var limit = new CancellationTokenSource();
        var analysis = new DistanceAnalysis(DistanceMethod.Exact)
        {
            Effort = 1,
            Threads = 1,
            Progress = (_, _) => limit.Cancel(),
        };
        DistanceEstimate distance = (analysis with { Method = DistanceMethod.Combined }).Run(code, limit.Token);
        Assert.Equal((18, "combined", false), (distance.Upper, distance.Method, distance.IsExact));
    }

    [Fact]
    public void AProofOfTheFirstLineKeepsTheLinesKnownBeyondIt()
    {
        TurboCode code = Reference.Published(96, "1/2");
        DistanceEstimate proven = Run(code, DistanceMethod.Exact),
            wider = Run(code, DistanceMethod.DoubleImpulse, terms: 3);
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

    [Fact]
    public void ThePartialScreenFindsExactlyTheWordsWithinThePlacedLayers() => Property.Holds(150, random =>
        {
            var masks = new MaskSet(
                ConstituentCode.Default,
                new PuncturingPattern(
                    Mask.From(4, _ => random.Next(5) > 0),
                    [Mask.From(4, place => place == 0 || random.Next(2) > 0)]
                )
            );
            int[] classes = random.Permutation(4);
            var code = new TurboCode(
                new ArpInterleaver(
                    16,
                    3,
                    [.. classes.Select((residue, layer) => residue + (4 * random.Next(4)) - (3 * layer))]
                ),
                masks.Pattern
            );
            var draft = ArpDraft.Of((ArpInterleaver)code.Interleaver);
            draft.Lift(3);
            draft.Lift(2);
            int[] placed = [.. Enumerable.Range(0, 16).Where(position => draft.Inverse[position] >= 0)];
            int lightest = Enumerable
                .Range(1, 255)
                .Select(bits => placed.Where((_, i) => ((bits >> i) & 1) != 0).ToArray())
                .Where(ones => ones.Contains(draft.Forward[1]))
                .Min(code.WeightOf);
            var screen = new PartialScreen(masks, 16, 4);
            Assert.True(screen.FindsWord(draft, 1, lightest, default));
            Assert.False(screen.FindsWord(draft, 1, lightest - 1, default));
        });

    /// <summary>The six-one words of docs/performance.md, for each of the 8! connections.</summary>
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

    [Fact]
    public void ConstituentSpectraAreThoseOfTheTextbookAndCatastrophicMasksHaveNone()
    {
        ConstituentSpectrum spectrum = ConstituentSpectrum.Of(
            ConstituentCode.Parse("7", "5"),
            PuncturingPattern.None(1)
        )!;
        Assert.Equal(5, spectrum.FreeDistance);
        Assert.Equal([1, 2, 4], spectrum.Events);
        Assert.Null(ConstituentSpectrum.Of(ConstituentCode.Default, PuncturingPattern.Parse("0", "1")));
        Assert.Null(ConstituentSpectrum.Of(ConstituentCode.Default, PuncturingPattern.Parse("1", "1000000")));
        Assert.All(Reference.Rows("published/arp.csv"), row =>
            Assert.NotNull(ConstituentSpectrum.Of(row.Code.Constituent, (PuncturingPattern)row.Code.Selection))
        );
    }
}
