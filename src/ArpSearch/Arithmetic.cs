using MathNet.Numerics;

namespace ArpSearch;

/// <summary>Integer arithmetic on a circle.</summary>
internal static class Arithmetic
{
    public static int Gcd(long a, long b) => (int)Euclid.GreatestCommonDivisor(a, b);

    public static int Lcm(int a, int b) => (int)Euclid.LeastCommonMultiple(a, b);

    public static int Mod(long value, int modulus) => (int)Euclid.Modulus(value, modulus);

    /// <summary>The distance between two points of a circle of the given length.</summary>
    public static int Lee(int a, int b, int length)
    {
        int distance = Math.Abs(a - b);
        return Math.Min(distance, length - distance);
    }

    public static int ReverseBits(int value, int bits) =>
        Enumerable.Range(0, bits).Sum(bit => ((value >> bit) & 1) << (bits - 1 - bit));

    public static IEnumerable<int> Divisors(int n) => Enumerable.Range(1, n).Where(d => n % d == 0);

    /// <summary>
    /// The nearest acceptable values below and above <paramref name="value"/>, as text for an error message.
    /// </summary>
    public static string Nearest(int value, int min, int max, Func<int, bool> acceptable)
    {
        IEnumerable<int> range = Enumerable.Range(min, max - min + 1);
        IEnumerable<int> below = range.Where(v => v < value && acceptable(v)).TakeLast(1);
        IEnumerable<int> above = range.Where(v => v > value && acceptable(v)).Take(1);
        return string.Join(" or ", below.Concat(above));
    }
}
