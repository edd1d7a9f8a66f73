using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>How a decoder fails.</summary>
internal sealed record FailuresJson(
    double Ebn0,
    double Codewords,
    double NearCodewords,
    double NotConverged,
    int Period,
    IEnumerable<FailuresJson.Weak> Positions,
    IEnumerable<TrapJson> Traps
)
{
    public static FailuresJson? Of(FailureAnalysis? failures) =>
        failures is null
            ? null
            : new(
                Math.Round(failures.EbN0Db, 6),
                failures.Codewords,
                failures.NearCodewords,
                failures.NotConverged,
                failures.Period,
                failures.WeakestPositions.Select(weak => new Weak(weak.Position, weak.Share)),
                failures.Traps.Select(trap => new TrapJson(trap))
            );

    internal sealed record Weak(int Position, double Share);
}
