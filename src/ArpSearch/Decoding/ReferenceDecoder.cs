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
        states,
        inputs,
        symbols;

    // By branch, numbered symbols·state + symbol.
    private readonly int[] next,
        labels;
    private readonly float[] received,
        posterior,
        costs,
        betas,
        alpha,
        nextAlpha;

    // By encoder. An extrinsic value is that of a symbol against symbol 0, by natural step and natural symbol.
    private readonly float[][] extrinsics,
        alphaEdges,
        betaEdges;

    public ReferenceDecoder(TurboCode code, DecoderSettings settings)
    {
        this.code = code;
        schedule = settings.Schedule(code.Mother.Encoders);
        exact = settings.IsLogMap;
        length = code.Mother.Steps;
        (states, inputs, symbols) = (code.Constituent.States, code.Constituent.Inputs, code.Constituent.Symbols);
        int[] branches = [.. Enumerable.Range(0, symbols * states)];
        next = [.. branches.Select(branch => code.Constituent.Next(branch / symbols, branch % symbols))];
        labels = [.. branches.Select(branch => code.Constituent.Label(branch / symbols, branch % symbols))];
        received = new float[code.Mother.Size];
        extrinsics = [.. code.Orders.Select(_ => new float[symbols * length])];
        posterior = new float[code.Mother.Length];
        costs = new float[symbols << code.Mother.Parities];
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
        Span<float> paths = stackalloc float[symbols];
        for (int time = 0; time < length; time++)
        {
            PriceBranches(encoder, time);
            Span<float> beta = Beta(time + 1);
            paths.Fill(Impossible);
            for (int branch = 0; branch < next.Length; branch++)
            {
                ref float sum = ref paths[branch & (symbols - 1)];
                sum = Combine(sum, alpha[branch >> inputs] - costs[labels[branch]] + beta[next[branch]]);
            }

            for (int bit = 0; bit < inputs; bit++)
                posterior[Position(encoder, time, bit)] = BitLlr(paths, bit);
            for (int symbol = 1; symbol < symbols; symbol++)
            {
                extrinsics[encoder][Natural(encoder, time, symbol)] = code.IsFiller(Position(encoder, time, 0))
                    ? 0
                    : Math.Clamp(scale * (paths[0] - paths[symbol] - costs[symbol]), -1e6f, 1e6f);
            }

            StepForward();
        }

        alpha.CopyTo(alphaEdges[encoder], 0);
    }

    private void StepForward()
    {
        Array.Fill(nextAlpha, Impossible);
        for (int branch = 0; branch < next.Length; branch++)
            nextAlpha[next[branch]] = Combine(nextAlpha[next[branch]], alpha[branch >> inputs] - costs[labels[branch]]);
        Normalise(nextAlpha, alpha);
    }

    private void StepBackward(int encoder, int time)
    {
        PriceBranches(encoder, time);
        Span<float> after = Beta(time + 1),
            before = Beta(time);
        before.Fill(Impossible);
        for (int branch = 0; branch < next.Length; branch++)
            before[branch >> inputs] = Combine(before[branch >> inputs], after[next[branch]] - costs[labels[branch]]);
        Normalise(before, before);
    }

    /// <summary>The cost of each label: the sum of the LLRs of its 1 bits.</summary>
    private void PriceBranches(int encoder, int time)
    {
        for (int symbol = 1; symbol < symbols; symbol++)
        {
            costs[symbol] =
                time < length
                    ? SymbolCost(encoder, time, symbol)
                    : received[code.Mother.Tail(encoder, time - length, 0)];
        }
        for (int j = 0; j < code.Mother.Parities; j++)
        {
            float llr = received[code.Mother.Parity(encoder, j, time)];
            for (int label = 0; label < symbols << j; label++)
                costs[(symbols << j) + label] = costs[label] + llr;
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

    private float BitLlr(ReadOnlySpan<float> paths, int bit)
    {
        Span<float> byValue = [Impossible, Impossible];
        for (int symbol = 0; symbol < symbols; symbol++)
            byValue[(symbol >> bit) & 1] = Combine(byValue[(symbol >> bit) & 1], paths[symbol]);
        return byValue[0] - byValue[1];
    }

    /// <summary>The LLRs of a symbol's ones, and the latest extrinsic values of the other decoders.</summary>
    private float SymbolCost(int encoder, int time, int symbol)
    {
        if (code.IsFiller(Position(encoder, time, 0)))
            return -Impossible;
        float sum = 0;
        for (int other = 0; other < extrinsics.Length; other++)
            sum += other == encoder ? 0 : extrinsics[other][Natural(encoder, time, symbol)];
        for (int bit = 0; bit < inputs; bit++)
            sum += ((symbol >> bit) & 1) * received[Position(encoder, time, bit)];
        return sum;
    }

    /// <summary>Where the extrinsic value of an encoder's symbol is kept.</summary>
    private int Natural(int encoder, int time, int symbol)
    {
        (int step, int swapped) = Math.DivRem(Position(encoder, time, 0), inputs);
        return (symbols * step) + (swapped == 1 ? Couples.Swapped(symbol) : symbol);
    }

    private int Position(int encoder, int time, int bit) => code.Orders[encoder][(inputs * time) + bit];

    private Span<float> Beta(int time) => betas.AsSpan(time * states, states);
}
