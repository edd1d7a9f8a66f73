namespace ArpSearch.Distance;

/// <summary>The nodes that the passes of a proof took. They grow about exponentially with the weight.</summary>
internal sealed class PassCosts
{
    // A pass costs about as much as this many nodes before it visits any.
    private const double Overhead = 1000;

    private readonly List<(int Weight, double LogNodes)> passes = [(-1, Math.Log(Overhead))];

    /// <summary>The rise of ln(nodes) with a unit of weight, over the last pass.</summary>
    public double Growth => GrowthOver(1);

    public void Add(int weight, long nodes) => passes.Add((weight, Math.Log(nodes + Overhead)));

    /// <summary>Odd and even weights may grow differently, so this goes by the last two passes.</summary>
    public double Predict(int weight) =>
        Math.Exp(Math.Min(60, passes[^1].LogNodes + (GrowthOver(2) * (weight - passes[^1].Weight))));

    private double GrowthOver(int count)
    {
        (int weight, double logNodes) = passes[Math.Max(0, passes.Count - 1 - count)];
        return Math.Max(1e-3, (passes[^1].LogNodes - logNodes) / Math.Max(1, passes[^1].Weight - weight));
    }
}
