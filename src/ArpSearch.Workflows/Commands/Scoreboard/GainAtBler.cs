using ArpSearch.Simulation;

namespace ArpSearch.Workflows;

/// <summary>What a design or a family gains over a published one at one BLER.</summary>
public sealed record GainAtBler
{
    internal GainAtBler(double bler, BlerEstimator estimator, IReadOnlyList<Gain?> byRate) =>
        (Bler, Estimator, ByRate) = (bler, estimator, byRate);

    /// <summary>The BLER.</summary>
    public double Bler { get; }

    /// <summary>Whether the gains rest on counts or on rare-event estimates.</summary>
    public BlerEstimator Estimator { get; }

    /// <summary>Highest rate first; null where either side did not reach the BLER.</summary>
    public IReadOnlyList<Gain?> ByRate { get; }

    /// <summary>The mean over the rates; null unless all reached the BLER.</summary>
    public Gain? Mean =>
        ByRate.Contains(null)
            ? null
            : new Gain(
                ByRate.Average(gain => gain!.Db),
                Math.Sqrt(ByRate.Sum(gain => gain!.Margin * gain.Margin)) / ByRate.Count
            );

    /// <summary>
    /// Better is ahead, beyond the interval, at one BLER and behind at none. A BLER that was not reached might hide a
    /// loss, so it allows no more than a tie.
    /// </summary>
    internal static ScoreboardVerdict Verdict(IReadOnlyList<GainAtBler> gains)
    {
        Gain?[] means = [.. gains.Select(gain => gain.Mean)];
        if (means.Any(mean => mean?.Db < -mean?.Margin))
            return ScoreboardVerdict.Worse;
        bool isAhead = means.Any(mean => mean?.Db > mean?.Margin);
        return isAhead && !means.Contains(null) ? ScoreboardVerdict.Better : ScoreboardVerdict.Tie;
    }
}
