namespace ArpSearch.Search;

/// <summary>The candidates that have had one level of effort.</summary>
internal sealed class Rung
{
    /// <summary>The best of those that have not gone up, best first.</summary>
    public List<Candidate> Waiting { get; set; } = [];

    public long Arrived { get; set; }

    public long Promoted { get; set; }

    /// <summary>Takes the best away.</summary>
    public Candidate Promote()
    {
        Candidate best = Waiting[0];
        Waiting.RemoveAt(0);
        Promoted++;
        return best;
    }
}
