using System.Security.Cryptography;
using System.Text;
using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>
/// All there is to say of a turbo code: constituent, interleaver, termination, filler bits, and how often each coded
/// bit is sent. Immutable.
/// </summary>
public sealed class TurboCode : IBlockCode
{
    /// <summary>Builds the code.</summary>
    /// <param name="interleaver">Its length is the block length, filler bits included.</param>
    /// <param name="selection">Which bits are sent; all of them by default.</param>
    /// <param name="constituent">Both encoders' code; <see cref="ConstituentCode.Default"/> by default.</param>
    /// <param name="termination">How the trellises end.</param>
    /// <param name="filling">Known zeros at the start of the block; none by default.</param>
    /// <exception cref="InvalidInputException">The parts do not fit together.</exception>
    public TurboCode(
        Interleaver interleaver,
        BitSelection? selection = null,
        ConstituentCode? constituent = null,
        Termination termination = Termination.TailBiting,
        Filling? filling = null
    )
    {
        ArgumentNullException.ThrowIfNull(interleaver);
        Interleaver = interleaver;
        Constituent = constituent ?? ConstituentCode.Default;
        Selection = selection ?? PuncturingPattern.None(Constituent.Parities);
        Termination = termination;
        Filling = filling;
        if (IsTailBiting)
        {
            int q = (interleaver as ArpInterleaver)?.Q ?? 1;
            int maskPeriod = (Selection as PuncturingPattern)?.Period ?? 1;
            Constituent.CheckTailBiting(interleaver.Length, Arithmetic.Lcm(q, maskPeriod));
        }

        Mother = new MotherCode(interleaver.Length, Constituent.Parities, IsTailBiting ? 0 : Constituent.Memory)
        {
            AlternatingTail = termination == Termination.LteAlternating,
        };
        SentBits = Selection.Select(Mother, filling?.Omitted(Mother, interleaver) ?? new bool[Mother.Size]);
        if (SentBits.Length == 0)
            throw PuncturingPattern.NothingSent();
        TimesSent = new int[Mother.Size];
        foreach (int bit in SentBits)
            TimesSent[bit]++;
        SymmetryPeriod =
            IsTailBiting && filling is null
                ? Arithmetic.Divisors(interleaver.Length).First(RepeatsAfter)
                : interleaver.Length;
    }

    /// <summary>The interleaver.</summary>
    public Interleaver Interleaver { get; }

    /// <summary>Which bits are sent.</summary>
    public BitSelection Selection { get; }

    /// <summary>Both encoders' code.</summary>
    public ConstituentCode Constituent { get; }

    /// <summary>How the trellises end.</summary>
    public Termination Termination { get; }

    /// <summary>The filler bits, if any.</summary>
    public Filling? Filling { get; }

    /// <summary>Information bits in a block.</summary>
    public int K => Interleaver.Length - Fillers;

    /// <summary>Bits sent for a block.</summary>
    public int N => SentBits.Length;

    /// <summary>The true rate K/N, tail bits included.</summary>
    public CodeRate Rate => new(K, N);

    /// <summary>
    /// The smallest cyclic shift of a message that keeps the weight of its codeword for reasons of structure; the block
    /// length if there is none.
    /// </summary>
    public int SymmetryPeriod { get; }

    /// <summary>
    /// Twelve hexadecimal digits that depend only on the parameters. Masks count at their shortest period.
    /// </summary>
    public string Id => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Describe())), 0, 6);

    /// <summary>The shift that keeps the weight of a word which stays clear of the tails and fillers.</summary>
    internal int InteriorPeriod =>
        Selection is PuncturingPattern masks
            ? Math.Min(SymmetryPeriod, Arithmetic.Lcm(Interleaver.Period, masks.Period))
            : SymmetryPeriod;

    internal bool IsTailBiting => Termination == Termination.TailBiting;

    /// <summary>Message bit i is at natural position i + Fillers.</summary>
    internal int Fillers => Filling?.Count ?? 0;

    internal MotherCode Mother { get; }

    /// <summary>The mother-code bits in the order sent.</summary>
    internal int[] SentBits { get; }

    /// <summary>How often each mother-code bit is sent.</summary>
    internal int[] TimesSent { get; }

    int IBlockCode.Fillers => Fillers;

    int[] IBlockCode.SentBits => SentBits;

    int[] IBlockCode.TimesSent => TimesSent;

    SlicedEncoder IBlockCode.CreateEncoder() => new BitSlicedEncoder(this).Encode;

    /// <summary>Encodes K bits, each 0 or 1, into the N bits that are sent, in order.</summary>
    /// <exception cref="InvalidInputException">The message has another length, or another value.</exception>
    public byte[] Encode(ReadOnlySpan<byte> message)
    {
        if (message.Length != K || message.ContainsAnyExceptInRange((byte)0, (byte)1))
        {
            throw new InvalidInputException(
                $"The message of {message.Length} values does not fit: give exactly K = {K} bits, each 0 or 1."
            );
        }

        byte[] mother = TurboEncoder.Encode(this, message);
        return [.. SentBits.Select(bit => mother[bit])];
    }

    /// <summary>The Hamming weight of the codeword whose message has ones at the given zero-based positions.</summary>
    /// <exception cref="InvalidInputException">A position is out of range or repeated.</exception>
    public int WeightOf(IEnumerable<int> ones) => Encode(MessageWith(ones)).AsSpan().Count((byte)1);

    internal byte[] MessageWith(IEnumerable<int> ones)
    {
        ArgumentNullException.ThrowIfNull(ones);
        byte[] message = new byte[K];
        foreach (int position in ones)
        {
            if (position < 0 || position >= K || message[position] != 0)
            {
                throw new InvalidInputException(
                    $"Position {position} is repeated or outside the message: "
                        + $"list distinct positions from 0 to {K - 1}."
                );
            }

            message[position] = 1;
        }

        return message;
    }

    /// <summary>
    /// Stored ids derive from this text, so its form never changes for a code that could already be described.
    /// </summary>
    private string Describe() =>
        $"{Interleaver.Describe()}; {Constituent.Describe()}; {Selection.Describe()}; termination {(int)Termination}"
        + (Filling is null ? "" : $"; filling {Filling.Count} {(int)Filling.Method}");

    private bool RepeatsAfter(int period)
    {
        if (period % Interleaver.Period != 0)
            return false;
        int length = Mother.Length;
        return TimesSent
            .Chunk(length)
            .All(stream => stream.AsSpan(period).SequenceEqual(stream.AsSpan(0, length - period)));
    }
}
