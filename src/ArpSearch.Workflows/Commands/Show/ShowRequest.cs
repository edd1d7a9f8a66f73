namespace ArpSearch.Workflows;

/// <summary>Which stored design to show.</summary>
/// <param name="Id">Its id, or the first four or more digits.</param>
public sealed record ShowRequest(string Id)
{
    /// <summary>Whether the JSON has each trap's witness, which is as long as a frame.</summary>
    [Option("With --json, also give the LLRs that lead the decoder into each trap")]
    public bool Witnesses { get; init; }
}
