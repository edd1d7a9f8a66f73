namespace ArpSearch.Interleavers;

/// <summary>The quadratic permutation polynomial π(i) = (f1·i + f2·i²) mod K.</summary>
public sealed class QppInterleaver : Interleaver
{
    /// <summary>Builds the interleaver.</summary>
    /// <exception cref="InvalidInputException">The polynomial is no permutation.</exception>
    public QppInterleaver(int k, int f1, int f2)
        : base(Permutation(k, f1, f2))
    {
        F1 = Arithmetic.Mod(f1, k);
        F2 = Arithmetic.Mod(f2, k);
    }

    /// <summary>The linear coefficient.</summary>
    public int F1 { get; }

    /// <summary>The quadratic coefficient.</summary>
    public int F2 { get; }

    /// <summary>The same permutation as an ARP: its Q is the polynomial's period.</summary>
    /// <exception cref="InvalidInputException">The period is above the limit on Q.</exception>
    public ArpInterleaver ToArp()
    {
        int stride = Period == Length ? F1 : this[Period] / Period;
        int p = Enumerable
            .Range(0, Length)
            .Select(turn => stride + (turn * (Length / Period)))
            .Prepend(F1)
            .First(step => Arithmetic.Gcd(step, Length) == 1 && (long)step * Period % Length == this[Period % Length]);
        int Shift(int layer) => Arithmetic.Mod(this[layer] - ((long)p * layer), Length);
        return new ArpInterleaver(Length, p, [.. Enumerable.Range(0, Period).Select(Shift)]);
    }

    internal override string Describe() => $"qpp {Length} {F1} {F2}";

    private static int[] Permutation(int k, int f1, int f2)
    {
        Limits.CheckLength(k);
        long linear = Arithmetic.Mod(f1, k);
        long quadratic = Arithmetic.Mod(f2, k);
        int[] permutation = [.. Enumerable.Range(0, k).Select(i => (int)((linear + (quadratic * i)) * i % k))];
        return ExplicitInterleaver.FirstRepeat(permutation) is (int first, int second)
            ? throw new InvalidInputException(
                $"The QPP f1 = {f1}, f2 = {f2} is no permutation of K = {k}: "
                    + $"positions {first} and {second} both give {permutation[first]}. "
                    + "Take f1 coprime to K and f2 a multiple of every prime factor of K."
            )
            : permutation;
    }
}
