namespace ArpSearch.Codes;

/// <summary>
/// Turbo decoding of the all-zero word without noise, so that the only doubt comes from the bits that are not sent.
/// A set of trellis states is one integer, with a bit for each state.
/// </summary>
internal sealed class ErasureDecoder(TurboCode code)
{
    private readonly ConstituentCode constituent = code.Constituent;
    private readonly MotherCode mother = code.Mother;

    /// <summary>The natural positions left open. Any message that sends only zeros lies within them.</summary>
    public int[] OpenPositions()
    {
        int[] positions = [.. Enumerable.Range(0, mother.Length)];
        bool[] open = [.. positions.Select(position => !code.IsFiller(position) && code.TimesSent[position] == 0)];
        int before = int.MaxValue;
        for (int left = open.Count(true); left > 0 && left < before; left = open.Count(true))
        {
            before = left;
            for (int encoder = 0; encoder < mother.Encoders; encoder++)
                open = Narrow(encoder, code.Orders[encoder], open);
        }

        return [.. positions.Where(position => open[position])];
    }

    /// <summary>Leaves open the positions at which one of this encoder's silent paths has input 1.</summary>
    private bool[] Narrow(int encoder, int[] order, bool[] open)
    {
        int steps = mother.Length + mother.TailSteps;
        int[] zeros = [.. Enumerable.Range(0, steps).Select(time => KnownZeros(encoder, time, order, open))];
        bool[] stillOpen = new bool[open.Length];
        int[] reached = new int[steps + 1];
        for (int start = 0; start < (code.IsTailBiting ? constituent.States : 1); start++)
        {
            reached[0] = 1 << start;
            for (int time = 0; time < steps; time++)
                reached[time + 1] = Successors(reached[time], zeros[time]);

            // Tail-biting or terminated, a path ends in the state in which it starts.
            int alive = reached[steps] & (1 << start);
            for (int time = steps - 1; time >= 0 && alive != 0; time--)
            {
                int byZero = Predecessors(reached[time], 0, zeros[time], alive);
                int byOne = Predecessors(reached[time], 1, zeros[time], alive);
                if (byOne != 0 && time < mother.Length)
                    stillOpen[order[time]] = true;
                alive = byZero | byOne;
            }
        }

        return stillOpen;
    }

    /// <summary>The bits of a branch's label that must be zero at this step.</summary>
    private int KnownZeros(int encoder, int time, int[] order, bool[] open)
    {
        bool inputKnown =
            time < mother.Length
                ? !open[order[time]]
                : code.TimesSent[mother.Tail(encoder, time - mother.Length, 0)] > 0;
        int zeros = inputKnown ? 1 : 0;
        for (int j = 0; j < mother.Parities; j++)
        {
            if (code.TimesSent[mother.Parity(encoder, j, time)] > 0)
                zeros |= 2 << j;
        }

        return zeros;
    }

    private int Successors(int states, int zeros)
    {
        int next = 0;
        for (int rest = states; rest != 0; rest &= rest - 1)
        {
            int state = int.TrailingZeroCount(rest);
            for (int input = 0; input < 2; input++)
            {
                if ((constituent.Label(state, input) & zeros) == 0)
                    next |= 1 << constituent.Next(state, input);
            }
        }

        return next;
    }

    private int Predecessors(int states, int input, int zeros, int targets)
    {
        int found = 0;
        for (int rest = states; rest != 0; rest &= rest - 1)
        {
            int state = int.TrailingZeroCount(rest);
            bool silent = (constituent.Label(state, input) & zeros) == 0;
            if (silent && (targets & (1 << constituent.Next(state, input))) != 0)
                found |= 1 << state;
        }

        return found;
    }
}
