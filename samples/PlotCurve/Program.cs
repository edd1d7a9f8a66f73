// Plots the BLER of a published design beside that of LTE: dotnet run --project samples/PlotCurve -- curve.svg
using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows;

var code = new TurboCode(new ArpInterleaver(k: 40, p: 11, s: [3, 19, 31, 7]));
var request = new CompareRequest([new NamedCode("ARP", code)])
{
    Baseline = NamedCode.Baseline("lte", code.K, code.N),
    EbN0Db = [0, 1, 2, 3],
    Errors = 200,
};
CompareOutcome outcome = CompareWorkflow.Run(request);

File.WriteAllText(args.FirstOrDefault("curve.svg"), outcome.ToSvg());
Gain? gain = outcome.Codes[1].Gain;
Console.WriteLine($"gain over LTE at BLER {request.TargetBler}: {gain?.Db:0.00} ± {gain?.Margin:0.00} dB");
