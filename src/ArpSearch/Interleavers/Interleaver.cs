namespace ArpSearch.Interleavers;

/// <summary>A permutation π of 0…K−1. Interleaved position i takes the bit at natural position π(i).</summary>
public abstract class Interleaver
{
    private protected Interleaver(int[] permutation)
    {
        Forward = permutation;
        Inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
            Inverse[permutation[i]] = i;
        Period = Arithmetic.Divisors(Length).First(CommutesWithShift);
    }

    /// <summary>The number of positions.</summary>
    public int Length => Forward.Length;

    /// <summary>The smallest divisor T of K for which π(i + T) − π(i) mod K does not depend on i.</summary>
    public int Period { get; }

    internal int[] Forward { get; }

    internal int[] Inverse { get; }

    /// <summary>π(i): the natural position read at interleaved position <paramref name="i"/>.</summary>
    public int this[int i] => Forward[i];

    /// <summary>The minimum over i ≠ j of lee(i, j) + lee(π(i), π(j)), lee being distance around the circle.</summary>
    public int Span() => InterleaverSpan.Of(this);

    /// <summary>
    /// The shortest cycle of the graph with edges {j, j+1} and {π(i), π(i+1)}. A doubled edge has length 2.
    /// </summary>
    public int CorrelationGirth() => CorrelationGraph.Girth(this);

    /// <summary>
    /// Every number of parallel windows for which both π and its inverse are contention-free, ascending.
    /// </summary>
    public IReadOnlyList<int> ParallelismDegrees() =>
        [.. Arithmetic.Divisors(Length).Where(degree => Contention.IsFree(this, degree))];

    /// <summary>The parameters as canonical text, from which a design's id derives.</summary>
    internal abstract string Describe();

    private bool CommutesWithShift(int shift)
    {
        int step = Arithmetic.Mod(Forward[shift % Length] - Forward[0], Length);
        for (int i = 1; i < Length; i++)
        {
            if ((Forward[i] + step) % Length != Forward[(i + shift) % Length])
                return false;
        }

        return true;
    }
}
