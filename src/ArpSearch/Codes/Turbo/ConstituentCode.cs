using System.Numerics;
using System.Text.Json.Serialization;

namespace ArpSearch.Codes;

/// <summary>
/// A recursive systematic convolutional code of 4, 8 or 16 states. Polynomials are octal with the most significant bit
/// for D⁰, so 13 is 1 + D² + D³. The newest register is the state's most significant bit. A step takes one bit, or for
/// a duo-binary code a couple (A, B), which is the symbol A + 2B.
/// </summary>
[JsonConverter(typeof(TextJsonConverter<ConstituentCode>))]
public sealed class ConstituentCode : ITextual<ConstituentCode>
{
    private const string OnCouples = " on couples";
    private readonly int feedback;
    private readonly int[] feedforward;

    // The state bits to which a couple's B is added, besides the feedback sum. None in a binary code.
    private readonly int secondInput;

    private ConstituentCode(int feedback, int[] feedforward, int secondInput = 0)
    {
        this.secondInput = secondInput;
        Inputs = secondInput == 0 ? 1 : 2;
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

    /// <summary>Information bits in a step: 1, or 2 for a duo-binary code.</summary>
    public int Inputs { get; }

    internal bool IsDuoBinary => Inputs == 2;

    internal int States => 1 << Memory;

    /// <summary>The branches that leave a state.</summary>
    internal int Symbols => 1 << Inputs;

    internal int Parities => feedforward.Length;

    /// <summary>The period of the impulse response: 7 for feedback 13.</summary>
    internal int CyclePeriod { get; }

    /// <summary>
    /// The duo-binary code of DVB-RCS and WiMAX, with 8 states, or of DVB-RCS2, with 16. Its parities are Y and W.
    /// </summary>
    /// <exception cref="InvalidInputException">There is none with so many states.</exception>
    public static ConstituentCode DuoBinary(int states) =>
        states switch
        {
            8 => new(0b1101, [0b1011, 0b1001], secondInput: 0b011),
            16 => new(0b10011, [0b11101, 0b10111], secondInput: 0b0101),
            _ => throw new InvalidInputException($"A duo-binary code has 8 or 16 states, not {states}."),
        };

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
    /// <paramref name="k"/> steps ends when it starts from 0.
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

        if (IsDuoBinary)
        {
            string couples = Arithmetic.Nearest(k, Limits.MinLength, Limits.MaxLength / 2, Fits);
            string bits = Arithmetic.Nearest(2 * k, Limits.MinLength, Limits.MaxLength, n => n % 2 == 0 && Fits(n / 2));
            throw new InvalidInputException(
                $"K = {2 * k} is {k} couples, a multiple of {cycle}, so the {States}-state code has no circulation "
                    + $"state. Use K = {bits}, that is {couples} couples."
            );
        }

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

    internal int Next(int state, int input) => (Register(state, input) >> 1) ^ (input < 2 ? 0 : secondInput);

    /// <summary>The bits of one branch: the input symbol in the lowest, then one for each parity.</summary>
    internal int Label(int state, int input)
    {
        int label = input;
        int register = Register(state, input);
        for (int j = 0; j < feedforward.Length; j++)
            label |= (BitOperations.PopCount((uint)(register & feedforward[j])) & 1) << (j + Inputs);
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

    /// <summary>Whether B is added to the input of register <paramref name="delay"/>, counted from 1.</summary>
    internal bool TakesSecondInput(int delay) => delay <= Memory && ((secondInput >> (Memory - delay)) & 1) != 0;

    /// <summary>The feedback and the feedforward polynomials, as in "13/15,17". Stored ids derive from this text.</summary>
    public override string ToString() => $"{Feedback}/{string.Join(',', Feedforward)}{(IsDuoBinary ? OnCouples : "")}";

    private int Register(int state, int input) => ((((input ^ (input >> 1)) & 1) ^ TailInput(state)) << Memory) | state;

    private static int Octal(string text) =>
        text.Length is >= 1 and <= 4 && text.All(digit => digit is >= '0' and <= '7')
            ? Convert.ToInt32(text, 8)
            : throw new InvalidInputException(
                $"'{text}' is not a polynomial: write it in octal, such as 13 for 1 + D² + D³."
            );

    static ConstituentCode ITextual<ConstituentCode>.FromText(string text)
    {
        string[] polynomials = text.Replace(OnCouples, "", StringComparison.Ordinal).Split('/', ',');
        ConstituentCode binary = Parse(polynomials[0], polynomials[1..]);
        return text.EndsWith(OnCouples, StringComparison.Ordinal) ? DuoBinary(binary.States) : binary;
    }
}
