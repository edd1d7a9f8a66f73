namespace ArpSearch.Codes;

/// <summary>Numbers every bit that the encoders produce, sent or not.</summary>
/// <param name="Length">Input bits of the block, fillers included.</param>
/// <param name="Parities">Parity streams of each encoder.</param>
/// <param name="TailSteps">Tail steps of each encoder; 0 with tail-biting.</param>
internal readonly record struct MotherCode(int Length, int Parities, int TailSteps)
{
    /// <summary>Two, or three.</summary>
    public int Encoders { get; init; } = 2;

    /// <summary>Input bits in a step.</summary>
    public int Inputs { get; init; } = 1;

    /// <summary>Trellis steps before the tail.</summary>
    public int Steps => Length / Inputs;

    /// <summary>Decides the order of the tail bits.</summary>
    public Termination Termination { get; init; }

    public int Size => SizeWithoutTail + (Encoders * TailSteps * (1 + Parities));

    public int SizeWithoutTail => Length + (Steps * Encoders * Parities);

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

    /// <summary>The bits of each input and each parity, step by step, without the tail.</summary>
    public IEnumerable<int[]> Streams()
    {
        (int steps, int inputs) = (Steps, Inputs);
        int[] Input(int bit) => [.. Enumerable.Range(0, steps).Select(time => (inputs * time) + bit)];
        IEnumerable<int[]> parities = Enumerable.Range(Length, SizeWithoutTail - Length).Chunk(steps);
        return Enumerable.Range(0, inputs).Select(Input).Concat(parities);
    }

    /// <summary>All of them.</summary>
    public IEnumerable<int> TailBits() => TailBits(1 + Parities, Encoders);

    /// <summary>
    /// Parity <paramref name="j"/> at a step of its encoder's own time, which may lie in the tail. Systematic bit t has
    /// number t.
    /// </summary>
    public int Parity(int encoder, int j, int time) =>
        time < Steps ? Length + (Steps * ((encoder * Parities) + j)) + time : Tail(encoder, time - Steps, j + 1);

    /// <summary>A tail bit: stream 0 is the input, stream j + 1 is parity j.</summary>
    public int Tail(int encoder, int step, int stream) =>
        SizeWithoutTail + (((encoder * TailSteps) + step) * (1 + Parities)) + stream;
}
