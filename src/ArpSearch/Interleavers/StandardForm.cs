namespace ArpSearch.Interleavers;

/// <summary>How a duo-binary standard writes an ARP of four layers.</summary>
/// <param name="States">Those of the constituent code that goes with it.</param>
/// <param name="FirstShift">S[0], which is fixed.</param>
/// <param name="Modulus">The standards keep every shift congruent to the first, modulo this.</param>
internal sealed record StandardForm(int States, int FirstShift, int Modulus)
{
    public const int Layers = 4;

    /// <summary>Also WiMAX's: P = P0, S = (1, 1 + N/2 + P1, 1 + P2, 1 + N/2 + P3).</summary>
    public static StandardForm DvbRcs { get; } = new(8, 1, 2);

    /// <summary>S = (3, 3 + 4·Q1, 3 + 4·Q0·P + 4·Q2, 3 + 4·Q0·P + 4·Q3).</summary>
    public static StandardForm DvbRcs2 { get; } = new(16, 3, 4);

    public static StandardForm For(int states) => states == DvbRcs2.States ? DvbRcs2 : DvbRcs;

    public string[] ParameterNames() => this == DvbRcs ? ["P0", "P1", "P2", "P3"] : ["P", "Q0", "Q1", "Q2", "Q3"];

    public ArpInterleaver Interleaver(int couples, IReadOnlyList<int> parameters)
    {
        Limits.CheckLength(2L * couples);
        if (couples % Layers != 0)
        {
            int below = 2 * (couples - (couples % Layers));
            throw new InvalidInputException(
                $"K = {2 * couples} is {couples} couples, and the standard's interleaver needs a multiple of "
                    + $"{Layers}. Use K = {below} or {below + (2 * Layers)}."
            );
        }

        long[] offsets = parameters.Select(value => (long)Arithmetic.Mod(value, couples)).ToArray() switch
        {
            [_, var p1, var p2, var p3] when this == DvbRcs => [0, (couples / 2) + p1, p2, (couples / 2) + p3],
            [var p, var q0, var q1, var q2, var q3] when this == DvbRcs2 =>
            [
                0,
                4 * q1,
                4 * ((q0 * p) + q2),
                4 * ((q0 * p) + q3),
            ],
            _ => throw new InvalidInputException(
                $"{parameters.Count} parameters were given: give {string.Join(", ", ParameterNames())}."
            ),
        };
        return new(couples, parameters[0], [.. offsets.Select(offset => Arithmetic.Mod(FirstShift + offset, couples))]);
    }

    /// <summary>The least parameters that give an interleaver; null if it is not of this form.</summary>
    public int[]? Parameters(Interleaver interleaver)
    {
        if (interleaver is not ArpInterleaver { Q: Layers } arp || arp.S[0] != FirstShift)
            return null;
        int couples = arp.Length;
        int[] offsets = [.. arp.S.Select(shift => Arithmetic.Mod(shift - FirstShift, couples))];
        if (this == DvbRcs)
            return [arp.P, (offsets[1] + (couples / 2)) % couples, offsets[2], (offsets[3] + (couples / 2)) % couples];
        if (Array.Exists(offsets, offset => offset % Modulus != 0))
            return null;
        int Rest(int layer, int q0) => Arithmetic.Mod((offsets[layer] / 4) - ((long)q0 * arp.P), couples / 4);
        int[] With(int q0) => [arp.P, q0, offsets[1] / 4, Rest(2, q0), Rest(3, q0)];
        return With(Enumerable.Range(0, couples / 4).MinBy(q0 => Math.Max(q0, Math.Max(Rest(2, q0), Rest(3, q0)))));
    }

    /// <summary>Whether a layer may have this shift.</summary>
    public bool Allows(int layer, int shift) =>
        layer == 0 ? shift == FirstShift : shift % Modulus == FirstShift % Modulus;
}
