namespace ArpSearch.Search;

/// <summary>The candidates that have had one level of effort.</summary>
internal sealed class Rung
{
    /// <summary>The best of those that have not gone up, best first.</summary>
    public List<Candidate> Waiting { get; set; } = [];

    public long Arrived { get; set; }

    public long Promoted { get; set; }

    /// <summary>
    /// Takes the best away. A low rung is biased between kinds of candidates, so with <paramref name="mixesKinds"/> every
    /// third is the best of another kind than that.
    /// </summary>
    public Candidate Promote(bool mixesKinds)
    {
        int index =
            ++Promoted % 3 == 0 && mixesKinds
                ? Math.Max(0, Waiting.FindIndex(other => other.Kind() != Waiting[0].Kind()))
                : 0;
        Candidate chosen = Waiting[index];
        Waiting.RemoveAt(index);
        return chosen;
    }
}
