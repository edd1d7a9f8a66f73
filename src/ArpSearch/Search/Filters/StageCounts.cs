namespace ArpSearch.Search;

/// <summary>
/// How many candidates went into and came out of each stage. From bijection to quick distance, a candidate is one shift
/// of one layer.
/// </summary>
internal sealed class StageCounts
{
    public long[] In { get; init; } = new long[(int)Stage.Ranking + 1];

    public long[] Out { get; init; } = new long[(int)Stage.Ranking + 1];

    public void Count(Stage stage, long entered, long passed)
    {
        In[(int)stage] += entered;
        Out[(int)stage] += passed;
    }

    /// <summary>Counts one candidate, and returns whether it passed.</summary>
    public bool Test(Stage stage, bool passed)
    {
        Count(stage, 1, passed ? 1 : 0);
        return passed;
    }

    public void Add(StageCounts other)
    {
        foreach (Stage stage in Enum.GetValues<Stage>())
            Count(stage, other.In[(int)stage], other.Out[(int)stage]);
    }

    public IEnumerable<(string Name, long In, long Out)> Stages() =>
        Enum.GetValues<Stage>()
            .Where(stage => In[(int)stage] > 0)
            .Select(stage => (Names.Of(stage), In[(int)stage], Out[(int)stage]));
}
