using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ArpSearch.Tests;

public class SimulationTests
{
    private static readonly TurboCode Short = Reference.Published(40, "1/3");

    [Fact]
    public void EveryReferencePointLiesWithinTheTwoIntervals() => Assert.All(Reference.BlerPoints(), point =>
        {
            (double low, double high) = BlerSimulator
                .Run(point.Code, point.EbN0Db, StopRule.AfterErrors(300))
                .BlerInterval;
            (double Low, double High) reference = ClopperPearson.Interval(point.Errors, point.Frames);
            Assert.True(low <= reference.High && high >= reference.Low, $"[{low}, {high}] against {reference}");
        });

    [Fact]
    public void NoiseHasTheNormalTailsOutToFiveSigma()
    {
        var source = default(GaussianSource<FloatLanes128>);
        source.Seed(7, 0);
        var block = new FloatLanes128[4096];
        long[] beyond = new long[16];
        const int Blocks = 12_000;
        for (int i = 0; i < Blocks; i++)
        {
            source.Fill(block, 1);
            foreach (float sample in MemoryMarshal.Cast<FloatLanes128, float>(block))
                beyond[(int)(sample + 8)]++;
        }

        Assert.All(Enumerable.Range(2, 12), bin =>
        {
            double expected = Blocks * 16384.0 * (Normal.CDF(0, 1, bin - 7) - Normal.CDF(0, 1, bin - 8));
            Assert.InRange(beyond[bin], expected - (4 * Math.Sqrt(expected)), expected + (4 * Math.Sqrt(expected)));
        });
    }

    /// <summary>Beyond five sigma there are too few samples to count, so the transform itself is checked, down to its smallest input.</summary>
    [Fact]
    public void TheTransformIsAccurateOutToSevenSigma() => Property.Holds(2000, random =>
        {
            uint first = (uint)(random.NextBits() >> 32 >> random.Next(33)),
                second = (uint)random.NextBits();
            FloatLanes128[] pair =
            [
                GaussianSource<FloatLanes128>.Uniform(FloatLanes128.OfBits(first), FloatLanes128.OfBits(second)),
                FloatLanes128.OfBits(second),
            ];
            GaussianSource<FloatLanes128>.Transform(pair, 1);
            double u = ((first >> 1) + (((second & 0xFF) + 0.5) / 256)) / (1L << 31),
                radius = Math.Sqrt(-2 * Math.Log(u));
            double angle = (second & 0x7FFF_FF00) * Math.PI / (1L << 32);
            Assert.Equal(radius * Math.Sin(angle), Math.Abs(pair[0].Floats[0]), 2e-5);
            Assert.Equal(radius * Math.Cos(angle), Math.Abs(pair[1].Floats[0]), 2e-5);
        });

    [Theory]
    [InlineData(Modulation.Bpsk, 3)]
    [InlineData(Modulation.Qpsk, 6)]
    [InlineData(Modulation.Qam16, 12)]
    [InlineData(Modulation.Qam64, 18)]
    public void UncodedErrorRatesEqualTheirClosedForms(Modulation modulation, double esN0Db) =>
        Assert.All(Enum.GetValues<Fading>(), fading =>
        {
            // Gray-mapped square QAM (Cho and Yoon, 2002): a sum of c·Q(m·√(2g·Es/N0)) over odd m.
            (double g, double[] weights) = modulation switch
            {
                Modulation.Bpsk => (1, [1]),
                Modulation.Qpsk => (0.5, [1]),
                Modulation.Qam16 => (0.1, [3 / 4.0, 2 / 4.0, -1 / 4.0]),
                _ => (1 / 42.0, (double[])[7 / 12.0, 6 / 12.0, -1 / 12.0, 0, 1 / 12.0, 0, -1 / 12.0]),
            };
            double expected = weights
                .Select((weight, i) => (weight, snr: Math.Pow((2 * i) + 1, 2) * g * Math.Pow(10, esN0Db / 10)))
                .Sum(term =>
                    term.weight
                    * (
                        fading == Fading.None
                            ? SpecialFunctions.Erfc(Math.Sqrt(term.snr))
                            : 1 - Math.Sqrt(term.snr / (1 + term.snr))
                    )
                    / 2
                );
            var uncoded = new TurboCode(new ArpInterleaver(600, 7, [0]), PuncturingPattern.Parse("1", "0"));
            var transmitter = new Transmitter(
                uncoded,
                esN0Db - (10 * Math.Log10(Channel.BitsPerSymbol(modulation))),
                new SimulationSettings { Modulation = modulation, Fading = fading }
            );
            float[] llrs = new float[32 * 600];
            double wrong = 0;
            for (int group = 0; group < 200; group++)
            {
                transmitter.Send(group, llrs);
                for (int i = 0; i < llrs.Length; i++)
                    wrong += ((transmitter.Messages[i / 32] >> (i % 32)) & 1) ^ (llrs[i] < 0 ? 1u : 0);
            }

            Assert.InRange(wrong / (200 * llrs.Length) / expected, 0.985, 1.015);
        });

    [Theory]
    [InlineData(0, 10, 0, 0.3084971)]
    [InlineData(5, 20, 0.0865715, 0.4910459)]
    [InlineData(0, 1e10, 0, 3.688879e-10)]
    [InlineData(100, 1e9, 8.136399e-8, 1.216268e-7)]
    public void IntervalsAreClopperPearsons(double errors, double frames, double low, double high)
    {
        (double Low, double High) interval = ClopperPearson.Interval(errors, frames);
        Assert.Equal(low, interval.Low, 1e-3 * low);
        Assert.Equal(high, interval.High, 1e-3 * high);
    }

    [Fact]
    public void AnExtendedPointEqualsAnUnbrokenOne()
    {
        BlerPoint start = BlerSimulator.Run(Short, 2, StopRule.AfterFrames(1001));
        BlerPoint extended = BlerSimulator.Extend(
            Short,
            2,
            StopRule.AfterFrames(5000),
            new SimulationSettings(),
            start.Counts,
            default
        );
        Assert.Equal(1001, start.Frames);
        Assert.Equal(
            BlerSimulator.Run(Short, 2, StopRule.AfterFrames(5000)).Counts with
            {
                Seconds = 0,
            },
            extended.Counts with
            {
                Seconds = 0,
            }
        );
    }

    [Fact]
    public void APointStopsAtTheIntervalWidthAskedFor()
    {
        BlerPoint point = BlerSimulator.Run(Short, 3, new StopRule { RelativeWidth = 0.2 });
        Assert.InRange((point.BlerInterval.High - point.BlerInterval.Low) / point.Bler, 0.19, 0.2);
    }

    [Fact]
    public void FramesAllocateNothing()
    {
        long Allocated(long frames)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            BlerSimulator.Run(Short, 3, StopRule.AfterFrames(frames), new SimulationSettings { Threads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(1000) + 10_000, Allocated(200_000), long.MaxValue);
    }

    [Fact]
    public void TheIntervalOfARequiredSnrCoversTheTruth()
    {
        double truth = SnrSearch.Find(Short, 1e-2, 20_000, new SimulationSettings { Seed = 0 }, default)!.EbN0Db;
        RequiredSnr[] estimates =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(seed =>
                    SnrSearch.Find(Short, 1e-2, 100, new SimulationSettings { Seed = seed, Threads = 1 }, default)
                ),
        ];
        Assert.InRange(estimates.Count(snr => Math.Abs(snr.EbN0Db - truth) <= snr.Margin), 52, 60);
        Assert.All(estimates, snr => Assert.InRange(snr.Margin, 0.02, 0.15));
    }

    [Fact]
    public void ARaceFindsAClearWinnerOnFewFramesAndTiesCopies()
    {
        TurboCode[] field = RaceField.Codes;
        Assert.All(Enumerable.Range(1, 2), seed =>
        {
            var standings = new Race(
                RaceField.EbN0Db,
                new SimulationSettings { Seed = seed, Threads = 1 },
                RaceField.Budget
            ).Run(field, default);
            Assert.Equal([RaceField.Best], Enumerable.Range(0, field.Length).Where(i => standings[i].Tier == 0));
            Assert.InRange(standings.Sum(entry => entry.Counts.Frames), 1, RaceField.Budget / 3);
        });
        Assert.All(new Race(3, new SimulationSettings(), 100_000).Run([Short, Short, Short], default), entry =>
            Assert.Equal(0, entry.Tier)
        );
    }

    [Fact]
    public void TheUnionBoundDemotesAFloorThatTheRaceCannotSee()
    {
        Design[] With(int weight) =>
            [
                new Design(Short)
                {
                    Distance = new DistanceEstimate("test", 0, [new SpectrumLine(weight, 40, 40, false)], [0]),
                },
            ];
        Design[][] ranked = new BlerRanking(1e-9, new SimulationSettings(), 0.1).Run([With(8), With(30)], 2, default);
        Assert.Equal([(30, 1), (8, 2)], ranked.Select(members => (members[0].Distance!.Upper, members[0].Tier!.Value)));
    }
}
