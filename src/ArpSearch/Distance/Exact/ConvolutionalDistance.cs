using ArpSearch.Codes;
using static ArpSearch.Codes.ConvolutionalCode;

namespace ArpSearch.Distance;

/// <summary>
/// The exact minimum distance of a convolutional code. For a long unpunctured block it is the free
/// distance.
/// </summary>
internal static class ConvolutionalDistance
{
    private const int Unreachable = int.MaxValue / 2;

    /// <summary>The distance, and the positions of the ones in a message that has it.</summary>
    public static (int Distance, int[] Witness) Of(ConvolutionalCode code)
    {
        int[] labels = [.. Enumerable.Range(0, 2 * States).Select(code.Label)];
        int[][] weights = [.. Enumerable.Range(0, code.Steps).Select(time => LabelWeights(code, time))];

        // A non-zero message is in a non-zero state at time 0, or in state 0 with its first 1 later on.
        int[][] costs = [.. Enumerable.Range(0, code.Steps + 1).Select(_ => new int[States])];
        int Lightest(int start)
        {
            Array.Fill(costs[0], Unreachable);
            costs[0][start] = start == 0 ? Unreachable : 0;
            for (int time = 0; time < code.Steps; time++)
            {
                for (int state = 0; state < States; state++)
                    costs[time + 1][state] = Math.Min(Via(time, 2 * state), Via(time, (2 * state) + 1));
                if (start == 0)
                    costs[time + 1][States / 2] = Math.Min(costs[time + 1][States / 2], weights[time][labels[States]]);
            }

            return costs[code.Steps][start];
        }

        int Via(int time, int register) => costs[time][register % States] + weights[time][labels[register]];

        int best = code.IsTerminated ? 0 : Enumerable.Range(0, States).MinBy(Lightest);
        int distance = Lightest(best);
        var ones = new List<int>();
        for (int time = code.Steps - 1, state = best; time >= 0; time--)
        {
            if (state >= States / 2)
                ones.Insert(0, time);
            if (best == 0 && state == States / 2 && costs[time + 1][state] == weights[time][labels[States]])
                break;
            state = ((2 * state) + (Via(time, 2 * state) == costs[time + 1][state] ? 0 : 1)) % States;
        }

        return (distance, [.. ones]);
    }

    /// <summary>By label: the bits that a branch sends at one step.</summary>
    private static int[] LabelWeights(ConvolutionalCode code, int time)
    {
        int[] weights = new int[8];
        for (int label = 0; label < weights.Length; label++)
        {
            for (int j = 0; j < code.Polynomials.Count; j++)
                weights[label] += ((label >> j) & 1) * code.TimesSent[code.Output(j, time)];
        }

        return weights;
    }
}
