using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// Collects the codewords of the lightest few weights. It keeps one word of each set of cyclic shifts, so a word may be
/// reported any number of times, in any order, from any thread.
/// </summary>
internal sealed class SpectrumTally : ICodewordSink
{
    private readonly Lock gate = new();
    private readonly TurboCode code;
    private readonly int terms;

    // By weight: each orbit's smallest member, and its size.
    private readonly SortedList<int, SortedDictionary<int[], int>> orbits = [];
    private volatile int limit = int.MaxValue;

    /// <summary>Starts with one message of weight 1, so that there is always a witness.</summary>
    public SpectrumTally(TurboCode code, int terms)
    {
        this.code = code;
        this.terms = terms;
        Accept([code.MessagePositions[0]], code.WeightOf([0]));
    }

    /// <summary>Heavier words are of no interest.</summary>
    public int Limit => limit;

    public int Lightest
    {
        get
        {
            lock (gate)
                return orbits.Keys[0];
        }
    }

    /// <summary>
    /// The last line that may be a line of the spectrum. The weight-1 message, or a heavy word that an impulse happened
    /// to give, would otherwise pass for the next.
    /// </summary>
    public int Heaviest
    {
        get
        {
            lock (gate)
                return orbits.Keys.Last(weight => weight <= Lightest + Math.Max(terms, Lightest / 4));
        }
    }

    private static Comparer<int[]> Order { get; } = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    /// <summary>One word of each set of cyclic shifts, lightest first.</summary>
    public List<int[]> Words()
    {
        lock (gate)
            return [.. orbits.Values.SelectMany(words => words.Keys)];
    }

    public bool Accept(ReadOnlySpan<int> ones, int weight)
    {
        if (weight > limit)
            return true;
        (int[] smallest, int size) = Orbit(ones.ToArray());
        lock (gate)
        {
            orbits.TryAdd(weight, new SortedDictionary<int[], int>(Order));
            orbits[weight].TryAdd(smallest, size);
            if (orbits.Count > terms)
                orbits.RemoveAt(terms);
            if (orbits.Count == terms)
                limit = orbits.Keys[terms - 1];
        }

        return true;
    }

    /// <summary>
    /// The result, given that every word up to <paramref name="complete"/> has been reported; −1 if none need have
    /// been.
    /// </summary>
    public DistanceEstimate ToEstimate(string method, int complete)
    {
        int plausible = Math.Max(complete, Heaviest);
        SpectrumLine Line(int weight, SortedDictionary<int[], int> words)
        {
            long count = words.Sum(word => (long)word.Value);
            long inputWeight = words.Sum(word => (long)word.Value * word.Key.Length);
            return new SpectrumLine(weight, count, inputWeight, weight <= complete);
        }

        SpectrumLine[] spectrum =
        [
            .. orbits.Where(line => line.Key <= plausible).Select(line => Line(line.Key, line.Value)),
        ];
        int[] fewestOnes = orbits.Values[0].Keys.MinBy(word => word.Length)!;
        int[] witness = [.. fewestOnes.Select(code.MessageIndex)];
        return code.WeightOf(witness) == Lightest
            ? new DistanceEstimate(method, Math.Min(complete + 1, Lightest), spectrum, witness)
            : throw new InvalidOperationException(
                $"The witness {string.Join(' ', witness)} does not encode to weight {Lightest}."
            );
    }

    private (int[] Smallest, int Size) Orbit(int[] ones)
    {
        int length = code.Mother.Length;
        int period = code.SymmetryPeriod;
        int repeats = 0;
        int[]? smallest = null;
        foreach (int shift in ones.Select(position => position - (position % period)).Distinct())
        {
            int[] shifted = [.. ones.Select(position => (position - shift + length) % length).Order()];
            int order = smallest is null ? -1 : Order.Compare(shifted, smallest);
            if (order < 0)
                (smallest, repeats) = (shifted, 1);
            else if (order == 0)
                repeats++;
        }

        return (smallest!, length / period / repeats);
    }
}
