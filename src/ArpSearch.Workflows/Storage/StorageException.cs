namespace ArpSearch.Workflows.Storage;

/// <summary>The database failed for a reason that the user can mend. The message says how.</summary>
public sealed class StorageException : Exception
{
    internal StorageException(string message)
        : base(message) { }

    internal bool IsDiskFull { get; init; }
}
