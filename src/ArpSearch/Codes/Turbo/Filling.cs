namespace ArpSearch.Codes;

/// <summary>Known zeros added to the message so that it fills a longer interleaver. They are never sent.</summary>
/// <param name="Count">The number of filler bits.</param>
/// <param name="Method">What becomes of their parities.</param>
public sealed record Filling(int Count, FillingMethod Method = FillingMethod.KeepParity)
{
    /// <summary>Where they stand.</summary>
    public FillerPlacement Placement { get; init; }

    /// <summary>Their natural positions, ascending.</summary>
    internal int[] Positions(int length)
    {
        if (Count < 1 || Count >= length)
        {
            throw new InvalidInputException(
                $"{Count} filler bits do not fit a block of {length}: choose 1 to {length - 1}, or none."
            );
        }

        int Position(int filler) =>
            Placement switch
            {
                FillerPlacement.Before => filler,
                FillerPlacement.After => length - Count + filler,
                _ => (int)((filler + 1L) * length / Count) - 1,
            };

        return [.. Enumerable.Range(0, Count).Select(Position)];
    }

    /// <summary>
    /// The mother-code bits that are left out, given the step at which each encoder meets each position.
    /// </summary>
    internal bool[] Omitted(MotherCode mother, IReadOnlyList<int[]> steps)
    {
        bool[] omitted = new bool[mother.Size];
        foreach ((int filler, int position) in Positions(mother.Length).Index())
        {
            omitted[position] = true;
            for (int encoder = 0; encoder < mother.Encoders; encoder++)
            {
                // A terminated encoder 1 stays in state 0 through leading fillers; a tail-biting one does not.
                bool isZero = encoder == 0 && position == filler && mother.TailSteps > 0;
                for (int j = 0; j < mother.Parities; j++)
                {
                    omitted[mother.Parity(encoder, j, steps[encoder][position])] =
                        isZero || Method == FillingMethod.DropParity;
                }
            }
        }

        return omitted;
    }

    internal string Describe() =>
        $"filling {Count} {(int)Method}{(Placement == default ? "" : $" {Names.Of(Placement)}")}";
}
