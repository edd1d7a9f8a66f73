using System.Runtime.CompilerServices;

namespace ArpSearch.Interleavers;

/// <summary>
/// The graph on the K information bits that joins neighbours in either order. Its short cycles feed a decoder's output
/// back to its input. One instance serves many searches on one thread.
/// </summary>
internal sealed class CorrelationGraph(int k)
{
    /// <summary>Marks a position that a partial interleaver has not placed.</summary>
    public const int Unplaced = -1;

    private readonly int[] depth = new int[k];
    private readonly int[] queue = new int[k];
    private readonly byte[] arrivedBy = new byte[k];

    public static int Girth(Interleaver interleaver)
    {
        var graph = new CorrelationGraph(interleaver.Length);
        int best = interleaver.Length;
        for (int root = 0; root < interleaver.Period; root++)
            best = graph.ShortestCycle(interleaver.Forward, interleaver.Inverse, root, best);
        return best;
    }

    /// <summary>
    /// A length between the girth and that of the shortest cycle through <paramref name="root"/>, or
    /// <paramref name="limit"/> if that is less. Edges to unplaced positions of the interleaved order are left out.
    /// </summary>
    public int ShortestCycle(int[] forward, int[] inverse, int root, int limit)
    {
        int tail = 0;
        queue[tail++] = root;
        depth[root] = 1;
        arrivedBy[root] = byte.MaxValue;
        for (int head = 0; head < tail && (2 * depth[queue[head]]) - 1 < limit; head++)
        {
            int vertex = queue[head];
            for (int edge = 0; edge < 4; edge++)
            {
                // Edges 0 and 1 step along the natural order, 2 and 3 along the interleaved; edge ^ 1 leads back.
                int from = edge < 2 ? vertex : inverse[vertex];
                if ((edge ^ 1) == arrivedBy[vertex] || from == Unplaced)
                    continue;
                int to = (edge & 1) == 0 ? After(from) : Before(from);
                int neighbour = edge < 2 ? to : forward[to];
                if (neighbour == Unplaced)
                    continue;
                if (depth[neighbour] != 0)
                {
                    limit = Math.Min(limit, depth[vertex] + depth[neighbour] - 1);
                    continue;
                }

                depth[neighbour] = depth[vertex] + 1;
                arrivedBy[neighbour] = (byte)edge;
                queue[tail++] = neighbour;
            }
        }

        foreach (int vertex in queue.AsSpan(0, tail))
            depth[vertex] = 0;
        return limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After(int position) => position + 1 == k ? 0 : position + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Before(int position) => position == 0 ? k - 1 : position - 1;
}
