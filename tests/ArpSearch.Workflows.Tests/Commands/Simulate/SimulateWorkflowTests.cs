using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Tests;

public class SimulateWorkflowTests : TemporaryFolder
{
    private static readonly SimulateRequest Request = new(new TurboCode(new ArpInterleaver(40, 11, [3, 19, 31, 7])))
    {
        EbN0Db = [2],
        Stop = StopRule.AfterFrames(100),
    };

    [Fact]
    public void AStoredPointGrowsOnlyByNoiseThatItHasNotSeen()
    {
        using var results = ResultStore.Open(PathOf("counts.db"));
        long Frames(SimulateRequest request, ResultStore? store) =>
            SimulateWorkflow.Run(request, store).Points[0].Frames;

        Assert.Equal(100, Frames(Request, results));
        Assert.Equal(200, Frames(Request, results));
        Assert.Equal(200, Frames(Request with { KeepSeed = true }, results));
        Assert.Equal(100, Frames(Request, null));
    }

    [Fact]
    public void NoPartOfARequestIsIgnored()
    {
        SimulateRequest[] bad =
        [
            Request with
            {
                EbN0Db = [],
            },
            Request with
            {
                EsN0Db = [1],
            },
            Request with
            {
                EbN0Db = [],
                TargetBler = 0.1,
            },
        ];
        Assert.All(bad, request => Assert.Throws<InvalidInputException>(() => SimulateWorkflow.Run(request, null)));
    }
}
