namespace ArpSearch.Workflows;

/// <summary>Which stored design to show.</summary>
/// <param name="Id">Its id, or the first four or more digits.</param>
public sealed record ShowRequest(string Id);
