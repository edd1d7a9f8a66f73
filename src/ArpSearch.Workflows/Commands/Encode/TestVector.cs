using ArpSearch.Codes;

namespace ArpSearch.Workflows;

/// <summary>A message at each step of the encoder. Bits are strings of 0 and 1.</summary>
public sealed class TestVector
{
    internal TestVector(TurboCode code, byte[] message)
    {
        byte[] sent = code.Encode(message);
        byte[] bits = TurboEncoder.Encode(code, message);
        MotherCode mother = code.Mother;
        byte[][] inputs = [.. code.Orders.Select(order => order.Select(position => bits[position]).ToArray())];
        string Stream(int encoder, int parity) => Text(bits.Skip(mother.Parity(encoder, parity, 0)).Take(mother.Steps));

        Message = Text(message);
        Interleaved = Text(inputs[1]);
        StartStates =
        [
            .. inputs.Select((_, encoder) => TurboEncoder.StartState(code, TurboEncoder.Symbols(code, encoder, bits))),
        ];
        Parity1 = [.. Enumerable.Range(0, mother.Parities).Select(parity => Stream(0, parity))];
        Parity2 = [.. Enumerable.Range(0, mother.Parities).Select(parity => Stream(1, parity))];
        Parity3 =
            mother.Encoders < 3 ? null : [.. Enumerable.Range(0, mother.Parities).Select(parity => Stream(2, parity))];
        Tail = code.IsTailBiting ? null : Text(mother.TailBits().Select(bit => bits[bit]));
        Codeword = Text(sent);
        Weight = sent.Count(bit => bit == 1);
    }

    /// <summary>The K message bits.</summary>
    public string Message { get; }

    /// <summary>The input of encoder 2.</summary>
    public string Interleaved { get; }

    /// <summary>The state in which each encoder starts.</summary>
    public IReadOnlyList<int> StartStates { get; }

    /// <summary>Each parity stream of encoder 1, before puncturing. A duo-binary code has Y, then W.</summary>
    public IReadOnlyList<string> Parity1 { get; }

    /// <summary>Each parity stream of encoder 2, before puncturing.</summary>
    public IReadOnlyList<string> Parity2 { get; }

    /// <summary>Those of a third encoder, if there is one.</summary>
    public IReadOnlyList<string>? Parity3 { get; }

    /// <summary>The tail bits, unless the code tail-bites.</summary>
    public string? Tail { get; }

    /// <summary>The bits sent.</summary>
    public string Codeword { get; }

    /// <summary>The ones among them.</summary>
    public int Weight { get; }

    private static string Text(IEnumerable<byte> bits) => string.Concat(bits.Select(bit => (char)('0' + bit)));
}
