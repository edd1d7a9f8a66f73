using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>The union bound over the known lines of a spectrum, for BPSK on the AWGN channel.</summary>
/// <param name="EbN0Db">The Eb/N0, in dB.</param>
/// <param name="Bler">The bound on the block error rate.</param>
/// <param name="Ber">The bound on the bit error rate.</param>
public sealed record UnionBoundPoint(double EbN0Db, double Bler, double Ber);

/// <summary>What an analysis showed.</summary>
public sealed class AnalyzeOutcome : Outcome
{
    internal AnalyzeOutcome(TurboCode code, DistanceEstimate distance, IEnumerable<double> snrs)
    {
        UnionBoundPoint Bound(double ebN0Db) =>
            new(
                ebN0Db,
                UnionBound.Bler(code, distance.Spectrum, ebN0Db),
                UnionBound.Ber(code, distance.Spectrum, ebN0Db)
            );

        Design = new Design(code) { Distance = distance };
        Distance = distance;
        UnionBounds = [.. snrs.Select(Bound)];
    }

    /// <summary>The code with its distance.</summary>
    public Design Design { get; }

    /// <summary>The bounds, the spectrum and a witness.</summary>
    public DistanceEstimate Distance { get; }

    /// <summary>The union bound at each Eb/N0 asked for.</summary>
    public IReadOnlyList<UnionBoundPoint> UnionBounds { get; }

    /// <inheritdoc/>
    public override string ToText()
    {
        string details = DesignText.Details(Design);
        if (UnionBounds.Count == 0)
            return details;
        string bounds = TextTable.Of(
            UnionBounds,
            ("Eb/N0", bound => bound.EbN0Db),
            ("BLER", bound => Invariant($"{bound.Bler:0.000e+0}")),
            ("BER", bound => Invariant($"{bound.Ber:0.000e+0}"))
        );
        return $"{details}\nUnion bound over these lines (BPSK, AWGN):\n{bounds}";
    }

    private protected override object Document() =>
        new Json(Design)
        {
            UnionBound = OutputJson.UnlessEmpty(
                UnionBounds.Select(bound => new BoundJson(bound.EbN0Db, bound.Bler, bound.Ber))
            ),
            Arp =
                Design.Code.Interleaver is QppInterleaver { Period: <= Limits.MaxPeriod } qpp && qpp.ToArp() is var arp
                    ? new ArpJson(arp.Q, arp.P, arp.S)
                    : null,
        };

    private sealed record Json : DesignJson
    {
        public Json(Design design)
            : base(design) { }

        public BoundJson[]? UnionBound { get; init; }

        public ArpJson? Arp { get; init; }
    }

    private sealed record BoundJson(double Ebn0, double Bler, double Ber);

    private sealed record ArpJson(int Q, int P, IReadOnlyList<int> S);
}
