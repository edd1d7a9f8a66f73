using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// A short double impulse through one layer of a complete draft. The second impulse goes to the likeliest places first,
/// so a bad layer is refused after a fraction of the trials.
/// </summary>
internal sealed class ImpulseScreen : IDisposable
{
    private const int Iterations = 4;
    private const int Batch = 32;

    private readonly ArpDraft draft;
    private readonly bool symmetric;
    private readonly int inputs,
        trials;
    private readonly CancellationToken cancellation;
    private readonly ImpulseDecoder[] decoders;
    private readonly Impulse[] batch = new Impulse[Batch];

    /// <summary>Tries so many second impulses for each first one.</summary>
    public ImpulseScreen(IReadOnlyList<TurboCode> codes, ArpDraft draft, int trials, CancellationToken cancellation)
    {
        this.trials = trials;
        this.draft = draft;
        this.cancellation = cancellation;
        symmetric = draft.IsPeriodOf(codes[0]);
        inputs = codes[0].Constituent.Inputs;
        int probes = Probes(codes.Count);
        IEnumerable<int> rates = Enumerable
            .Range(0, probes)
            .Select(i => i * (codes.Count - 1) / Math.Max(1, probes - 1));
        decoders = [.. rates.Select(rate => new ImpulseDecoder(codes[rate]))];
    }

    /// <summary>
    /// Decoder iterations run, each on 32 trials: a measure of work that does not depend on the clock.
    /// </summary>
    public long Work { get; private set; }

    /// <summary>
    /// Neighbouring rates of a family share most of their light words, so a few of them are decoded for all.
    /// </summary>
    public static int Probes(int rates) => Math.Min(rates, 4);

    /// <summary>
    /// Adds the words through the layers. Returns false as soon as they exceed their ceiling, or on cancellation.
    /// </summary>
    public bool Examine(ReadOnlySpan<int> layers, LightWords words)
    {
        var guides = new List<Guide>();
        foreach (ImpulseDecoder decoder in decoders)
        {
            decoder.Reorder(draft.Forward);
            foreach (int layer in layers)
            {
                int step = symmetric
                    ? draft.Forward[layer]
                    : ImpulseSearch.Central(draft.Forward[layer], draft.Q, draft.Inverse);
                for (int root = inputs * step; root < inputs * (step + 1); root++)
                {
                    guides.Add(new Guide(decoder, root, decoder.LeastReliable(root, root, trials)));
                    Work += ImpulseDecoder.GuideIterations;
                    if (!Try(guides[^1], 0, words))
                        return false;
                }
            }
        }

        for (int start = Batch; start < guides[0].LeastReliable.Length; start += Batch)
        {
            foreach (Guide guide in guides)
            {
                if (!Try(guide, start, words))
                    return false;
            }
        }

        return true;
    }

    /// <summary>About the decoder iterations that examining every layer takes.</summary>
    public static int FirstLook(int trials, int q, int rates) =>
        Probes(rates) * q * (ImpulseDecoder.GuideIterations + (Iterations * ((trials + Batch - 1) / Batch)));

    public void Dispose() => Array.ForEach(decoders, decoder => decoder.Dispose());

    private bool Try(Guide guide, int start, LightWords words)
    {
        int count = Math.Min(Batch, guide.LeastReliable.Length - start);
        for (int i = 0; i < count; i++)
            batch[i] = new Impulse(guide.Root, guide.LeastReliable[start + i], guide.Root);
        Work += Iterations;
        return !cancellation.IsCancellationRequested
            && guide.Decoder.Run(batch.AsSpan(0, count), Iterations, words.Offer);
    }

    /// <summary>A first impulse, and the places for the second in the order in which they are tried.</summary>
    private readonly record struct Guide(ImpulseDecoder Decoder, int Root, int[] LeastReliable);
}
