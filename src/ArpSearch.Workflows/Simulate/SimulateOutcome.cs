using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>The error rates of one code.</summary>
public sealed class SimulateOutcome : Outcome
{
    private readonly SimulateRequest request;

    internal SimulateOutcome(SimulateRequest request, IReadOnlyList<BlerPoint> points, TargetSnr? target) =>
        (this.request, Points, Target) = (request, points, target);

    /// <summary>The code.</summary>
    public TurboCode Code => request.Code;

    /// <summary>Each point, summed over all stored seeds. With a target, the two around it.</summary>
    public IReadOnlyList<BlerPoint> Points { get; }

    /// <summary>The Eb/N0 for the target BLER, if one was asked for and reached.</summary>
    public TargetSnr? Target { get; }

    /// <inheritdoc/>
    public override bool Succeeded => request.TargetBler is null || Target is not null;

    /// <inheritdoc/>
    public override string ToText()
    {
        string heading = $"{Code.Id}: K = {Code.K}, rate {Code.Rate}; {ResultText.Conditions(request.Settings)}";
        string target = Target is null
            ? ""
            : Invariant($"BLER {Target.Bler} at Eb/N0 = {ResultText.Decibels(Target)} dB (95 %)");
        return $"{heading}\n{DesignText.Points(Points)}{target}";
    }

    private protected override object Document()
    {
        var design = new Design(Code) { Bler = Points };
        return DesignJson.Join(DesignJson.Of(design), new { Target = DesignJson.Of(Target) });
    }
}
