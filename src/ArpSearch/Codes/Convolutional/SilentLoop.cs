using static ArpSearch.Codes.ConvolutionalCode;

namespace ArpSearch.Codes;

/// <summary>
/// Finds what makes a punctured convolutional code catastrophic: a loop off the all-zero path that sends only zeros. A
/// few channel errors can then cause any number of wrong bits.
/// </summary>
internal static class SilentLoop
{
    /// <summary>
    /// The input that goes round such a loop when it is repeated, from a step of phase 0; null if there is none.
    /// </summary>
    public static string? Input(ConvolutionalCode code)
    {
        // Rate matching has no period but the block, which a tail breaks.
        if (code.Masks is null && code.IsTerminated)
            return null;
        int period = code.Masks?.Select(mask => mask.Length).Aggregate(Arithmetic.Lcm) ?? code.Steps;
        int Sent(int phase) =>
            Enumerable
                .Range(0, code.Polynomials.Count)
                .Sum(j => (code.Masks?[j][phase] ?? code.TimesSent[code.Output(j, phase)] > 0) ? 1 << j : 0);
        int[] sent = [.. Enumerable.Range(0, Math.Min(period, 2 * LongestBlock)).Select(Sent)];
        int[] labels = [.. Enumerable.Range(0, 2 * States).Select(code.Label)];

        // A node is a phase and a state. Those with no silent way on to another are struck out until none is left to
        // strike.
        bool[] isLeft = [.. Enumerable.Repeat(true, sent.Length * States)];
        int Next(int node, int input) =>
            (((node / States) + 1) % sent.Length * States) + (((input * States) + (node % States)) / 2);
        bool LeadsOn(int node, int input) =>
            input + (node % States) > 0
            && (labels[(input * States) + (node % States)] & sent[node / States]) == 0
            && isLeft[Next(node, input)];
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int node = isLeft.Length - 1; node >= 0; node--)
            {
                bool stays = isLeft[node] && (LeadsOn(node, 0) || LeadsOn(node, 1));
                changed |= stays != isLeft[node];
                isLeft[node] = stays;
            }
        }

        List<int> starts = [];
        List<char> inputs = [];
        int at = Array.IndexOf(isLeft, true);
        for (; at >= 0 && !starts.Contains(at); at = Next(at, inputs[^1] - '0'))
        {
            starts.AddRange(at < States ? [at] : []);
            inputs.Add(LeadsOn(at, 0) ? '0' : '1');
        }

        return at < 0 ? null : string.Concat(inputs.Skip(starts.IndexOf(at) * sent.Length));
    }
}
