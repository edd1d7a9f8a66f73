using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>The error rates of one code.</summary>
public sealed class SimulateOutcome : Outcome
{
    private readonly SimulateRequest request;

    internal SimulateOutcome(SimulateRequest request, IReadOnlyList<BlerPoint> points) =>
        (this.request, Points) = (request, points);

    /// <summary>The code.</summary>
    public TurboCode Code => request.Code;

    /// <summary>
    /// The counted points, summed over all stored seeds. Of a target that was counted, the two around it.
    /// </summary>
    public IReadOnlyList<BlerPoint> Points { get; }

    /// <summary>The points that this run estimated from rare events.</summary>
    public IReadOnlyList<BlerEstimate> Estimates { get; internal init; } = [];

    /// <summary>How the decoder fails at the last estimated point.</summary>
    public FailureAnalysis? Failures { get; internal init; }

    /// <summary>The Eb/N0 for the target BLER, if one was asked for and reached.</summary>
    public TargetSnr? Target =>
        request.TargetBler is double bler && Required is not null ? new(bler, Required, request.Settings.Link) : null;

    /// <summary>Why a point or the target was not reached.</summary>
    public string? Shortfall { get; internal init; }

    /// <inheritdoc/>
    public override bool Succeeded => Shortfall is null && (request.TargetBler is null || Target is not null);

    /// <summary>With retransmissions: the outcome after each but the last, which is this one.</summary>
    public IReadOnlyList<SimulateOutcome> Earlier { get; internal set; } = [];

    internal RequiredSnr? Required { get; init; }

    /// <inheritdoc/>
    public override string ToText()
    {
        IEnumerable<string> parts = Earlier
            .Append(this)
            .Select((each, index) => $"After transmission {index + 1}, {each.OwnText().TrimEnd()}\n\n");
        return Earlier.Count == 0
            ? OwnText()
            : $"{string.Concat(parts)}Each Eb/N0 counts the energy of all transmissions so far.";
    }

    private protected override object Document() =>
        new Json(this)
        {
            Transmissions = Earlier.Count == 0 ? null : [.. Earlier.Append(this).Select(each => new Json(each))],
        };

    private string OwnText()
    {
        string counts = Points.Count > 0 ? $"; {LinkText.Of(Points[0])}\n{DesignText.Points(Points)}" : "\n";
        string estimates = EstimateText.Points(Estimates) + EstimateText.Failures(Failures);
        string gap = Estimates.Count > 0 ? "\n" : "";
        string target = Target is null
            ? ""
            : Invariant($"BLER {Target.Bler} at Eb/N0 = {ResultText.Decibels(Target)} dB (95 %)")
                + ResultText.Mark(Target.Estimator);
        return $"{Code.Id}: K = {Code.K}, rate {Code.Rate}{counts}{gap}{estimates}{gap}{target}{Shortfall}";
    }

    private sealed record Json : DesignJson
    {
        public Json(SimulateOutcome outcome)
            : base(new Design(outcome.Code) { Bler = outcome.Points, Estimates = outcome.Estimates }) =>
            (Target, Failures, Shortfall) = (
                TargetJson.Of(outcome.Target),
                FailuresJson.Of(outcome.Failures),
                outcome.Shortfall
            );

        public FailuresJson? Failures { get; }

        public string? Shortfall { get; }

        public Json[]? Transmissions { get; init; }
    }
}
