using ArpSearch.Codes;

namespace ArpSearch.Decoding;

/// <summary>The plain turbo decoder: one frame, floating point, Max-Log-MAP or Log-MAP. LLR > 0 means 0.</summary>
internal sealed class ReferenceDecoder
{
    private const float Impossible = -1e30f;

    private readonly TurboCode code;
    private readonly double[] schedule;
    private readonly bool exact;
    private readonly int length,
        states;

    // By branch, numbered 2·state + input.
    private readonly int[] next,
        labels;
    private readonly float[] received,
        posterior,
        costs,
        betas,
        alpha,
        nextAlpha;

    // By encoder.
    private readonly float[][] extrinsics,
        alphaEdges,
        betaEdges;

    public ReferenceDecoder(TurboCode code, DecoderSettings settings)
    {
        this.code = code;
        schedule = settings.Schedule(code.Mother.Encoders);
        exact = settings.IsLogMap;
        length = code.Mother.Length;
        states = code.Constituent.States;
        next = [.. Enumerable.Range(0, 2 * states).Select(branch => code.Constituent.Next(branch / 2, branch % 2))];
        labels = [.. Enumerable.Range(0, 2 * states).Select(branch => code.Constituent.Label(branch / 2, branch % 2))];
        received = new float[code.Mother.Size];
        extrinsics = [.. code.Orders.Select(_ => new float[length])];
        posterior = new float[length];
        costs = new float[2 << code.Mother.Parities];
        betas = new float[(length + code.Mother.TailSteps + 1) * states];
        alpha = new float[states];
        nextAlpha = new float[states];
        alphaEdges = [.. code.Orders.Select(_ => new float[states])];
        betaEdges = [.. code.Orders.Select(_ => new float[states])];
    }

    /// <summary>
    /// The a-posteriori LLRs by natural position, from the LLRs of the bits sent, which lie <paramref name="stride"/>
    /// apart.
    /// </summary>
    public ReadOnlySpan<float> Decode(ReadOnlySpan<float> llrs, int stride = 1)
    {
        Array.Clear(received);
        Array.ForEach(extrinsics, Array.Clear);
        for (int i = 0; i < code.N; i++)
            received[code.SentBits[i]] += llrs[i * stride];
        for (int half = 0; half < schedule.Length; half++)
        {
            int encoder = half % extrinsics.Length;
            if (half < extrinsics.Length || !code.IsTailBiting)
                InitialiseEdges(encoder);
            DecodeConstituent(encoder, (float)schedule[half]);
        }

        return posterior;
    }

    private void InitialiseEdges(int encoder)
    {
        Array.Fill(alpha, code.IsTailBiting ? 0 : Impossible);
        alpha[0] = 0;
        int training = Math.Min(DecoderSettings.TrainingSteps, length);
        (int from, int to) = code.IsTailBiting ? (training, 0) : (length + code.Mother.TailSteps, length);
        alpha.CopyTo(Beta(from));
        for (int time = from - 1; time >= to; time--)
            StepBackward(encoder, time);
        Beta(to).CopyTo(betaEdges[encoder]);
        for (int time = length - training; code.IsTailBiting && time < length; time++)
        {
            PriceBranches(encoder, time);
            StepForward();
        }

        alpha.CopyTo(alphaEdges[encoder], 0);
    }

    private void DecodeConstituent(int encoder, float scale)
    {
        betaEdges[encoder].CopyTo(Beta(length));
        for (int time = length - 1; time >= 0; time--)
            StepBackward(encoder, time);
        Beta(0).CopyTo(betaEdges[encoder]);
        alphaEdges[encoder].CopyTo(alpha, 0);
        for (int time = 0; time < length; time++)
        {
            PriceBranches(encoder, time);
            Span<float> beta = Beta(time + 1);
            float zero = Impossible,
                one = Impossible;
            for (int state = 0; state < states; state++)
            {
                zero = Combine(zero, alpha[state] - costs[labels[2 * state]] + beta[next[2 * state]]);
                one = Combine(one, alpha[state] - costs[labels[(2 * state) + 1]] + beta[next[(2 * state) + 1]]);
            }

            int position = Position(encoder, time);
            posterior[position] = zero - one;
            extrinsics[encoder][position] = code.IsFiller(position)
                ? 0
                : Math.Clamp(scale * (zero - one - costs[1]), -1e6f, 1e6f);
            StepForward();
        }

        alpha.CopyTo(alphaEdges[encoder], 0);
    }

    private void StepForward()
    {
        Array.Fill(nextAlpha, Impossible);
        for (int branch = 0; branch < next.Length; branch++)
            nextAlpha[next[branch]] = Combine(nextAlpha[next[branch]], alpha[branch / 2] - costs[labels[branch]]);
        Normalise(nextAlpha, alpha);
    }

    private void StepBackward(int encoder, int time)
    {
        PriceBranches(encoder, time);
        Span<float> after = Beta(time + 1),
            before = Beta(time);
        for (int state = 0, branch = 0; state < states; state++, branch += 2)
        {
            before[state] = Combine(
                after[next[branch]] - costs[labels[branch]],
                after[next[branch + 1]] - costs[labels[branch + 1]]
            );
        }

        Normalise(before, before);
    }

    /// <summary>The cost of each label: the sum of the LLRs of its 1 bits.</summary>
    private void PriceBranches(int encoder, int time)
    {
        if (time >= length)
            costs[1] = received[code.Mother.Tail(encoder, time - length, 0)];
        else if (Position(encoder, time) is int position)
            costs[1] = code.IsFiller(position) ? -Impossible : received[position] + Apriori(encoder, position);
        for (int j = 0; j < code.Mother.Parities; j++)
        {
            float llr = received[code.Mother.Parity(encoder, j, time)];
            for (int label = 0; label < 2 << j; label++)
                costs[(2 << j) + label] = costs[label] + llr;
        }
    }

    private static void Normalise(ReadOnlySpan<float> metrics, Span<float> result)
    {
        float best = Impossible;
        foreach (float metric in metrics)
            best = float.MaxNative(best, metric);
        for (int state = 0; state < metrics.Length; state++)
            result[state] = metrics[state] - best;
    }

    /// <summary>max(a, b), or for Log-MAP ln(eᵃ + eᵇ).</summary>
    private float Combine(float a, float b) =>
        float.MaxNative(a, b) + (exact && MathF.Abs(a - b) < 17 ? MathF.Log(1 + MathF.Exp(-MathF.Abs(a - b))) : 0);

    /// <summary>The latest extrinsic LLRs of the other decoders.</summary>
    private float Apriori(int encoder, int position)
    {
        float sum = 0;
        for (int other = 0; other < extrinsics.Length; other++)
            sum += other == encoder ? 0 : extrinsics[other][position];
        return sum;
    }

    private int Position(int encoder, int time) => code.Orders[encoder][time];

    private Span<float> Beta(int time) => betas.AsSpan(time * states, states);
}
