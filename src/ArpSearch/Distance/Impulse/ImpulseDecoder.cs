using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Distance;

/// <summary>Takes a message as the ascending natural positions of its ones. Returns false to end the run.</summary>
internal delegate bool MessageReceiver(ReadOnlySpan<int> ones);

/// <summary>
/// Decodes the noiseless all-zero word with a few bits pushed towards 1, one trial a lane, and offers the hard
/// decisions after every half iteration. Whatever they are, they encode to a real codeword. One instance serves one
/// thread.
/// </summary>
/// <remarks>
/// A receiver may end a run at any word, so the order of the words decides a search. At every vector width it is that
/// of the narrowest: by groups of <see cref="Narrowest"/> trials, then by half iteration, then by trial.
/// </remarks>
internal sealed class ImpulseDecoder(TurboCode code, int? width = null) : IDisposable
{
    /// <summary>The lanes of the narrowest vectors.</summary>
    public const int Narrowest = 8;

    /// <summary>The LLR of each bit received.</summary>
    public const short Unit = 16;

    /// <summary>An LLR that no extrinsic information outweighs.</summary>
    public const short Forced = -6000;

    /// <summary>The iterations that <see cref="LeastReliable"/> runs.</summary>
    public const int GuideIterations = 6;

    private const int MostOnes = 64;

    // Of the factors from 0.6 to 1, this found the most minimum-weight words of the published designs.
    private const double ExtrinsicScale = 0.75;

    private readonly VectorDecoder decoder = VectorDecoder.Create(code, width ?? VectorWidth.Widest);
    private readonly short[] scales =
    [
        .. Enumerable.Repeat(VectorDecoder.ToFraction(ExtrinsicScale), VectorDecoder.GroupSize),
    ];

    // By lane: the first ones of its hard decision, and how many it has.
    private readonly int[] ones = new int[VectorDecoder.GroupSize * MostOnes];
    private readonly int[] counts = new int[VectorDecoder.GroupSize];

    // By lane: a hash of the last word offered, since decisions soon settle.
    private readonly int[] offered = new int[VectorDecoder.GroupSize];

    // For each group of lanes after the first: the words that wait for their turn, each as its length and its ones.
    private readonly List<int>[] waiting =
    [
        [],
        [],
        [],
    ];

    private int Lanes => decoder.Lanes;

    /// <summary>Gives the last encoder another interleaver of the same length from now on.</summary>
    public void Reorder(int[] permutation) => decoder.Reorder(permutation);

    /// <summary>Forces each trial's bits to 1. Returns false if the receiver ended the run.</summary>
    public bool Run(ReadOnlySpan<Impulse> trials, int iterations, MessageReceiver receiver)
    {
        for (int start = 0; start < trials.Length; start += Lanes)
        {
            ReadOnlySpan<Impulse> batch = trials.Slice(start, Math.Min(Lanes, trials.Length - start));
            decoder.LoadZeroWord(Unit);
            for (int lane = 0; lane < batch.Length; lane++)
            {
                foreach (int position in (ReadOnlySpan<int>)[batch[lane].First, batch[lane].Second, batch[lane].Third])
                    decoder.Override(lane, position, Forced);
            }

            if (!Iterate(iterations, receiver, out _))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Gives one position a different LLR in each of up to <see cref="Narrowest"/> lanes, and returns the lanes that
    /// did not end on the all-zero word.
    /// </summary>
    public uint Disturb(int position, ReadOnlySpan<short> llrs, int iterations, MessageReceiver receiver)
    {
        decoder.LoadZeroWord(Unit);
        for (int lane = 0; lane < llrs.Length; lane++)
            decoder.Override(lane, position, llrs[lane]);
        return Iterate(iterations, receiver, out uint defeated) ? defeated : 0;
    }

    /// <summary>
    /// The positions that are least reliable after a few iterations with some bits forced to 1, weakest
    /// first. The other ones of a light word are mostly among the first thousand, however long the block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] LeastReliable(int root, int partner, int count)
    {
        decoder.LoadZeroWord(Unit);
        decoder.Override(0, root, Forced);
        decoder.Override(0, partner, Forced);
        long[] keys = new long[code.Mother.Length];
        for (int half = 0; half < decoder.Encoders * GuideIterations; half++)
        {
            decoder.Decode(half % decoder.Encoders, scales, decide: false);
            for (
                int position = 0;
                half >= decoder.Encoders * (GuideIterations - 1) && position < keys.Length;
                position++
            )
            {
                keys[position] += decoder.NextInput(position)[0];
            }
        }

        // The position goes into the low half, so that one sort of plain numbers orders by LLR and breaks ties.
        for (int position = 0; position < keys.Length; position++)
            keys[position] = (keys[position] << 32) + position;
        Array.Sort(keys);
        return [.. keys.Select(key => (int)key).Where(position => !code.IsFiller(position)).Take(count)];
    }

    public void Dispose() => decoder.Dispose();

    private bool Iterate(int iterations, MessageReceiver receiver, out uint nonZero)
    {
        Array.Clear(offered);
        Array.ForEach(waiting, group => group.Clear());
        nonZero = 0;
        for (int half = 0; half < decoder.Encoders * iterations; half++)
        {
            decoder.Decode(half % decoder.Encoders, scales);
            nonZero = Gather(decoder.Decisions(half % decoder.Encoders));
            if (!Offer(receiver))
                return false;
        }

        return OfferWaiting(receiver);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool OfferWaiting(MessageReceiver receiver)
    {
        foreach (List<int> group in waiting)
        {
            for (ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(group); !rest.IsEmpty; rest = rest[(1 + rest[0])..])
            {
                if (!receiver(rest.Slice(1, rest[0])))
                    return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Turns decisions, one lane a bit, into each lane's list of ones, and returns the lanes that have any. Nearly all
    /// decisions are 0, so a vector search skips them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Gather(ReadOnlySpan<uint> decisions)
    {
        Array.Clear(counts);
        uint nonZero = 0;
        for (int position = 0; ; position++)
        {
            int skip = decisions[position..].IndexOfAnyExcept(0u);
            if (skip < 0)
                break;
            position += skip;
            nonZero |= decisions[position];
            for (uint lanes = decisions[position]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                int count = counts[lane]++;
                if (count < MostOnes)
                    ones[(lane * MostOnes) + count] = position;
            }
        }

        return nonZero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Offer(MessageReceiver receiver)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (counts[lane] is 0 or > MostOnes)
                continue;
            ReadOnlySpan<int> word = ones.AsSpan(lane * MostOnes, counts[lane]);
            int hash = 1;
            foreach (int position in word)
                hash = (hash * 1_000_003) + position;
            if (offered[lane] == hash)
                continue;
            offered[lane] = hash;
            if (lane >= Narrowest)
            {
                List<int> group = waiting[(lane / Narrowest) - 1];
                group.Add(word.Length);
                group.AddRange(word);
            }
            else if (!receiver(word))
            {
                return false;
            }
        }

        return true;
    }
}
