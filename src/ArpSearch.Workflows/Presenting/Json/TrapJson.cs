using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A trap. Apart from the run that named it, it also has the point at which it was priced.</summary>
internal sealed class TrapJson(Trap trap)
{
    public IReadOnlyList<int> Bits => trap.Bits;

    public double Share => trap.Share;

    public bool Codeword => trap.IsCodeword;

    public EstimateJson? Point { get; init; }

    public IReadOnlyList<float>? Witness { get; init; }
}
