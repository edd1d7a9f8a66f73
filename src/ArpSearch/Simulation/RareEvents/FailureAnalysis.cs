using System.Numerics;
using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>How a decoder fails at one SNR. The three shares add up to 1, and are estimates.</summary>
public sealed record FailureAnalysis
{
    /// <summary>The most wrong bits of a near-codeword; on short blocks, an eighth of the block.</summary>
    public const int FewBits = 12;

    private const int Count = Particles.Count;
    private const int PositionsNamed = 8;

    private FailureAnalysis() { }

    /// <summary>The SNR.</summary>
    public double EbN0Db { get; private init; }

    /// <summary>
    /// The decoder ends on a codeword that is at least as likely as the one sent. Only a better spectrum helps.
    /// </summary>
    public double Codewords { get; private init; }

    /// <summary>
    /// A few bits are wrong, and their codeword is less likely than the one sent: the decoder is trapped.
    /// </summary>
    public double NearCodewords { get; private init; }

    /// <summary>Many bits are wrong: the decoder did not converge.</summary>
    public double NotConverged { get; private init; }

    /// <summary>Positions that lie this far apart fail alike, by the code's symmetry, and are counted as one.</summary>
    public int Period { get; private init; }

    /// <summary>
    /// The message positions most often wrong. Each failure spreads an equal weight over its wrong bits.
    /// </summary>
    public IReadOnlyList<(int Position, double Share)> WeakestPositions { get; private init; } = [];

    internal static FailureAnalysis Of(TurboCode code, Splitting splitting, ParticleWorkers workers)
    {
        (Particles Group, double Mass)[] groups =
        [
            .. splitting.Populations.SelectMany(population =>
                population.Groups.Select(group => (group, population.Mass))
            ),
        ];
        var tallies = new Tally[groups.Length];
        workers.Run([.. groups.Index()], splitting.EbN0Db, (decoder, job) =>
        {
            double[] weights =
            [
                .. decoder.Decode(job.Item.Group).Select(wrong => job.Item.Mass / splitting.Balance.Boost(wrong)),
            ];
            tallies[job.Index] = Examine(code, decoder, job.Item.Group, weights);
        });
        double total = tallies.Sum(tally => tally.Kinds.Sum());
        double Share(int kind) => tallies.Sum(tally => tally.Kinds[kind]) / total;
        IEnumerable<(int Position, double Share)> positions = tallies
            .SelectMany(tally => tally.Positions)
            .GroupBy(entry => entry.Key, (position, same) => (position, same.Sum(entry => entry.Value) / total));
        return new FailureAnalysis
        {
            EbN0Db = splitting.EbN0Db,
            Codewords = Share(0),
            NearCodewords = Share(1),
            NotConverged = Share(2),
            Period = Math.Min(code.SymmetryPeriod, code.K),
            WeakestPositions = [.. positions.OrderBy(entry => (-entry.Share, entry.Position)).Take(PositionsNamed)],
        };
    }

    /// <summary>Sorts the group that the decoder has just decoded.</summary>
    private static Tally Examine(TurboCode code, ParticleDecoder decoder, Particles group, double[] weights)
    {
        // The code is linear, so the wrong bits encode to the difference between the decoded word and the one sent.
        uint[] difference = new uint[code.Mother.Size];
        decoder.Wrong.CopyTo(difference, 0);
        new BitSlicedEncoder(code).Encode(difference);
        long[] margins = new long[Count];
        for (int i = 0; i < code.N; i++)
        {
            for (uint lanes = difference[code.SentBits[i]]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                margins[lane] += group.Aligned(decoder.Llrs[(i * Count) + lane], code.SentBits[i], lane);
            }
        }

        var tally = new Tally(new double[3], []);
        int few = Math.Min(FewBits, code.K / 8);
        for (int lane = 0; lane < Count; lane++)
        {
            tally.Kinds[
                margins[lane] <= 0 ? 0
                : group.WrongBits[lane] <= few ? 1
                : 2
            ] += weights[lane];
        }
        foreach ((int index, int position) in code.MessagePositions.Index())
        {
            int place = index % code.SymmetryPeriod;
            for (uint lanes = decoder.Wrong[position]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                tally.Positions[place] =
                    tally.Positions.GetValueOrDefault(place) + (weights[lane] / group.WrongBits[lane]);
            }
        }

        return tally;
    }

    private sealed record Tally(double[] Kinds, Dictionary<int, double> Positions);
}
