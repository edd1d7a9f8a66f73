using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// Runs one method for an upper bound, then an exhaustive search for as long as it is allowed, for a lower one.
/// </summary>
internal sealed record DistanceAnalysis(DistanceMethod Method)
{
    /// <summary>Starts the name of a method that was stopped before it had tried all its impulses.</summary>
    public const string Unfinished = "unfinished-";

    private const int MostTerms = 100;
    private const long HeadStartNodes = 2 * ExactEnumeration.NodesPerSecond;

    // A screen to five input ones takes a thirtieth of the time of one to six, so it ends where that would be cut
    // short.
    private const int QuickOnes = 5;
    private const int ScreenedOnes = 6;

    /// <summary>Lines of the spectrum to find.</summary>
    public int Terms { get; init; } = 1;

    public int Threads { get; init; }

    /// <summary>What each impulse method may spend.</summary>
    public long Effort { get; init; } = ImpulseSearch.DefaultEffort;

    /// <summary>What the exhaustive search may spend.</summary>
    public long ProofNodes { get; init; } = Method >= DistanceMethod.Exact ? long.MaxValue : 0;

    /// <summary>
    /// What a quick screen for words of few input ones may spend. It finds some that the impulses miss; the combined
    /// method always runs it.
    /// </summary>
    public long ScreenNodes { get; init; }

    /// <inheritdoc cref="ExactEnumeration.Patience"/>
    public TimeSpan Patience { get; init; }

    /// <summary>If set, the distance is proven at any cost, and counting its words may spend this much.</summary>
    public long? CountNodes { get; init; }

    public ProofSharing Sharing { get; init; } = new(ProofPieces.None);

    /// <summary>Messages to weigh first, as natural positions.</summary>
    public IEnumerable<int[]> KnownWords { get; init; } = [];

    /// <summary>Called with the bounds whenever the lower one rises.</summary>
    public Action<int, int>? Progress { get; init; }

    public DistanceEstimate Run(TurboCode code, CancellationToken cancellation) => Run(code, out _, cancellation);

    /// <summary>Also gives the words counted, one of each set of cyclic shifts.</summary>
    public DistanceEstimate Run(TurboCode code, out List<int[]> words, CancellationToken cancellation)
    {
        Check(code);
        var tally = new SpectrumTally(code, Terms);
        var impulses = new ImpulseSearch(code, tally, Threads, cancellation) { Effort = Effort };
        foreach (int[] word in KnownWords.Concat(Sharing.Known.Words))
            impulses.Weigh(word);
        var proof = new ExactEnumeration(code, tally, Threads)
        {
            ShortBlock = UsesShortBlockSearch(code),
            Patience = Patience,
            Sharing = Sharing,
            Progress = weight => Progress?.Invoke(Math.Min(weight + 1, tally.Lightest), tally.Lightest),
        };
        if (ProofComesFirst(code))
            proof.Deepen(code.N, Math.Min(ProofNodes, HeadStartNodes), cancellation);
        bool needsImpulses =
            Method is not (DistanceMethod.ShortBlock or DistanceMethod.LongBlock) && proof.Complete < tally.Limit;

        int? amplitude = Method == DistanceMethod.ErrorImpulse ? impulses.SmallestDefeatingAmplitude() : null;
        if (Method is DistanceMethod.ErrorImpulse or DistanceMethod.AllZero)
            impulses.Single();
        else if (needsImpulses)
            impulses.Double();
        if (Method is DistanceMethod.TripleImpulse or DistanceMethod.Combined)
            impulses.Triple();
        Screen(QuickOnes, Method == DistanceMethod.Combined ? ExactEnumeration.NodesPerSecond / 20 : ScreenNodes);
        if (Method == DistanceMethod.Combined)
            Screen(ScreenedOnes, Effort * ExactEnumeration.NodesPerSecond / ImpulseSearch.EffortPerSecond);

        // The proof comes last, as it may take all the time that is left.
        bool cutShort = cancellation.IsCancellationRequested;
        if (CountNodes is long countNodes)
            proof.ProveDistance(countNodes, cancellation);
        else if (ProofNodes > 0)
            proof.Deepen(code.N, ProofNodes, cancellation);
        if (Method is DistanceMethod.ShortBlock or DistanceMethod.LongBlock)
            cutShort = cancellation.IsCancellationRequested && proof.Complete < tally.Lightest;

        words = tally.Words();
        string name =
            (cutShort ? Unfinished : "") + NameOfCounter(proof.Complete >= tally.Lightest, impulses.IsFullRange);
        return tally.ToEstimate(name, proof.Complete) with
        {
            ImpulseEstimate = amplitude,
            ProofNodes = proof.Nodes,
            CostToFinish = proof.Complete < tally.Lightest && proof.Nodes > 0 ? proof.CostToFinish : null,
        };

        void Screen(int ones, long nodes)
        {
            if (nodes <= 0)
                return;
            var screen = new ExactEnumeration(code, tally, Threads) { ShortBlock = false, MaxOnes = ones };
            screen.Pass(tally.Lightest, nodes, cancellation);
        }
    }

    /// <summary>
    /// Tails and fillers leave the impulses no symmetry, though the proof keeps its own, so it often ends before they
    /// would. A shard's one pass needs their bound.
    /// </summary>
    private bool ProofComesFirst(TurboCode code) =>
        Method == DistanceMethod.Exact && Sharing.Shard.Count == 1 && ProofPlan.RingPeriod(code) is not null;

    private bool UsesShortBlockSearch(TurboCode code) =>
        Method switch
        {
            DistanceMethod.ShortBlock => true,
            DistanceMethod.LongBlock => false,
            _ => ExactEnumeration.PrefersShortBlock(code),
        };

    private string NameOfCounter(bool counted, bool fullRange) =>
        Method switch
        {
            DistanceMethod.Exact when counted => Names.Of(Method),
            DistanceMethod.Exact or DistanceMethod.DoubleImpulse => fullRange
                ? Names.Of(DistanceMethod.DoubleImpulse)
                : "guided-double-impulse",
            _ => Names.Of(Method),
        };

    public void Check(TurboCode code)
    {
        if (Terms is < 1 or > MostTerms)
            throw new InvalidInputException($"{Terms} terms of the spectrum is out of range: choose 1 to {MostTerms}.");
        if (Method == DistanceMethod.ShortBlock && code.Constituent.IsDuoBinary)
            throw new InvalidInputException("The short-block method takes binary codes only. Use long-block.");
        if (Method == DistanceMethod.ShortBlock && code.Mother.Length > ExactEnumeration.LongestShortBlock)
        {
            throw new InvalidInputException(
                $"K = {code.Mother.Length} is too long for the short-block method, which takes up to "
                    + $"{ExactEnumeration.LongestShortBlock}. Use long-block."
            );
        }
    }
}
