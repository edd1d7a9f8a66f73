using System.Numerics;

namespace ArpSearch.Codes;

/// <summary>
/// A recursive systematic convolutional code of 4, 8 or 16 states. Polynomials are octal with the most significant bit
/// for D⁰, so 13 is 1 + D² + D³. The newest register is the state's most significant bit.
/// </summary>
public sealed class ConstituentCode
{
    private readonly int feedback;
    private readonly int[] feedforward;

    private ConstituentCode(int feedback, int[] feedforward)
    {
        this.feedback = feedback;
        this.feedforward = feedforward;
        Memory = BitOperations.Log2((uint)feedback);
        for (int state = Next(0, 1); ; state = Next(state, 0))
        {
            CyclePeriod++;
            if (Next(state, 0) == Next(0, 1))
                break;
        }
    }

    /// <summary>The code of LTE: feedback 13, feedforward 15.</summary>
    public static ConstituentCode Default { get; } = Parse("13", "15");

    /// <summary>The feedback polynomial, in octal.</summary>
    public string Feedback => Convert.ToString(feedback, 8);

    /// <summary>One polynomial for each parity, in octal.</summary>
    public IReadOnlyList<string> Feedforward => [.. feedforward.Select(polynomial => Convert.ToString(polynomial, 8))];

    /// <summary>The number of registers.</summary>
    public int Memory { get; }

    internal int States => 1 << Memory;

    internal int Parities => feedforward.Length;

    /// <summary>The period of the impulse response: 7 for feedback 13.</summary>
    internal int CyclePeriod { get; }

    /// <summary>Reads a feedback polynomial and one to six feedforward polynomials, which may repeat.</summary>
    /// <exception cref="InvalidInputException">
    /// A polynomial is not octal, or does not fit the feedback's degree.
    /// </exception>
    public static ConstituentCode Parse(string feedback, params IReadOnlyList<string> feedforward)
    {
        ArgumentNullException.ThrowIfNull(feedback);
        ArgumentNullException.ThrowIfNull(feedforward);
        int recursive = Octal(feedback);
        if (recursive is < 5 or > 31 || recursive % 2 == 0)
        {
            throw new InvalidInputException(
                $"The feedback polynomial {feedback} must be odd and have degree 2 to 4 (octal 5 to 37). "
                    + "Usual ones are 7, 13 and 23."
            );
        }

        if (feedforward.Count is < 1 or > Limits.MaxParities)
        {
            throw new InvalidInputException(
                $"{feedforward.Count} feedforward polynomials were given: give 1 to {Limits.MaxParities}."
            );
        }

        int lowest = 1 << BitOperations.Log2((uint)recursive);
        if (feedforward.FirstOrDefault(text => Octal(text) / lowest != 1) is { } misfit)
        {
            throw new InvalidInputException(
                $"The feedforward polynomial {misfit} must have as many binary digits as the feedback "
                    + $"{feedback}, the first being D⁰. "
                    + $"Choose from octal {Convert.ToString(lowest, 8)} to {Convert.ToString((2 * lowest) - 1, 8)}."
            );
        }

        return new ConstituentCode(recursive, [.. feedforward.Select(Octal)]);
    }

    /// <summary>
    /// The state in which a tail-biting encoder starts and ends, given the state in which a block of
    /// <paramref name="k"/> bits ends when it starts from 0.
    /// </summary>
    /// <exception cref="InvalidInputException">The length admits no tail-biting.</exception>
    public int CirculationState(int k, int finalStateFromZero)
    {
        CheckTailBiting(k);
        return Enumerable.Range(0, States).First(start => (Coast(start, k) ^ finalStateFromZero) == start);
    }

    /// <summary>Circulation states are unique unless some non-zero state returns to itself after K zeros.</summary>
    internal bool CanTailBite(int k) => Enumerable.Range(1, States - 1).All(state => Coast(state, k) != state);

    /// <summary>
    /// The lengths that it suggests in place of <paramref name="k"/> are multiples of <paramref name="period"/>, and
    /// among <paramref name="sizes"/> if given.
    /// </summary>
    internal void CheckTailBiting(int k, int period = 1, IReadOnlyList<int>? sizes = null)
    {
        if (CanTailBite(k))
            return;
        int cycle = Arithmetic.Divisors(k).First(d => !CanTailBite(d));
        bool Fits(int length) => length % period == 0 && CanTailBite(length) && sizes?.Contains(length) != false;

        string wayOut;
        if (cycle == 1)
            wayOut = "Choose a feedback polynomial with an odd number of terms";
        else if (!CanTailBite(period))
            wayOut = $"Choose a K and a period that {cycle} does not divide";
        else
            wayOut = $"Use K = {Arithmetic.Nearest(k, Limits.MinLength, Limits.MaxLength, Fits)}";
        throw new InvalidInputException(
            $"K = {k} is a multiple of {cycle}, so feedback {Feedback} has no circulation state and "
                + "tail-biting is impossible. "
                + $"{wayOut}, or the termination lte."
        );
    }

    internal int Next(int state, int input) => Register(state, input) >> 1;

    /// <summary>The bits of one branch: the input in bit 0, then parity j in bit j + 1.</summary>
    internal int Label(int state, int input)
    {
        int label = input;
        int register = Register(state, input);
        for (int j = 0; j < feedforward.Length; j++)
            label |= (BitOperations.PopCount((uint)(register & feedforward[j])) & 1) << (j + 1);
        return label;
    }

    /// <summary>The input that shifts a zero into the register, as a tail bit does.</summary>
    internal int TailInput(int state) => BitOperations.PopCount((uint)(state & feedback)) & 1;

    /// <summary>The state after <paramref name="steps"/> zero inputs.</summary>
    internal int Coast(int state, int steps)
    {
        for (int i = steps % CyclePeriod; i > 0; i--)
            state = Next(state, 0);
        return state;
    }

    /// <summary>
    /// Whether the feedback (stream 0) or parity <paramref name="stream"/> − 1 has the term D^<paramref name="delay"/>.
    /// </summary>
    internal bool HasTap(int stream, int delay) =>
        (((stream == 0 ? feedback : feedforward[stream - 1]) >> (Memory - delay)) & 1) != 0;

    internal string Describe() => $"{Feedback}/{string.Join(',', Feedforward)}";

    private int Register(int state, int input) => ((input ^ TailInput(state)) << Memory) | state;

    private static int Octal(string text) =>
        text.Length is >= 1 and <= 4 && text.All(digit => digit is >= '0' and <= '7')
            ? Convert.ToInt32(text, 8)
            : throw new InvalidInputException(
                $"'{text}' is not a polynomial: write it in octal, such as 13 for 1 + D² + D³."
            );
}
