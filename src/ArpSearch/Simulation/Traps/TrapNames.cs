using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>Names the leading traps among sorted failures, each by a frame on which the plain decoder fails too.</summary>
/// <param name="unmapped">The code as its user knows it.</param>
/// <param name="settings">The link and the threads.</param>
internal sealed class TrapNames(TurboCode unmapped, SimulationSettings settings)
{
    private const int MostNamed = 12;
    private const double LeastShare = 0.005;

    // Rounding decides some frames, so that floating point gets them right.
    private const int CandidatesOfATrap = 5;

    private readonly Dictionary<ulong, Candidate[]> candidates = [];

    /// <summary>Takes frames of the leading traps from a round, while it still has them.</summary>
    /// <param name="code">The code, with its bits in the order in which the mapper takes them.</param>
    /// <param name="ebN0Db">The round's last SNR.</param>
    /// <param name="all">The failures of all rounds.</param>
    /// <param name="latest">Those of this one, with their groups.</param>
    public void KeepWitnesses(
        TurboCode code,
        double ebN0Db,
        List<SortedFailure> all,
        (SortedFailure Failure, Particles Group)[] latest
    )
    {
        var transmitter = new Transmitter(code, ebN0Db, settings);
        short[] llrs = new short[code.N * Particles.Count];
        float[] OfZeroWord(Particles group, int lane)
        {
            transmitter.Send(group.Words, group.Noise, llrs);
            float[] sums = new float[code.Mother.Size];
            foreach ((int index, int bit) in code.SentBits.Index())
                sums[bit] += group.Aligned(llrs[(index * Particles.Count) + lane], bit, lane) / transmitter.Gain;
            return [.. unmapped.SentBits.Select(bit => sums[bit] / code.TimesSent[bit])];
        }

        var byCore = latest.ToLookup(entry => entry.Failure.Core);
        foreach ((ulong core, _) in Leading(all).Where(trap => byCore.Contains(trap.Core)))
        {
            // The commonest wrong bits come first, and a whole codeword before its parts.
            var patterns = byCore[core]
                .GroupBy(entry => (entry.Failure.Pattern, entry.Failure.IsCodeword))
                .OrderByDescending(same => (same.Key.IsCodeword ? 10 : 1) * same.Sum(entry => entry.Failure.Weight));
            candidates[core] =
            [
                .. patterns
                    .SelectMany(same => same.DistinctBy(entry => entry.Group).Take(CandidatesOfATrap - 2))
                    .Take(CandidatesOfATrap)
                    .Select(entry => new Candidate(entry.Failure, OfZeroWord(entry.Group, entry.Failure.Lane))),
            ];
        }
    }

    /// <summary>The leading traps that have a witness. Those that end on the same bits are one.</summary>
    public IReadOnlyList<Trap> Confirmed(BlerEstimate point, List<SortedFailure> all) =>
        [
            .. Workers
                .Map([.. Leading(all)], settings.Threads, trap => (trap.Core, trap.Share, Witness: Confirm(trap.Core)))
                .Where(trap => trap.Witness is not null)
                .GroupBy(
                    trap => trap.Witness!.Failure.Pattern,
                    (_, same) =>
                        new Trap
                        {
                            Bits = [.. same.First().Witness!.Failure.Wrong.Select(unmapped.MessageIndex)],
                            IsCodeword = same.First().Witness!.Failure.IsCodeword,
                            Witness = same.First().Witness!.Llrs,
                            Key = (long)same.First().Core,
                            Share = same.Sum(trap => trap.Share),
                            Point = point,
                        }
                )
                .OrderByDescending(trap => trap.Share),
        ];

    private static IEnumerable<(ulong Core, double Share)> Leading(List<SortedFailure> all)
    {
        double total = all.Sum(failure => failure.Weight);
        return all.Where(failure => failure.Core is not null)
            .GroupBy(
                failure => failure.Core!.Value,
                (core, same) => (Core: core, Share: same.Sum(failure => failure.Weight) / total)
            )
            .OrderByDescending(trap => trap.Share)
            .TakeWhile(trap => trap.Share >= LeastShare)
            .Take(MostNamed);
    }

    private Candidate? Confirm(ulong core)
    {
        var decoder = new ReferenceDecoder(unmapped, settings.Link);
        bool Fails(Candidate candidate)
        {
            float[] posterior = decoder.Decode(candidate.Llrs).ToArray();
            return unmapped
                .MessagePositions.Where(position => posterior[position] < 0)
                .SequenceEqual(candidate.Failure.Wrong);
        }

        return candidates.GetValueOrDefault(core)?.FirstOrDefault(Fails);
    }

    private sealed record Candidate(SortedFailure Failure, float[] Llrs);
}
