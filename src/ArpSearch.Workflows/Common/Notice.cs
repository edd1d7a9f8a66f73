namespace ArpSearch.Workflows;

/// <summary>What a <see cref="Notice"/> is about.</summary>
public enum NoticeKind
{
    /// <summary>How far the work has come.</summary>
    Status,

    /// <summary>Something that was assumed, or is worth knowing.</summary>
    Note,

    /// <summary>Something that casts doubt on the result.</summary>
    Warning,
}

/// <summary>One line that a workflow reports while it runs.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Message">The text.</param>
public sealed record Notice(NoticeKind Kind, string Message)
{
    /// <summary>The search that it comes from, if any.</summary>
    public SearchStatus? Search { get; internal init; }

    /// <summary>The line as the tool prints it.</summary>
    public override string ToString() =>
        Kind switch
        {
            NoticeKind.Note => $"note: {Message}",
            NoticeKind.Warning => $"warning: {Message}",
            _ => Message,
        };
}
