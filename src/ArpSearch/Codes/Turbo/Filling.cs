using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>Known zeros put before the message so that it fills a longer interleaver. They are never sent.</summary>
/// <param name="Count">The number of filler bits.</param>
/// <param name="Method">What becomes of their parities.</param>
public sealed record Filling(int Count, FillingMethod Method = FillingMethod.KeepParity)
{
    internal bool[] Omitted(MotherCode mother, Interleaver interleaver)
    {
        if (Count < 1 || Count >= mother.Length)
        {
            throw new InvalidInputException(
                $"{Count} filler bits do not fit a block of {mother.Length}: choose 1 to {mother.Length - 1}, or none."
            );
        }

        bool[] omitted = new bool[mother.Size];
        bool drop = Method == FillingMethod.DropParity;
        for (int time = 0; time < Count; time++)
        {
            omitted[time] = true;
            for (int j = 0; j < mother.Parities; j++)
            {
                // A terminated encoder 1 stays in state 0 through the fillers; a tail-biting one does not.
                omitted[mother.Parity(0, j, time)] = drop || mother.TailSteps > 0;
                omitted[mother.Parity(1, j, interleaver.Inverse[time])] = drop;
            }
        }

        return omitted;
    }
}
