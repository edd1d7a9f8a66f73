using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// Measures the finalists again with the strongest method, since a search favours the designs whose light words it
/// missed.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="effort">Core-seconds for all finalists together.</param>
internal sealed class FinalistCheck(SearchSpace space, double effort)
{
    // The first round's effort against the nominal one, and the part of the time that is kept for the leader's proof.
    private const double TrialShare = 0.06;
    private const double ProofShare = 0.3;

    private readonly int threads = Limits.Threads(space.Options.Threads);

    /// <summary>
    /// For distance it returns them best first. Against the clock, a short round shows what a unit of effort costs for these codes on
    /// this machine, and sets the effort of a second. So all finalists are measured alike, rather than the first
    /// thoroughly and the last not at all.
    /// </summary>
    public Candidate[] Run(IReadOnlyList<Candidate> finalists, CancellationToken cancellation)
    {
        finalists = Workers.Map(finalists, threads, finalist => WithSomeDistance(space, finalist));

        // Each of the four searches gets a like part; the double impulse and the proof need theirs least often.
        double each = effort / Math.Max(1, finalists.Count * space.Rates.Count) / 3.5;
        if (space.Time is null)
            return Round(finalists, each, Math.Max(each, 0.1), cancellation);
        var clock = Stopwatch.StartNew();
        double allowed = 0.3 + (effort / threads);
        double trial = TrialShare * each;
        using CancellationTokenSource deadline = Deadline.After(TimeSpan.FromSeconds(allowed), cancellation);
        Candidate[] measured = Round(finalists, trial, trial, deadline.Token);
        double full = Math.Min(2 * each, trial * (((1 - ProofShare) * allowed / clock.Elapsed.TotalSeconds) - 1));
        if (full > 1.5 * trial)
            measured = Round(measured, full, full, deadline.Token);

        // A proof can show lighter words, or more of them, and so hand the lead to another.
        while (!deadline.IsCancellationRequested)
        {
            int next = Array.FindIndex(measured, finalist => !IsCounted(finalist));
            if (next < 0)
                break;
            measured[next] = Prove(measured[next], allowed - clock.Elapsed.TotalSeconds, deadline.Token);
            measured = Sorted(measured);
        }

        return measured;
    }

    /// <summary>Single impulses always finish, so that even an interrupted search has a word to show.</summary>
    public static Candidate WithSomeDistance(SearchSpace space, Candidate candidate) =>
        candidate.Distances.Length > 0
            ? candidate
            : candidate.WithDistances(space, new(DistanceMethod.AllZero) { Effort = 0 }, default);

    private static bool IsCounted(Candidate finalist) =>
        finalist.Distances.All(distance => distance.Spectrum[0].IsExact);

    private Candidate[] Sorted(Candidate[] finalists) =>
        space.DesignsForBler ? finalists : [.. Standings.Order(space, finalists)];

    private Candidate[] Round(
        IReadOnlyList<Candidate> finalists,
        double impulseSeconds,
        double proofSeconds,
        CancellationToken cancellation
    )
    {
        var strongest = new DistanceAnalysis(DistanceMethod.Combined)
        {
            Terms = space.DesignsForBler || space.Length > TrialRunner.ProvenUpTo ? 3 : 1,
            Effort = (long)(impulseSeconds * ImpulseSearch.EffortPerSecond),
            ProofNodes = 1 + (long)(proofSeconds * ExactEnumeration.NodesPerSecond),
        };
        return Sorted(Workers.Map(finalists, threads, Remeasure));

        Candidate Remeasure(Candidate finalist)
        {
            if (cancellation.IsCancellationRequested || (IsCounted(finalist) && strongest.Terms == 1))
                return finalist;
            Candidate measured = finalist.WithDistances(space, strongest, cancellation);
            return Tightened(measured, finalist.Distances);
        }
    }

    /// <summary>Searches exhaustively on all threads. The rates that are still open share the time.</summary>
    private Candidate Prove(Candidate finalist, double seconds, CancellationToken cancellation)
    {
        int open = finalist.Distances.Count(distance => !distance.Spectrum[0].IsExact);
        var proof = new DistanceAnalysis(DistanceMethod.Exact)
        {
            Threads = threads,
            Effort = 0,
            KnownWords = finalist.Words,
        };
        return Tightened(finalist, [.. finalist.Codes(space).Zip(finalist.Distances, ProveRate)]);

        DistanceEstimate ProveRate(TurboCode code, DistanceEstimate known)
        {
            if (known.Spectrum[0].IsExact)
                return known;
            var time = TimeSpan.FromSeconds(0.01 + Math.Max(0, seconds / open));
            using CancellationTokenSource share = Deadline.After(time, cancellation);
            return proof.Run(code, share.Token);
        }
    }

    private Candidate Tightened(Candidate candidate, DistanceEstimate[] others)
    {
        DistanceEstimate[] distances = [.. candidate.Distances.Zip(others, (one, other) => one.Tightened(other))];
        return candidate with { Distances = distances, Score = DistanceScore.Of(distances, space.MinDistance) };
    }
}
