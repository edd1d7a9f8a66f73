namespace ArpSearch.Codes;

/// <summary>
/// A duo-binary code seen bit by bit: couple t is the bits 2t (A) and 2t + 1 (B). So messages, witnesses and shifts
/// mean the same as in a binary code, and only what walks a trellis knows of symbols.
/// </summary>
internal static class Couples
{
    /// <summary>The swap of the standards.</summary>
    public static Mask UsualSwap { get; } = Mask.Parse("10");

    /// <summary>No swap of period 2 fits an odd number of couples.</summary>
    public static Mask DefaultSwap(int couples) => couples % 2 == 0 ? UsualSwap : Mask.Parse("0");

    /// <summary>The permutation of the bits, from that of the steps. Without a swap a step is one bit.</summary>
    public static int[] OfBits(int[] permutation, Mask? swap)
    {
        if (swap is null)
            return permutation;
        int[] bits = new int[2 * permutation.Length];
        for (int step = 0; step < permutation.Length; step++)
        {
            bits[2 * step] = (2 * permutation[step]) + (swap[step] ? 1 : 0);
            bits[(2 * step) + 1] = bits[2 * step] ^ 1;
        }

        return bits;
    }

    public static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
            inverse[permutation[i]] = i;
        return inverse;
    }

    /// <summary>The symbol with A and B exchanged.</summary>
    public static int Swapped(int symbol) => (symbol >> 1) | ((symbol & 1) << 1);

    /// <summary>The couples in K bits.</summary>
    public static int In(int k) =>
        k % 2 == 0
            ? k / 2
            : throw new InvalidInputException(
                $"K = {k} is odd, and a duo-binary code takes couples of bits. Use K = {k - 1} or {k + 1}."
            );

    /// <summary>Refuses the parts that do not go with couples, and a swap without them.</summary>
    public static void Check(TurboCode code)
    {
        if (code.Swap is null)
            return;
        if (!code.Constituent.IsDuoBinary)
            throw new InvalidInputException("Only a duo-binary code has a swap. Leave it out, or give couples.");
        Limits.CheckLength(2L * code.Interleaver.Length);
        Limits.CheckPeriod("The length of the swap", code.Swap.Reduced.Length, code.Interleaver.Length);
        bool sendsData =
            code.Selection.First is PuncturingPattern masks && masks.Systematic.Ones == masks.Systematic.Length;
        if (!sendsData || !code.IsTailBiting || code.Filling is not null || code.ThirdInterleaver is not null)
        {
            throw new InvalidInputException(
                "A duo-binary code is circular, has two encoders and no fillers, and sends all of A and B. "
                    + "Only its parities Y and W are punctured, by masks."
            );
        }
    }
}
