namespace ArpSearch;

/// <summary>The sizes beyond which input is refused.</summary>
internal static class Limits
{
    public const int MinLength = 4;
    public const int MaxLength = 65_536;
    public const int MaxSentBits = 16 * MaxLength;
    public const int MaxPeriod = 64;
    public const int MaxParities = 6;
    public const int MaxIterations = 256;
    public const int MaxThreads = 1024;

    public static void CheckLength(long k)
    {
        if (k is < MinLength or > MaxLength)
        {
            throw new InvalidInputException(
                $"K = {k} is out of range: choose a block length from {MinLength} to {MaxLength}."
            );
        }
    }

    /// <summary>The value, if it is in range.</summary>
    public static T InRange<T>(string what, T value, T least, T most)
        where T : IComparable<T> =>
        value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
            ? value
            : throw new InvalidInputException($"{what} = {value} is out of range: choose {least} to {most}.");

    public static int CheckSentBits(int length) =>
        length is >= 1 and <= MaxSentBits
            ? length
            : throw new InvalidInputException(
                $"A codeword length of {length} is out of range: choose 1 to {MaxSentBits}."
            );

    /// <summary>Refuses a period (Q, or the length of a mask) that is too long or does not divide K.</summary>
    public static void CheckPeriod(string name, int period, int k)
    {
        if (period is < 1 or > MaxPeriod)
        {
            throw new InvalidInputException(
                $"{name} = {period} is out of range: choose a divisor of K from 1 to {MaxPeriod}."
            );
        }

        if (k % period == 0)
            return;
        string periods = Arithmetic.Nearest(period, 1, MaxPeriod, q => k % q == 0);

        // No multiple of 7 is suggested needlessly, since the usual feedback cannot tail-bite there.
        string lengths = Arithmetic.Nearest(k, MinLength, MaxLength, n =>
            n % period == 0 && (n % 7 != 0 || period % 7 == 0)
        );
        throw new InvalidInputException(
            $"{name} = {period} does not divide K = {k}. The nearest that do: {periods}. "
                + $"Or keep it and use K = {lengths}."
        );
    }

    /// <summary>
    /// The number of worker threads to use when <paramref name="threads"/> were asked for; 0 means every core.
    /// </summary>
    public static int Threads(int threads) =>
        threads switch
        {
            0 => Environment.ProcessorCount,
            > 0 and <= MaxThreads => threads,
            _ => throw new InvalidInputException(
                $"{threads} threads is out of range: choose 1 to {MaxThreads}, or leave it out to use every core."
            ),
        };
}
