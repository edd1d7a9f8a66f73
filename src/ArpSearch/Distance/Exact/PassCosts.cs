namespace ArpSearch.Distance;

/// <summary>The nodes that the passes of a proof took. They grow about exponentially with the weight.</summary>
internal sealed class PassCosts
{
    // A pass costs about as much as this many nodes before it visits any.
    private const double Overhead = 1000;

    private readonly List<(int Weight, double LogNodes)> passes = [(-1, Math.Log(Overhead))];

    private (int Weight, double LogNodes)? unfinished;

    /// <summary>The rise of ln(nodes) with a unit of weight, over the last pass.</summary>
    public double Growth => GrowthOver(1);

    public void Add(int weight, long nodes)
    {
        passes.Add((weight, Math.Log(nodes + Overhead)));
        unfinished = null;
    }

    /// <summary>A pass that was stopped would have taken about this much, or more.</summary>
    public void AddUnfinished(int weight, double nodes) => unfinished = (weight, Math.Log(nodes + Overhead));

    /// <summary>Odd and even weights may grow differently, so this goes by the last two passes.</summary>
    public double Predict(int weight)
    {
        double From((int Weight, double LogNodes) pass) => pass.LogNodes + (GrowthOver(2) * (weight - pass.Weight));

        double least = unfinished is { } stopped && stopped.Weight <= weight ? From(stopped) : 0;
        return Math.Exp(Math.Min(60, Math.Max(least, From(passes[^1]))));
    }

    private double GrowthOver(int count)
    {
        (int weight, double logNodes) = passes[Math.Max(0, passes.Count - 1 - count)];
        return Math.Max(1e-3, (passes[^1].LogNodes - logNodes) / Math.Max(1, passes[^1].Weight - weight));
    }
}
