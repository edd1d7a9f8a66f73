using ArpSearch.Search;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// The SQLite file in which workflows keep designs, counts and runs. Use one from one thread at a time; several stores
/// and processes may share a file.
/// </summary>
public sealed class ResultStore : IDisposable
{
    /// <summary>The file that the tool uses unless told otherwise.</summary>
    public const string DefaultPath = "arpsearch.db";

    private Database? reader;
    private Database? writer;
    private bool isDisposed;

    private ResultStore(string path) => Path = path;

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>
    /// A store in the given file, which is first touched when a workflow needs it. One that writes creates the file
    /// once its request has been checked; one that only reads needs it to exist.
    /// </summary>
    public static ResultStore Open(string path = DefaultPath)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new ResultStore(path);
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        isDisposed = true;
        reader?.Dispose();
        writer?.Dispose();
    }

    /// <summary>With no store, what is written is dropped.</summary>
    internal static Database ForWritingOrNone(ResultStore? results) => results?.ForWriting() ?? Database.None();

    internal Database ForReading()
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        return writer ?? (reader ??= Database.OpenToRead(Path));
    }

    internal Database ForWriting()
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        return writer ??= Database.OpenToWrite(Path);
    }

    /// <summary>For work that writes, but makes no sense on a new file.</summary>
    internal Database ForUpdating()
    {
        ForReading();
        return ForWriting();
    }

    internal Design Find(string id) => new DesignStore(ForReading()).Find(id);

    internal List<Design> List(DesignFilter filter)
    {
        Database database = ForReading();
        string? runId = filter.Run is null ? null : new RunStore(database).Find(filter.Run).Id;
        return new DesignStore(database).List(filter with { Run = runId });
    }
}
