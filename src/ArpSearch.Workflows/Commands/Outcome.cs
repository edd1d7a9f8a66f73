using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>
/// The result of a workflow. Besides its typed members, each has the JSON and the text that the tool prints.
/// </summary>
public abstract class Outcome
{
    private protected Outcome() { }

    /// <summary>False if the work was done and its answer is no, as when a row fails or no design is found.</summary>
    public virtual bool Succeeded => true;

    /// <summary>Why the result could not be stored, if it could not. It is whole all the same.</summary>
    public string? StorageFailure { get; internal set; }

    /// <summary>The JSON document for scripts. Members are only ever added to it.</summary>
    public string ToJson() => OutputJson.Write(Document());

    /// <summary>The result for people to read. Its wording and layout may change.</summary>
    public abstract string ToText();

    private protected abstract object Document();
}
