namespace ArpSearch.Codes;

/// <summary>The plain encoder, one bit at a time. Every faster path is tested against it.</summary>
internal static class TurboEncoder
{
    /// <summary>Every bit of the mother code, numbered as in <see cref="MotherCode"/>.</summary>
    public static byte[] Encode(TurboCode code, ReadOnlySpan<byte> message)
    {
        byte[] bits = new byte[code.Mother.Size];
        for (int i = 0; i < message.Length; i++)
            bits[code.MessagePositions[i]] = message[i];
        for (int encoder = 0; encoder < code.Mother.Encoders; encoder++)
            EncodeConstituent(code, encoder, Symbols(code, encoder, bits), bits);
        return bits;
    }

    /// <summary>What an encoder takes at each step, from the bits of the block in natural order.</summary>
    public static byte[] Symbols(TurboCode code, int encoder, byte[] bits)
    {
        int inputs = code.Mother.Inputs;
        byte[] symbols = new byte[code.Mother.Steps];
        foreach ((int index, int position) in code.Orders[encoder].Index())
            symbols[index / inputs] |= (byte)(bits[position] << (index % inputs));
        return symbols;
    }

    public static int FinalState(ConstituentCode constituent, int start, byte[] input) =>
        input.Aggregate(start, (state, bit) => constituent.Next(state, bit));

    public static int StartState(TurboCode code, byte[] input) =>
        code.IsTailBiting ? code.Constituent.CirculationState(input.Length, FinalState(code.Constituent, 0, input)) : 0;

    private static void EncodeConstituent(TurboCode code, int encoder, byte[] input, byte[] bits)
    {
        ConstituentCode constituent = code.Constituent;
        MotherCode mother = code.Mother;
        int state = StartState(code, input);
        for (int time = 0; time < mother.Steps + mother.TailSteps; time++)
        {
            int bit = time < mother.Steps ? input[time] : constituent.TailInput(state);
            if (time >= mother.Steps)
                bits[mother.Tail(encoder, time - mother.Steps, 0)] = (byte)bit;
            int label = constituent.Label(state, bit);
            for (int j = 0; j < mother.Parities; j++)
                bits[mother.Parity(encoder, j, time)] = (byte)((label >> (j + mother.Inputs)) & 1);
            state = constituent.Next(state, bit);
        }
    }
}
