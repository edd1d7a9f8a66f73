using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;
using MathNet.Numerics.RootFinding;

namespace ArpSearch.Search;

/// <summary>
/// Finds the Eb/N0 that candidates need for each target, as well as an effort allows. The waterfall is counted as far
/// down as the effort reaches, and drawn on from there. Below the count the floor is added: that of the
/// <see cref="FloorModel"/>, or with more effort a sampled one. With more still, the rare-event estimator does it all.
/// The methods have different biases, so only figures of one effort may be compared.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="seconds">Nominal core-seconds for one candidate.</param>
/// <param name="near">By rate: the figures of a similar design, which say where to count. Without them it scouts.</param>
/// <param name="settings">The link, the noise and the threads.</param>
internal sealed class CurveEstimate(SearchSpace space, double seconds, NeededSnr[] near, SimulationSettings settings)
{
    private const double HighestLevel = 0.2;
    private const int ScoutErrors = 20;
    private const double SamplingShare = 0.55;

    // A search that goes this deep also minds the ends of the curve, where they lie beyond its targets.
    private const double WholeCurveFrom = 1e-6;
    private const double Top = 1e-3;
    private const double Bottom = 1e-9;

    // The standard deviation of ln of a floor, as modelled and as sampled.
    private const double DoubtOfModel = 0.5;
    private const double DoubtOfSample = 0.25;

    /// <summary>By default the search's.</summary>
    public IReadOnlyList<double> Targets { get; init; } = space.Targets;

    /// <summary>What one rate spends on one target.</summary>
    private double Share => ((seconds / space.Rates.Count) - Sampling) / Targets.Count;

    /// <summary>What one rate spends on sampling its floor. The estimator needs none of that.</summary>
    private double Sampling
    {
        get
        {
            double ofRate = seconds / space.Rates.Count;
            double share = ofRate / Targets.Count;
            bool isUseful =
                space.Tuning.SamplesFloors
                && settings.Link is { IsBinaryAwgn: true, IsVector: true }
                && space.ListsTraps
                && Level(Frames(0, share), Targets.Min()) > 10 * Targets.Min()
                && share / SimulationCost.DecodeSeconds(space.Costs.Frame(0)) < LeastDecodes(Targets.Min());
            double time = Math.Min(SamplingShare * ofRate, 4 * FloorFigure.UsualSeconds);
            return isUseful && time >= FloorFigure.UsualSeconds / 1.5 ? time : 0;
        }
    }

    /// <summary>The candidate with its <see cref="Candidate.Needs"/>; null if it is cancelled, or cannot be decoded.</summary>
    public Candidate? Of(Candidate candidate, FloorModel model, CancellationToken cancellation)
    {
        TurboCode[] codes = candidate.Codes(space);
        var draft = ArpDraft.Of(candidate.Interleaver(space));
        int[][] words = candidate.Words;
        var needs = new NeededSnr[codes.Length];
        try
        {
            foreach ((int rate, TurboCode code) in codes.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                if ((near.Length > 0 ? near[rate].Position : Scout(rate, code, cancellation)) is not double position)
                    return null;
                var member = new Member(
                    rate,
                    code,
                    space.Waterfalls[rate].For(candidate.Masks[rate], space.Rates[rate].Value),
                    words,
                    model.EbN0Db(rate),
                    new(() => model.Bler(rate, code, draft, words))
                );
                needs[rate] = Of(member, position, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        return cancellation.IsCancellationRequested
            ? null
            : candidate with
            {
                Needs = needs,
                Key = Symmetry.Key(codes),
            };
    }

    /// <summary>Whether a figure for this target would rest on the floor's model, at some rate.</summary>
    public bool Extrapolates(double target) =>
        Enumerable
            .Range(0, space.Rates.Count)
            .Any(rate => FloorWeight(Level(Frames(rate, Share), target), target) > 0 && !Estimates(rate, target));

    /// <summary>More frames go partly to more errors, and mostly to a deeper point.</summary>
    private static double Level(double frames, double target) =>
        Math.Max(target, Math.Min(HighestLevel, 1.4 * Math.Cbrt(frames) / frames));

    /// <summary>A count near the target has seen the floor already.</summary>
    private static double FloorWeight(double level, double target) => Math.Max(0, 1 - (3 * target / level));

    private double Frames(int rate, double time) => Math.Max(Particles.Count, time / space.Costs.Frame(rate));

    private long Decodes(int rate) => (long)(Share / SimulationCost.DecodeSeconds(space.Costs.Frame(rate)));

    private bool Estimates(int rate, double target) =>
        settings.Link.IsVector
        && FloorWeight(Level(Frames(rate, Share), target), target) > 0
        && Decodes(rate) >= LeastDecodes(target);

    private double LeastDecodes(double target) => space.Tuning.DecodesOfADecade * -Math.Log10(target);

    private double? Scout(int rate, TurboCode code, CancellationToken cancellation) =>
        SnrSearch.Find(code, HighestLevel, ScoutErrors, settings, cancellation) is { } found
            ? space.Waterfalls[rate].Through(found.Points[^1]).Position
            : null;

    private NeededSnr Of(Member member, double expected, CancellationToken cancellation)
    {
        Figure[] figures =
        [
            .. Targets
                .OrderDescending()
                .Select((target, index) => (target, Noise: settings.Derive((Targets.Count * member.Rate) + index)))
                .Select(each =>
                    Estimated(member, each.target, each.Noise, cancellation)
                    ?? Counted(member, each.target, expected, each.Noise, cancellation)
                ),
        ];
        Figure deepest = figures[^1];
        double deviation = Math.Sqrt(figures.Sum(each => each.Deviation * each.Deviation)) / figures.Length;
        double rest = 0;
        if (Targets.Min() <= WholeCurveFrom && Targets.Max() < Top)
            rest += member.Waterfall.EbN0Db(figures[0].Position, Top);
        if (Targets.Min() is <= WholeCurveFrom and > Bottom && settings.Link.IsBinaryAwgn)
            rest += member.Needs(deepest.Position, deepest.Floor ?? ModelledFloor(member), Bottom).Db;
        return new(figures.Average(each => each.Db), deviation, deepest.Db, deepest.Position) { Rest = rest };
    }

    private Figure? Estimated(Member member, double target, SimulationSettings noise, CancellationToken cancellation)
    {
        if (!Estimates(member.Rate, target))
            return null;
        var ladder = new SnrLadder(member.Code, noise, new() { Decodes = Decodes(member.Rate) })
        {
            Target = target,
            Words = member.KnownWords,
            SortsFailures = false,
        };
        return ladder.Run(cancellation) is { Required: { } snr, Points: [BlerEstimate first, ..] }
            ? new(snr.EbN0Db, snr.Margin / 2, first.EbN0Db - member.Waterfall.EbN0Db(0, first.Bler), null)
            : null;
    }

    private Figure Counted(
        Member member,
        double target,
        double expected,
        SimulationSettings noise,
        CancellationToken cancellation
    )
    {
        bool samples = Sampling > 0 && target == Targets.Min();
        double frames = Frames(member.Rate, Share);
        double level = Level(frames, target);

        // A far worse design is known for what it is after a part of the frames.
        var stop = new StopRule { Frames = (long)frames, Errors = (long)(10 + (3 * level * frames)) };
        double ebN0Db = Math.Min(member.Waterfall.EbN0Db(expected, level), SimulationSettings.HighestSnrDb);
        (double position, double deviation) = member.Waterfall.Through(
            BlerSimulator.Extend(member.Code, ebN0Db, stop, noise, default, cancellation)
        );
        double weight = settings.Link.IsBinaryAwgn ? FloorWeight(level, target) : 0;
        if (weight == 0)
            return new(member.Waterfall.EbN0Db(position, target), deviation, position, null);

        double floor = samples
            ? space.Tuning.FloorOverSample
                * FloorFigure.Of(member.Code, member.FloorDb, noise, member.KnownWords, Sampling, cancellation)
            : ModelledFloor(member);
        (double needed, double share) = member.Needs(position, weight * floor, target);
        double ofFloor =
            10 / Math.Log(10) / Math.Log(member.Code.K / target) * (samples ? DoubtOfSample : DoubtOfModel);
        return new(needed, double.Hypot((1 - share) * deviation, share * ofFloor), position, floor);
    }

    private double ModelledFloor(Member member) =>
        member.Floor.Value
        * (
            member.Code.K < TrapCatalogue.ShortestBlock ? space.Tuning.FloorOverShortModel : space.Tuning.FloorOverModel
        );

    /// <summary>The Eb/N0 for one target, with the waterfall and any floor that it rests on.</summary>
    private sealed record Figure(double Db, double Deviation, double Position, double? Floor);

    /// <summary>One rate of a candidate, with its modelled floor at one Eb/N0.</summary>
    private sealed record Member(
        int Rate,
        TurboCode Code,
        Waterfall Waterfall,
        int[][] Words,
        double FloorDb,
        Lazy<double> Floor
    )
    {
        public KnownWords KnownWords
        {
            get
            {
                var weigher = new SparseWeigher(Code);
                IEnumerable<int[]> distinct = Words.DistinctBy(word =>
                    CyclicShifts.Key(word, Code.SymmetryPeriod, Code.Mother.Length)
                );
                return new(Code, distinct.OrderBy(word => weigher.Weigh(word, Code.N)));
            }
        }

        /// <summary>Where a waterfall and a floor add up to a BLER, and the floor's share there. A floor goes as K·exp(−c·Eb/N0).</summary>
        public (double Db, double Share) Needs(double position, double floor, double bler)
        {
            double Floor(double db) =>
                Code.K * Math.Pow(Math.Min(floor, 1) / Code.K, Math.Pow(10, (db - FloorDb) / 10));
            double alone = Waterfall.EbN0Db(position, bler);
            double needed = Bisection.TryFindRoot(
                db => Math.Log((Waterfall.Bler(position, db) + Floor(db) + 1e-300) / bler),
                alone,
                alone + 30,
                1e-5,
                100,
                out double root
            )
                ? root
                : alone;
            return (needed, Math.Min(1, Floor(needed) / bler));
        }
    }
}
