using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// A short double impulse through one layer of a complete draft. The second impulse goes to the likeliest places first,
/// so a bad layer is refused after a fraction of the trials.
/// </summary>
internal sealed class ImpulseScreen : IDisposable
{
    private const int Iterations = 4,
        Batch = 32;

    private readonly ArpDraft draft;
    private readonly bool symmetric;
    private readonly CancellationToken cancellation;
    private readonly ImpulseDecoder[] decoders;
    private readonly Impulse[] batch = new Impulse[Batch];

    public ImpulseScreen(IReadOnlyList<TurboCode> codes, ArpDraft draft, CancellationToken cancellation)
    {
        this.draft = draft;
        this.cancellation = cancellation;
        symmetric = codes[0].SymmetryPeriod <= draft.Q;
        int probes = Probes(codes.Count);
        decoders =
        [
            .. Enumerable
                .Range(0, probes)
                .Select(i => new ImpulseDecoder(codes[i * (codes.Count - 1) / Math.Max(1, probes - 1)])),
        ];
    }

    /// <summary>Second impulses for each root. The longer the block, the better the likeliest ones stand out.</summary>
    private int Trials => draft.K <= 2048 ? 1536 : 768;

    /// <summary>Decoder iterations run, each on 32 trials: a measure of work that does not depend on the clock.</summary>
    public long Work { get; private set; }

    /// <summary>Neighbouring rates of a family share most of their light words, so a few of them are decoded for all.</summary>
    public static int Probes(int rates) => Math.Min(rates, 4);

    /// <summary>Adds the words through the layers. Returns false as soon as they exceed their ceiling, or on cancellation.</summary>
    public bool Examine(ReadOnlySpan<int> layers, LightWords words)
    {
        var guides = new List<(ImpulseDecoder Decoder, int Root, int[] LeastReliable)>();
        foreach (ImpulseDecoder decoder in decoders)
        {
            decoder.Reorder(draft.Forward);
            foreach (int layer in layers)
            {
                int root = symmetric
                    ? draft.Forward[layer]
                    : ImpulseSearch.Central(draft.Forward[layer], draft.Q, draft.Inverse);
                guides.Add((decoder, root, decoder.LeastReliable(root, root, Trials)));
                Work += ImpulseDecoder.GuideIterations;
                if (!Try(guides[^1], 0, words))
                    return false;
            }
        }

        for (int start = Batch; start < guides[0].LeastReliable.Length; start += Batch)
        {
            foreach ((ImpulseDecoder, int, int[]) guide in guides)
            {
                if (!Try(guide, start, words))
                    return false;
            }
        }

        return true;
    }

    public void Dispose() => Array.ForEach(decoders, decoder => decoder.Dispose());

    private bool Try((ImpulseDecoder Decoder, int Root, int[] LeastReliable) guide, int start, LightWords words)
    {
        int count = Math.Min(Batch, guide.LeastReliable.Length - start);
        for (int i = 0; i < count; i++)
            batch[i] = new Impulse(guide.Root, guide.LeastReliable[start + i], guide.Root);
        Work += Iterations;
        return !cancellation.IsCancellationRequested
            && guide.Decoder.Run(batch.AsSpan(0, count), Iterations, words.Offer);
    }
}
