using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>What a comparison measured of one code.</summary>
public sealed record ComparedCode
{
    internal ComparedCode(NamedCode code) => Code = code;

    /// <summary>The code and its name.</summary>
    public NamedCode Code { get; }

    /// <summary>The distance of a turbo code.</summary>
    public DistanceEstimate? Distance { get; internal init; }

    /// <summary>The exact distance of a convolutional code.</summary>
    public int? ConvolutionalDistance => Convolutional?.Distance;

    /// <summary>The counted points of its curve.</summary>
    public IReadOnlyList<BlerPoint> Points { get; internal init; } = [];

    /// <summary>The points of its curve that were estimated from rare events.</summary>
    public IReadOnlyList<BlerEstimate> Estimates { get; internal init; } = [];

    /// <summary>How it fails near an estimated target.</summary>
    public FailureAnalysis? Failures { get; internal init; }

    /// <summary>Its Eb/N0 for the target BLER, if it reached that.</summary>
    public TargetSnr? Target { get; internal init; }

    /// <summary>Why it did not reach the target.</summary>
    public string? Shortfall { get; internal init; }

    /// <summary>Its gain over the baseline at the target.</summary>
    public Gain? Gain { get; internal init; }

    /// <summary>Whether every other code was measured, and none was shown to need less Eb/N0.</summary>
    public bool IsBest { get; internal init; }

    /// <summary>Whether it is one of several best.</summary>
    public bool IsTied { get; internal init; }

    internal (int Distance, int[] Witness)? Convolutional { get; init; }

    internal RequiredSnr? Required { get; init; }

    /// <summary>Only a comparison says which code is best.</summary>
    internal object Json(bool isRanked) =>
        Code.Code is ConvolutionalCode code
            ? new ConvolutionalJson(this, code, isRanked)
            : new TurboJson(this, isRanked);

    private sealed record TurboJson : DesignJson
    {
        private readonly ComparedCode compared;
        private readonly bool isRanked;

        public TurboJson(ComparedCode compared, bool isRanked)
            : base(
                new Design(compared.Code.Turbo!)
                {
                    Distance = compared.Distance,
                    Bler = compared.Points,
                    Estimates = compared.Estimates,
                }
            ) =>
            (this.compared, this.isRanked, Name, Target) = (
                compared,
                isRanked,
                compared.Code.Name,
                TargetJson.Of(compared.Target)
            );

        public FailuresJson? Failures => FailuresJson.Of(compared.Failures);

        public string? Shortfall => compared.Shortfall;

        public override GainJson? Gain => GainJson.Of(compared.Gain);

        public bool? Best => isRanked ? compared.IsBest : null;

        public override bool? Tied => isRanked ? compared.IsTied : null;
    }

    private sealed class ConvolutionalJson(ComparedCode compared, ConvolutionalCode code, bool isRanked)
    {
        public string Name => compared.Code.Name;

        public int K => code.K;

        public CodeRate Rate => code.Rate;

        public int N => code.N;

        public IReadOnlyList<string> Polynomials => code.Polynomials;

        public string Termination => code.IsTerminated ? "terminated" : "tail-biting";

        public int? Passes => code.IsTerminated || compared.Points.Count == 0 ? null : compared.Points[0].Link.Passes;

        public ViterbiDistance? Distance =>
            compared.Convolutional is var (distance, witness)
                ? new(distance, distance, Exact: true, "viterbi", witness)
                : null;

        public IEnumerable<CountJson> Bler => compared.Points.Select(point => new CountJson(point));

        public TargetJson? Target => TargetJson.Of(compared.Target);

        public string? Shortfall => compared.Shortfall;

        public GainJson? Gain => GainJson.Of(compared.Gain);

        public bool? Best => isRanked ? compared.IsBest : null;

        public bool? Tied => isRanked ? compared.IsTied : null;
    }

    private sealed record ViterbiDistance(int Upper, int Lower, bool Exact, string Method, int[] Witness);
}
