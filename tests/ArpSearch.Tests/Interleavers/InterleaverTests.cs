namespace ArpSearch.Tests;

public class InterleaverTests
{
    [Fact]
    public void SpanAndGirthEqualTheReferenceOnEveryRow() =>
        Assert.All(Reference.Rows("distances.csv"), row =>
            Assert.Equal(
                (row.Row.Integer("span"), row.Row.Integer("girth")),
                (row.Code.Interleaver.Span(), row.Code.Interleaver.CorrelationGirth())
            )
        );

    [Fact]
    public void SpanAndGirthEqualBruteForce() => Property.Holds(300, random =>
        {
            int k = 4 + random.Next(45);
            Interleaver pi =
                random.Next(4) == 0
                    ? new ExplicitInterleaver(random.Permutation(k))
                    : RandomCodes.Interleaver(random, k);
            int span = (
                from i in Enumerable.Range(0, k)
                from j in Enumerable.Range(0, i)
                select Arithmetic.Lee(i, j, k) + Arithmetic.Lee(pi[i], pi[j], k)
            ).Min();
            Assert.Equal(span, pi.Span());

            // The shortest cycle through an edge is that edge and the shortest way round it.
            (int A, int B)[] edges =
            [
                .. Enumerable.Range(0, k).SelectMany(i => ((int, int)[])[(i, (i + 1) % k), (pi[i], pi[(i + 1) % k])]),
            ];
            int Detour(int without)
            {
                HashSet<int> reached = [edges[without].A];
                int steps = 0;
                for (; !reached.Contains(edges[without].B); steps++)
                {
                    reached.UnionWith([
                        .. edges
                            .Where(
                                (edge, index) =>
                                    index != without && (reached.Contains(edge.A) || reached.Contains(edge.B))
                            )
                            .SelectMany(edge => (int[])[edge.A, edge.B]),
                    ]);
                }

                return steps;
            }

            Assert.Equal(1 + Enumerable.Range(0, edges.Length).Min(Detour), pi.CorrelationGirth());
        });

    [Fact]
    public void ShiftsMayRepeatIfTheLayersDoNotCollide()
    {
        var arp = new ArpInterleaver(20, 7, [3, 3, 11, 15]);
        Assert.Equal([3, 10, 5, 16, 11], Enumerable.Range(0, 5).Select(i => arp[i]));
        Assert.Contains(
            "layers 1 and 2",
            Assert.Throws<InvalidInputException>(() => new ArpInterleaver(20, 7, [3, 3, 12, 15])).Message
        );
    }

    [Fact]
    public void ContentionIsTestedRatherThanAssumed()
    {
        // Windows of 2: positions 0 and 2 reach for 0 and 1, which share a bank.
        Assert.Equal([1, 4], new ExplicitInterleaver([0, 2, 1, 3]).ParallelismDegrees());
        Assert.Superset(
            new HashSet<int> { 2, 4, 47, 94, 188 },
            Reference.Published(1504, "2/3").Interleaver.ParallelismDegrees().ToHashSet()
        );
    }

    [Fact]
    public void EveryLteInterleaverIsContentionFreeAndHasAnArpForm()
    {
        Assert.Equal(220, LteInterleavers.Sizes.Count);
        Assert.All(LteInterleavers.Sizes.Select(LteInterleavers.For), qpp =>
        {
            Assert.Equal(Arithmetic.Divisors(qpp.Length), qpp.ParallelismDegrees());
            if (qpp.Period <= Limits.MaxPeriod)
                Assert.Equal(qpp.Forward, qpp.ToArp().Forward);
        });
    }
}
