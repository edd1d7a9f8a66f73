namespace ArpSearch.Codes;

/// <summary>Numbers every bit that the encoders produce, sent or not.</summary>
/// <param name="Length">Trellis steps before the tail.</param>
/// <param name="Parities">Parity streams of each encoder.</param>
/// <param name="TailSteps">Tail steps of each encoder; 0 with tail-biting.</param>
internal readonly record struct MotherCode(int Length, int Parities, int TailSteps)
{
    /// <summary>Two, or three.</summary>
    public int Encoders { get; init; } = 2;

    /// <summary>Decides the order of the tail bits.</summary>
    public Termination Termination { get; init; }

    public int Size => SizeWithoutTail + (Encoders * TailSteps * (1 + Parities));

    public int SizeWithoutTail => Length * (1 + (Encoders * Parities));

    /// <summary>The tail bits of the first streams and encoders, in the order sent.</summary>
    public IEnumerable<int> TailBits(int streams, int encoders)
    {
        bool byEncoder = Termination == Termination.Lte;
        for (int i = 0; i < encoders * TailSteps; i++)
        {
            (int encoder, int step) = byEncoder ? (i / TailSteps, i % TailSteps) : (i % encoders, i / encoders);
            for (int stream = Termination == Termination.Ccsds && encoder > 0 ? 1 : 0; stream < streams; stream++)
                yield return Tail(encoder, step, stream);
        }
    }

    /// <summary>All of them.</summary>
    public IEnumerable<int> TailBits() => TailBits(1 + Parities, Encoders);

    /// <summary>
    /// Parity <paramref name="j"/> at a step of its encoder's own time, which may lie in the tail. Systematic bit t has
    /// number t.
    /// </summary>
    public int Parity(int encoder, int j, int time) =>
        time < Length ? (Length * (1 + (encoder * Parities) + j)) + time : Tail(encoder, time - Length, j + 1);

    /// <summary>A tail bit: stream 0 is the input, stream j + 1 is parity j.</summary>
    public int Tail(int encoder, int step, int stream) =>
        SizeWithoutTail + (((encoder * TailSteps) + step) * (1 + Parities)) + stream;
}
