using System.Text.Json.Nodes;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;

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

    /// <summary>Its gain over the baseline at the target.</summary>
    public Gain? Gain { get; internal init; }

    /// <summary>Whether no other code was shown to need less Eb/N0.</summary>
    public bool IsBest { get; internal init; }

    /// <summary>Whether it is one of several best.</summary>
    public bool IsTied { get; internal init; }

    internal (int Distance, int[] Witness)? Convolutional { get; init; }

    internal RequiredSnr? Required { get; init; }

    internal JsonObject Measured(bool estimatesWereAsked)
    {
        object code = Code.Turbo is TurboCode turbo
            ? DesignJson.Simulated(
                new Design(turbo)
                {
                    Distance = Distance,
                    Bler = Points,
                    Estimates = Estimates,
                },
                estimatesWereAsked
            )
            : ConvolutionalJson((ConvolutionalCode)Code.Code);
        return DesignJson.Join(new { Code.Name }, code);
    }

    internal JsonObject Json(bool estimatesWereAsked)
    {
        var standing = new
        {
            Target = PointJson.Of(Target),
            Failures = PointJson.Of(Failures),
            Gain = PointJson.Of(Gain),
            Best = IsBest,
            Tied = IsTied,
        };
        return DesignJson.Join(Measured(estimatesWereAsked), standing);
    }

    private object ConvolutionalJson(ConvolutionalCode code) =>
        new
        {
            code.K,
            Rate = code.Rate.ToString(),
            code.N,
            code.Polynomials,
            Termination = code.IsTerminated ? "terminated" : "tail-biting",
            Passes = code.IsTerminated || Points.Count == 0 ? null : Points[0].Settings.Decoder.ViterbiPasses,
            Distance = new
            {
                Upper = ConvolutionalDistance,
                Lower = ConvolutionalDistance,
                Exact = true,
                Method = "viterbi",
                Convolutional?.Witness,
            },
            Bler = Points.Select(PointJson.Of),
        };
}
