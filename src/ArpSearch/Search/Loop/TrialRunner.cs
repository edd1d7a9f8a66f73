using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>Does trials: makes the candidate if it is new, repairs it, measures its distance, and simulates it.</summary>
/// <param name="space">The search's options.</param>
/// <param name="shortlist">The masks to choose from; none where the moves search them.</param>
internal sealed class TrialRunner(SearchSpace space, MaskSet[][] shortlist)
{
    /// <summary>Up to this length, measuring a distance includes a short try at a proof.</summary>
    public const int ProvenUpTo = 128;

    private readonly Tuning tuning = space.Tuning;

    public TrialResult Run(Trial trial, CancellationToken cancellation)
    {
        SimulationSettings settings = space.Settings.Derive(-2 - trial.Number) with { Threads = 1 };
        var random = new RandomStream(RandomStream.Derive((ulong)settings.Seed, -1));
        var stages = new StageCounts();
        (MaskSet[] Masks, FloorModel Model)? latest = null;
        FloorModel ModelOf(MaskSet[] masks) =>
            (latest = latest?.Masks == masks ? latest : (masks, space.Floors(masks, trial.Near))).Value.Model;

        var variation = new Variation(space, shortlist, ModelOf, stages, random);
        if (
            (trial.Rung == 0 ? variation.Make(trial.Candidate, cancellation) : trial.Candidate)
            is not Candidate candidate
        )
        {
            return new(trial, stages, null, variation.NearestMiss);
        }

        double seconds = space.Costs.Trial * Math.Pow(tuning.Growth, trial.Rung);
        double repairShare = space.DesignsForBler ? tuning.RepairShare : 1 - tuning.DistanceShare;
        FloorModel model = ModelOf(candidate.Masks);
        model.Detail = space.DesignsForBler ? space.Costs.Detail(repairShare * seconds) : FloorDetail.Words;
        bool seeksWords = model.Detail >= FloorDetail.Words;
        if (trial.Rung > 0 && candidate.Words.Length == 0 && space.Options.Start is null)
        {
            candidate = new LayerRepair(space, candidate, model, stages, random).LowerCycles(
                tuning.DistanceShare * seconds,
                cancellation
            );
        }
        if (seeksWords)
        {
            // A least distance is reached first.
            bool fallsShort =
                space.MinDistance.Max() > 0 && (candidate.WeightLimits.Length == 0 || candidate.Score.Shortfall > 0);
            candidate = new LayerRepair(space, candidate, model, stages, random).LowerWords(
                repairShare * seconds,
                fallsShort || !space.DesignsForBler,
                cancellation
            );
        }

        if (!space.DesignsForBler || tuning.DistanceShare * seconds >= 2 * space.Costs.FirstLook)
        {
            candidate = candidate.WithDistances(space, Analysis(tuning.DistanceShare * seconds), cancellation);
            stages.Test(Stage.FullDistance, candidate.Score.Shortfall == 0);
        }

        if (!space.DesignsForBler)
            return new(trial, stages, trial.Rung == 0 ? candidate : Better(trial.Candidate!, candidate), null);

        // Until its words have been sought, a candidate has not met a least distance.
        if (!seeksWords && space.MinDistance.Max() > 0)
            candidate = candidate with { Score = DistanceScore.Worst };
        stages.Count(Stage.Ranking, trial.Rung == 0 ? 1 : 0, 0);
        double simulated = seconds * (1 - tuning.DistanceShare - (seeksWords || trial.Rung == 0 ? repairShare : 0));
        var estimate = new CurveEstimate(space, simulated, trial.Near, settings);
        return new(trial, stages, estimate.Of(candidate, model, cancellation), null);
    }

    /// <summary>What repair took for a gain may have a lighter word that its screen missed, and so may the original.</summary>
    private Candidate Better(Candidate original, Candidate repaired)
    {
        if (original.Key == repaired.Key || !original.Score.Beats(repaired.Score))
            return repaired;
        original = original with { Words = [.. original.Words, .. repaired.Words], Distances = [] };
        original = FinalistCheck.WithSomeDistance(space, original);
        return original.Score.Beats(repaired.Score) ? original : repaired;
    }

    /// <summary>A search favours the designs whose light words its screen misses, so other methods look again.</summary>
    private DistanceAnalysis Analysis(double seconds)
    {
        double each = seconds / space.Rates.Count / 2;
        long nodes = (long)(each * ExactEnumeration.NodesPerSecond);
        bool screensByEvents =
            space.Options.Termination == Termination.TailBiting
            && space.Length > ExactEnumeration.ShortBlockIsFasterUpTo;
        return new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Terms = space.DesignsForBler ? 2 : 1,
            Effort = (long)(each * ImpulseSearch.EffortPerSecond),
            ProofNodes = space.Bits <= ProvenUpTo && each > 5e-3 ? nodes : 0,
            ScreenNodes = screensByEvents && each > 5e-3 ? nodes : 0,
        };
    }
}
