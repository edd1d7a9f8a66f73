namespace ArpSearch.Interleavers;

/// <summary>How a duo-binary standard writes an ARP of four layers.</summary>
/// <param name="States">Those of the constituent code that goes with it.</param>
/// <param name="FirstShift">S[0], which is fixed.</param>
/// <param name="Modulus">The standards keep every shift congruent to the first, modulo this.</param>
internal sealed record StandardForm(int States, int FirstShift, int Modulus)
{
    public const int Layers = 4;

    // The broadcast configuration table of DVB-RCS2 has 8 bits for P and 4 for each Q.
    private const int LargestSignalledP = 255;
    private const int LargestSignalledQ = 15;

    /// <summary>Also WiMAX's: P = P0, S = (1, 1 + N/2 + P1, 1 + P2, 1 + N/2 + P3).</summary>
    public static StandardForm DvbRcs { get; } = new(8, 1, 2);

    /// <summary>S = (3, 3 + 4·Q1, 3 + 4·Q0·P + 4·Q2, 3 + 4·Q0·P + 4·Q3).</summary>
    public static StandardForm DvbRcs2 { get; } = new(16, 3, 4);

    /// <summary>What DVB-RCS2 can signal, for a message.</summary>
    public static string SignalledRanges =>
        $"P goes up to {LargestSignalledP}, and Q0 to Q3 from 0 to {LargestSignalledQ}";

    public int LargestStep => this == DvbRcs2 ? LargestSignalledP : int.MaxValue;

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

    /// <summary>The least parameters that give an interleaver; null if the standard cannot signal it.</summary>
    public int[]? Parameters(Interleaver interleaver)
    {
        if (interleaver is not ArpInterleaver { Q: Layers } arp || arp.S[0] != FirstShift)
            return null;
        int couples = arp.Length;
        int Offset(int layer) => Arithmetic.Mod(arp.S[layer] - FirstShift, couples);
        if (this == DvbRcs)
            return [arp.P, (Offset(1) + (couples / 2)) % couples, Offset(2), (Offset(3) + (couples / 2)) % couples];
        if (!Allows(couples, arp.P, [.. arp.S.Index()]))
            return null;
        int[] Qs(int q0) => [q0, .. arp.S.Index().Skip(1).Select(layer => Q(couples, arp.P, q0, layer))];
        return
        [
            arp.P,
            .. Enumerable.Range(0, LargestSignalledQ + 1).Select(Qs).MinBy(qs => Math.Max(qs[0], qs[2..].Max()))!,
        ];
    }

    /// <summary>Whether the shifts of some layers, or of all, have the form and can be signalled together.</summary>
    public bool Allows(int couples, int p, (int Layer, int Shift)[] shifts)
    {
        bool HasForm((int Layer, int Shift) placed) =>
            placed.Layer == 0 ? placed.Shift == FirstShift : placed.Shift % Modulus == FirstShift % Modulus;
        bool FitWith(int q0) => Array.TrueForAll(shifts, placed => Q(couples, p, q0, placed) <= LargestSignalledQ);

        return p <= LargestStep
            && Array.TrueForAll(shifts, HasForm)
            && (this == DvbRcs || Enumerable.Range(0, LargestSignalledQ + 1).Any(FitWith));
    }

    /// <summary>Names the parameters that do not fit their fields; null if all do.</summary>
    public string? BeyondFields(IReadOnlyList<int> parameters)
    {
        if (this == DvbRcs)
            return null;
        string[] beyond =
        [
            .. ParameterNames()
                .Zip(parameters, (name, value) => (Name: name, Value: value))
                .Where(field =>
                    field.Value < 0 || field.Value > (field.Name == "P" ? LargestSignalledP : LargestSignalledQ)
                )
                .Select(field => $"{field.Name} = {field.Value}"),
        ];
        return beyond.Length == 0 ? null : string.Join(" and ", beyond);
    }

    /// <summary>The Q1, Q2 or Q3 of DVB-RCS2 that gives a layer its shift, once Q0 is chosen.</summary>
    private int Q(int couples, int p, int q0, (int Layer, int Shift) placed) =>
        Arithmetic.Mod(((placed.Shift - FirstShift) / 4) - (placed.Layer < 2 ? 0 : (long)q0 * p), couples / 4);
}
