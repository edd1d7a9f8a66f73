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
    /// <param name="interleaver">
    /// Its length is the block length, filler bits included; for a duo-binary code, in couples.
    /// </param>
    /// <param name="selection">Which bits are sent; all of them by default.</param>
    /// <param name="constituent">Both encoders' code; <see cref="ConstituentCode.Default"/> by default.</param>
    /// <param name="termination">How the trellises end.</param>
    /// <param name="filling">Known zeros in the block; none by default.</param>
    /// <exception cref="InvalidInputException">The parts do not fit together.</exception>
    public TurboCode(
        Interleaver interleaver,
        BitSelection? selection = null,
        ConstituentCode? constituent = null,
        Termination termination = Termination.TailBiting,
        Filling? filling = null
    )
        : this(interleaver, null, selection, constituent, termination, filling, null) { }

    private TurboCode(
        Interleaver interleaver,
        Interleaver? third,
        BitSelection? selection,
        ConstituentCode? constituent,
        Termination termination,
        Filling? filling,
        Mask? swap
    )
    {
        ArgumentNullException.ThrowIfNull(interleaver);
        if (third is not null && third.Length != interleaver.Length)
        {
            throw new InvalidInputException(
                $"The interleavers have lengths {interleaver.Length} and {third.Length}: give both the same."
            );
        }
        Interleaver = interleaver;
        ThirdInterleaver = third;
        Constituent = constituent ?? ConstituentCode.Default;
        Termination = termination;
        Filling = filling;
        Swap = swap ?? (Constituent.IsDuoBinary ? Couples.DefaultSwap(interleaver.Length) : null);
        Selection = (selection ?? PuncturingPattern.None(Constituent.Parities)).For(1 + Interleavers.Count());
        Couples.Check(this);
        int length = interleaver.Length * Constituent.Inputs;
        int[] natural = [.. Enumerable.Range(0, length)];
        Orders = [natural, .. Interleavers.Select(each => Couples.OfBits(each.Forward, Swap))];
        Steps = [natural, .. Swap is null ? Interleavers.Select(each => each.Inverse) : [Couples.Inverse(Orders[1])]];
        if (IsTailBiting)
            CheckTailBiting();

        Mother = new MotherCode(length, Constituent.Parities, IsTailBiting ? 0 : Constituent.Memory)
        {
            Encoders = Orders.Length,
            Inputs = Constituent.Inputs,
            Termination = termination,
        };
        FillerPositions = filling?.Positions(length) ?? [];
        MessagePositions = filling is null ? natural : [.. natural.Except(FillerPositions)];
        SentBits = Selection.Select(Mother, filling?.Omitted(Mother, Steps) ?? new bool[Mother.Size]);
        if (SentBits.Length == 0)
            throw PuncturingPattern.NothingSent();
        TimesSent = new int[Mother.Size];
        foreach (int bit in SentBits)
            TimesSent[bit]++;
        SymmetryPeriod = IsTailBiting && filling is null ? RingPeriod() : length;
    }

    /// <summary>The interleaver.</summary>
    public Interleaver Interleaver { get; }

    /// <summary>The interleaver of a third constituent encoder, if there is one.</summary>
    public Interleaver? ThirdInterleaver { get; }

    /// <summary>
    /// For a duo-binary code: the interleaved positions at which A and B change places, by default the even ones, or
    /// none if the number of couples is odd.
    /// </summary>
    public Mask? Swap { get; }

    /// <summary>Which bits are sent.</summary>
    public BitSelection Selection { get; }

    /// <summary>Both encoders' code.</summary>
    public ConstituentCode Constituent { get; }

    /// <summary>How the trellises end.</summary>
    public Termination Termination { get; }

    /// <summary>The filler bits, if any.</summary>
    public Filling? Filling { get; }

    /// <summary>Information bits in a block.</summary>
    public int K => Mother.Length - Fillers;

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
        Selection is PuncturingPattern masks && !Constituent.IsDuoBinary
            ? Math.Min(SymmetryPeriod, Arithmetic.Lcm(InterleaverPeriod, masks.Period))
            : SymmetryPeriod;

    /// <summary>Whether this is its true rate, or that of its masks, which fillers and tail bits lower.</summary>
    internal bool HasRate(CodeRate rate) =>
        rate == Rate || (Selection is PuncturingPattern masks && rate == masks.RateFor(Constituent.Inputs));

    internal bool IsTailBiting => Termination == Termination.TailBiting;

    internal int Fillers => Filling?.Count ?? 0;

    /// <summary>The natural positions of the fillers, ascending.</summary>
    internal int[] FillerPositions { get; }

    /// <summary>The natural position of each message bit, ascending.</summary>
    internal int[] MessagePositions { get; }

    /// <summary>By encoder, then by input bit in its own order: the natural position that it takes.</summary>
    internal int[][] Orders { get; }

    /// <summary>By encoder, then by natural position: the place in its own order.</summary>
    internal int[][] Steps { get; }

    internal IEnumerable<Interleaver> Interleavers =>
        ThirdInterleaver is null ? [Interleaver] : [Interleaver, ThirdInterleaver];

    /// <summary>The least shift in bits that every interleaver commutes with.</summary>
    internal int InterleaverPeriod =>
        Constituent.Inputs
        * Interleavers.Select(each => each.Period).Aggregate(Swap?.Reduced.Length ?? 1, Arithmetic.Lcm);

    internal MotherCode Mother { get; }

    /// <summary>The mother-code bits in the order sent.</summary>
    internal int[] SentBits { get; private set; }

    /// <summary>How often each mother-code bit is sent.</summary>
    internal int[] TimesSent { get; }

    int[] IBlockCode.FillerPositions => FillerPositions;

    int[] IBlockCode.SentBits => SentBits;

    int[] IBlockCode.TimesSent => TimesSent;

    SlicedEncoder IBlockCode.CreateEncoder() => new BitSlicedEncoder(this).Encode;

    IEnumerable<int[]> IBlockCode.Streams() => Mother.Streams();

    IBlockCode IBlockCode.Reordered(int[] order)
    {
        var copy = (TurboCode)MemberwiseClone();
        copy.SentBits = [.. order.Select(index => SentBits[index])];
        return copy;
    }

    /// <summary>
    /// This code with a third encoder, which reads the message through its own interleaver. Unless the masks name its
    /// own, it takes those of encoder 1.
    /// </summary>
    /// <exception cref="InvalidInputException">The parts do not fit together.</exception>
    public TurboCode WithThirdEncoder(Interleaver interleaver)
    {
        ArgumentNullException.ThrowIfNull(interleaver);
        return new(Interleaver, interleaver, Selection, Constituent, Termination, Filling, Swap);
    }

    /// <summary>This duo-binary code with another <see cref="Swap"/>.</summary>
    /// <exception cref="InvalidInputException">The code is binary, or the period does not fit.</exception>
    public TurboCode WithSwap(Mask swap)
    {
        ArgumentNullException.ThrowIfNull(swap);
        return new(Interleaver, ThirdInterleaver, Selection, Constituent, Termination, Filling, swap);
    }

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

    /// <summary>A code of two encoders or three.</summary>
    internal static TurboCode Of(
        Interleaver interleaver,
        Interleaver? third,
        BitSelection selection,
        ConstituentCode constituent,
        Termination termination,
        Filling? filling,
        Mask? swap = null
    ) => new(interleaver, third, selection, constituent, termination, filling, swap);

    /// <summary>The same encoders, sending other bits.</summary>
    internal TurboCode With(BitSelection selection) =>
        new(Interleaver, ThirdInterleaver, selection, Constituent, Termination, Filling, Swap);

    internal bool IsFiller(int position) => Filling is not null && Array.BinarySearch(FillerPositions, position) >= 0;

    /// <summary>The place in the message of a natural position that holds no filler.</summary>
    internal int MessageIndex(int position) =>
        Filling is null ? position : Array.BinarySearch(MessagePositions, position);

    /// <summary>
    /// The positions of one period that may hold a 1: a cyclic shift of any message has its first 1 there.
    /// </summary>
    internal int[] Roots() => [.. MessagePositions.TakeWhile(position => position < SymmetryPeriod)];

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
        $"{Interleaver.Describe()}; {Constituent}; {Selection.Describe()}; termination {(int)Termination}"
        + (Filling is null ? "" : $"; {Filling.Describe()}")
        + (ThirdInterleaver is null ? "" : $"; third {ThirdInterleaver.Describe()}")
        + (Swap is null ? "" : $"; swap {Swap.Reduced}");

    /// <summary>
    /// The lengths that a refusal suggests keep the code's periods, and for an LTE interleaver are LTE's.
    /// </summary>
    private void CheckTailBiting()
    {
        int q = (Interleaver as ArpInterleaver)?.Q ?? 1;
        int period = Arithmetic.Lcm(q, Swap?.Length ?? (Selection as PuncturingPattern)?.Period ?? 1);
        bool isLte = Interleaver is QppInterleaver && LteInterleavers.Sizes.Contains(Interleaver.Length);
        Constituent.CheckTailBiting(Interleaver.Length, period, isLte ? LteInterleavers.Sizes : null);
    }

    /// <summary>The least shift in bits after which interleavers and weights repeat, fillers and tails aside.</summary>
    internal int RingPeriod() => Arithmetic.Divisors(Mother.Length).First(RepeatsAfter);

    private bool RepeatsAfter(int period)
    {
        if (period % InterleaverPeriod != 0)
            return false;
        Span<int> seen = new int[period];
        seen.Fill(-1);
        foreach (int position in MessagePositions)
        {
            ref int times = ref seen[position % period];
            if (times >= 0 && times != TimesSent[position])
                return false;
            times = TimesSent[position];
        }

        int steps = period / Mother.Inputs;
        return TimesSent[Mother.Length..Mother.SizeWithoutTail]
            .Chunk(Mother.Steps)
            .All(stream => stream.AsSpan(steps).SequenceEqual(stream.AsSpan(..^steps)));
    }
}
