using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class AdditionOrderTests
{
    private static readonly SearchSpace Space = new(BlerJob(4000, "8/9", "4/5", "8/23"));

    private static readonly ArpInterleaver Interleaver = new(
        4000,
        3909,
        [207, 3400, 116, 3181, 3351, 2529, 674, 1184, 1455, 3639, 723, 623, 3036, 416, 2092, 2510]
    );

    private static readonly MaskSet[] Drifted =
    [
        .. "0001000000010000 0001000000110000 1111111111111111"
            .Split(' ')
            .Select(parity => new MaskSet(
                ConstituentCode.Default,
                PuncturingPattern.Parse("1011111111111011", parity)
            )),
    ];

    [Fact]
    public void ARateThatConvergesLateGetsOtherMasks()
    {
        MaskSet[] chosen = new AdditionOrder(Space, Interleaver, effort: 1).Choose(Drifted, default);
        TurboCode[] before = Space.Codes(Drifted, Interleaver);
        TurboCode[] after = Space.Codes(chosen, Interleaver);
        Assert.Equal(before.Select(code => code.N), after.Select(code => code.N));
        Assert.Equal((before[0].Id, before[2].Id), (after[0].Id, after[2].Id));
        Assert.Null(IncrementalPuncturing.FirstBreak([.. chosen.Select(set => set.Pattern)]));
        Assert.InRange(Needed(before[1]) - Needed(after[1]), 0.2, 0.7);
    }

    [Fact]
    public void TooLittleEffortChangesNothing() =>
        Assert.Same(Drifted, new AdditionOrder(Space, Interleaver, effort: 0.01).Choose(Drifted, default));

    [Fact]
    public void ACancelledChoiceChangesNothing() =>
        Assert.Same(Drifted, new AdditionOrder(Space, Interleaver, effort: 1).Choose(Drifted, new(canceled: true)));

    private static double Needed(TurboCode code) =>
        SnrSearch.Find(code, 0.05, 50, new SimulationSettings { Seed = 9 }, default).EbN0Db;
}
