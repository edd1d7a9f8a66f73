using System.Numerics;
using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>Sorts the last populations of an estimator's rounds, as far as they ended at the same SNR.</summary>
/// <param name="unmapped">The code as its user knows it.</param>
/// <param name="settings">The link and the threads.</param>
internal sealed class FailureTally(TurboCode unmapped, SimulationSettings settings)
{
    private const int Count = Particles.Count;
    private const int PositionsNamed = 8;

    // Shares need no more, and a night has thousands.
    private const int MostRounds = 4;

    private readonly List<SortedFailure[]> rounds = [];
    private readonly TrapNames names = new(unmapped, settings);
    private BlerEstimate? last;

    /// <summary>Adds a round that has ended at a point. Its particles count by its size.</summary>
    public void Add(TurboCode code, Splitting splitting, BlerEstimate point, double size, ParticleWorkers workers)
    {
        (Particles Group, double Mass)[] groups =
        [
            .. splitting.Populations.SelectMany(population =>
                population.Groups.Select(group => (group, population.Mass))
            ),
        ];
        var sorted = new SortedFailure[groups.Length][];
        int period = code.RingPeriod();
        workers.Run([.. groups.Index()], splitting.EbN0Db, (decoder, job) =>
            sorted[job.Index] = Sort(code, period, decoder, job.Item.Group, splitting, size * job.Item.Mass)
        );
        if (last?.EbN0Db != point.EbN0Db)
            rounds.Clear();
        last = point;
        rounds.Add([.. sorted.SelectMany(group => group)]);
        rounds.RemoveRange(0, Math.Max(0, rounds.Count - MostRounds));
        names.KeepWitnesses(
            code,
            point.EbN0Db,
            All(),
            [.. sorted.Zip(groups).SelectMany(pair => pair.First.Select(failure => (failure, pair.Second.Group)))]
        );
    }

    /// <summary>Null if no round has ended.</summary>
    public FailureAnalysis? Analysis()
    {
        List<SortedFailure> all = All();
        double total = all.Sum(failure => failure.Weight);
        double Share(FailureKind kind) =>
            all.Where(failure => failure.Kind == kind).Sum(failure => failure.Weight) / total;
        IEnumerable<(int Position, double Share)> positions = all.SelectMany(failure =>
                failure.Wrong.Select(position => (position, failure))
            )
            .GroupBy(
                entry => unmapped.MessageIndex(entry.position) % unmapped.SymmetryPeriod,
                (position, same) =>
                    (position, same.Sum(entry => entry.failure.Weight / entry.failure.Wrong.Length) / total)
            );
        return last is not BlerEstimate point
            ? null
            : new FailureAnalysis(() => names.Confirmed(point, all))
            {
                EbN0Db = point.EbN0Db,
                Codewords = Share(FailureKind.Codeword),
                NearCodewords = Share(FailureKind.NearCodeword),
                NotConverged = Share(FailureKind.NotConverged),
                Period = Math.Min(unmapped.SymmetryPeriod, unmapped.K),
                WeakestPositions = [.. positions.OrderBy(entry => (-entry.Share, entry.Position)).Take(PositionsNamed)],
            };
    }

    private List<SortedFailure> All() => [.. rounds.SelectMany(round => round)];

    private static SortedFailure[] Sort(
        TurboCode code,
        int period,
        ParticleDecoder decoder,
        Particles group,
        Splitting splitting,
        double mass
    )
    {
        uint[] wrongAtFirst = new uint[code.Mother.Length];
        Failure[] failures = decoder.Failures(group, wrongAtFirst);
        (long Sum, long Magnitudes)[] margins = Margins(code, decoder, group);
        uint disagree = wrongAtFirst.Zip(decoder.Wrong, (first, last) => first ^ last).Aggregate((a, b) => a | b);
        int few = Math.Min(FailureAnalysis.FewBits, code.K / 8);
        ulong Key(int[] bits) => CyclicShifts.Key(bits, period, code.Mother.Length);
        SortedFailure Sorted(Failure failure)
        {
            FailureKind kind =
                margins[failure.Lane].Sum <= 0 ? FailureKind.Codeword
                : failure.Wrong.Length <= few ? FailureKind.NearCodeword
                : FailureKind.NotConverged;

            // A failure that no listed trap answers for is known by the bits that both decoders get wrong.
            int[] shared = [.. failure.Wrong.Where(position => ((wrongAtFirst[position] >> failure.Lane) & 1) != 0)];
            int[]? core = splitting.Sampler?.Match(failure).Trap?.Core
                ?? (
                    kind == FailureKind.NotConverged ? null
                    : shared.Length > 1 ? shared
                    : failure.Wrong
                );
            return new(failure.Lane, failure.Wrong, kind, mass / splitting.Balance.Boost(failure.Wrong.Length))
            {
                Core = core is null ? null : Key(core),
                Pattern = Key(failure.Wrong),
                // At the edge of a tail-biting trellis both can also agree on bits whose word is far from the frame.
                IsCodeword =
                    ((disagree >> failure.Lane) & 1) == 0
                    && 2 * margins[failure.Lane].Sum < margins[failure.Lane].Magnitudes,
            };
        }

        return [.. failures.Select(Sorted)];
    }

    /// <summary>By particle: the LLRs of the bits in which the word of the decoded message differs from the one sent. Their
    /// sum says how much better the one sent fits.</summary>
    private static (long Sum, long Magnitudes)[] Margins(TurboCode code, ParticleDecoder decoder, Particles group)
    {
        // The code is linear, so the wrong bits encode to the difference between the two words.
        uint[] difference = new uint[code.Mother.Size];
        decoder.Wrong.CopyTo(difference, 0);
        new BitSlicedEncoder(code).Encode(difference);
        var margins = new (long Sum, long Magnitudes)[Count];
        for (int i = 0; i < code.N; i++)
        {
            for (uint lanes = difference[code.SentBits[i]]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                int llr = group.Aligned(decoder.Llrs[(i * Count) + lane], code.SentBits[i], lane);
                margins[lane] = (margins[lane].Sum + llr, margins[lane].Magnitudes + Math.Abs(llr));
            }
        }

        return margins;
    }
}
