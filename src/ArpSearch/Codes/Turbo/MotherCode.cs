namespace ArpSearch.Codes;

/// <summary>Numbers every bit that the two encoders produce, sent or not.</summary>
/// <param name="Length">Trellis steps before the tail.</param>
/// <param name="Parities">Parity streams of each encoder.</param>
/// <param name="TailSteps">Tail steps of each encoder; 0 with tail-biting.</param>
internal readonly record struct MotherCode(int Length, int Parities, int TailSteps)
{
    public int Size => (Length * (1 + (2 * Parities))) + (2 * TailSteps * (1 + Parities));

    /// <summary>Whether the tail is sent step by step rather than encoder by encoder.</summary>
    public bool AlternatingTail { get; init; }

    /// <summary>The tail bits of the first <paramref name="streams"/> streams, in the order sent.</summary>
    public IEnumerable<int> TailBits(int streams)
    {
        for (int i = 0; i < 2 * TailSteps; i++)
        {
            for (int stream = 0; stream < streams; stream++)
                yield return AlternatingTail ? Tail(i % 2, i / 2, stream) : Tail(i / TailSteps, i % TailSteps, stream);
        }
    }

    /// <summary>
    /// Parity <paramref name="j"/> at a step of its encoder's own time, which may lie in the tail. Systematic bit t has
    /// number t.
    /// </summary>
    public int Parity(int encoder, int j, int time) =>
        time < Length ? (Length * (1 + (encoder * Parities) + j)) + time : Tail(encoder, time - Length, j + 1);

    /// <summary>A tail bit: stream 0 is the input, stream j + 1 is parity j.</summary>
    public int Tail(int encoder, int step, int stream) =>
        (Length * (1 + (2 * Parities))) + (((encoder * TailSteps) + step) * (1 + Parities)) + stream;
}
