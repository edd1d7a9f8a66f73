using static ArpSearch.Tests.Distances;

namespace ArpSearch.Tests;

public class ImpulseSearchTests
{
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
}
