namespace ArpSearch.Workflows.Tests;

public class CompareWorkflowTests
{
    private static readonly NamedCode Good = new("good", Reference.Published(40, "1/3"));

    [Fact]
    public void NoCodeIsBestWhileAnotherHasNotReachedTheTarget()
    {
        using var stop = new CancellationTokenSource();
        var request = new CompareRequest([Good]) { Baseline = NamedCode.Baseline("lte", 40, 120), TargetBler = 1e-2 };
        CompareOutcome cut = CompareWorkflow.Run(request, new StopAt("Measuring good", stop), stop.Token);
        Assert.Equal([true, false], cut.Codes.Select(code => code.Target is not null));
        Assert.DoesNotContain(cut.Codes, code => code.IsBest);
        Assert.Equal([false, true], CompareWorkflow.Run(request).Codes.Select(code => code.IsBest));
    }

    [Fact]
    public void ACodeWhoseOwnPointsLieBehindDoesNotHoldUpTheVerdict()
    {
        // Every eighth bit leaves no trace in what is sent.
        var useless = new TurboCode(new ArpInterleaver(40, 1, [0]), PuncturingPattern.Parse("11111110", "00000000"));
        var request = new CompareRequest([
            new NamedCode("useless", useless),
            new NamedCode("sound", LteCode.For(40, 60)),
        ])
        {
            TargetBler = 0.1,
            Errors = 20,
        };
        IReadOnlyList<ComparedCode> codes = CompareWorkflow.Run(request).Codes;
        Assert.Contains("not reached", codes[0].Shortfall);
        Assert.Equal([false, true], codes.Select(code => code.IsBest));
    }

    private sealed class StopAt(string message, CancellationTokenSource stop) : IProgress<Notice>
    {
        public void Report(Notice value)
        {
            if (value.Message.StartsWith(message, StringComparison.Ordinal))
                stop.Cancel();
        }
    }
}
