using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ArpSearch.Search;

/// <summary>
/// How strongly one decoder ties the errors of two ones together: the sum over the events through both. It is a
/// symmetric band matrix on the ring of all ones, numbered as in <see cref="EventSums"/>, scaled to at most 1.
/// </summary>
internal sealed class Ties
{
    private const int LongestReach = 100;

    // Weaker ties are left out, which also keeps their products from underflowing.
    private const double Weakest = 1e-5;

    private readonly int ones,
        size,
        behind;

    // By class of a one: its ties to the ones from `behind` before its step on.
    private readonly float[][] rows;

    /// <param name="events">The encoder's events.</param>
    /// <param name="steps">The length of its trellis.</param>
    /// <param name="withData">Whether the ties include the systematic bits of their two ones.</param>
    public Ties(EventSums events, int steps, bool withData)
    {
        (ones, size) = (events.Ones, steps * events.Ones);
        double Data(int first, int later) =>
            withData ? events.Data(first) * events.Data(first - (first % ones) + later) : 1;
        double[][] pairs =
        [
            .. Enumerable
                .Range(0, events.Classes)
                .Select(first =>
                    events
                        .OfPairs(first, Math.Min(steps - 1, LongestReach))
                        .Select((sum, later) => sum * Data(first, later))
                        .ToArray()
                ),
        ];
        Scale = Math.Max(pairs.Max(sums => sums.Max()), 1e-100);
        int reach = pairs.Max(sums => Array.FindLastIndex(sums, sum => sum > Weakest * Scale)) / ones;
        behind = ones * Math.Min(reach, steps / 2);
        rows = [.. pairs.Select(_ => new float[Math.Min(size, ones * ((2 * reach) + 1))])];
        for (int first = 0; first < pairs.Length; first++)
        {
            for (int later = ones; later < pairs[first].Length; later++)
            {
                float tie = (float)(pairs[first][later] / Scale);
                if (tie <= Weakest)
                    continue;
                int second = first - (first % ones) + later;
                rows[first][(behind + later) % size] += tie;
                rows[second % rows.Length][(behind + first - second + (second % ones) + size) % size] += tie;
            }
        }
    }

    /// <summary>What the entries must be multiplied by.</summary>
    public double Scale { get; }

    /// <summary>A one's ties, and the one that the first of them leads to. They may run on past the ring's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (float[] Row, int First) Of(int one)
    {
        int first = one - (one % ones) - behind;
        return (rows[one % rows.Length], first < 0 ? first + size : first);
    }

    /// <summary>Adds a multiple of a one's ties to a vector that is twice as long as the ring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(float[] sums, int one, float factor)
    {
        (float[] row, int first) = Of(one);
        Span<float> band = sums.AsSpan(first, row.Length);
        TensorPrimitives.MultiplyAdd(row, factor, band, band);
    }

    /// <summary>Clears the part of such a vector that is used.</summary>
    public void Clear(float[] sums) => Array.Clear(sums, 0, size + rows[0].Length);

    /// <summary>Wraps what ran past the ring's end around to its start.</summary>
    public void Wrap(float[] sums)
    {
        Span<float> start = sums.AsSpan(0, rows[0].Length);
        TensorPrimitives.Add(start, sums.AsSpan(size, start.Length), start);
    }
}
