using ArpSearch.Search;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// Stores what is measured, as far as the database allows. The measurement goes on whatever becomes of the disk, so
/// that its result can still be printed.
/// </summary>
/// <param name="results">Null to store nothing.</param>
/// <param name="progress">Takes the first failure, as a warning.</param>
internal sealed class Recorder(ResultStore? results, IProgress<Notice>? progress)
{
    private bool hasWarned;

    /// <summary>Why a result was not stored, if one was not.</summary>
    public string? Failure { get; private set; }

    /// <summary>Refuses a file that can never be written, before any work. A full disk may have room later.</summary>
    public Recorder Checked()
    {
        try
        {
            results?.ForWriting();
        }
        catch (StorageException error) when (error.IsDiskFull)
        {
            Warn(error.Message);
        }

        return this;
    }

    /// <summary>What the database holds, or what an empty one would.</summary>
    public T Read<T>(Func<Database, T> read) =>
        Attempt(() => File.Exists(results?.Path) ? results.ForReading() : Database.None(), read).Value;

    /// <summary>A change that may fail without loss, since a later one replaces it.</summary>
    public T Write<T>(Func<Database, T> change) => Attempt(() => ResultStore.ForWritingOrNone(results), change).Value;

    /// <inheritdoc cref="Write"/>
    public void Checkpoint(Action<Database> change) => Store(change);

    public void Save(Design design) => Save(database => new DesignStore(database).Save(design));

    public void Save(Action<Database> change) => Failure = Store(change) ?? Failure;

    private string? Store(Action<Database> change) =>
        Attempt(
            () => ResultStore.ForWritingOrNone(results),
            database =>
            {
                database.Transaction(() => change(database));
                return true;
            }
        ).Failure;

    private (T Value, string? Failure) Attempt<T>(Func<Database> open, Func<Database, T> work)
    {
        try
        {
            return (work(open()), null);
        }
        catch (Exception error) when (error is StorageException or InvalidInputException)
        {
            Warn(error.Message);
            return (work(Database.None()), error.Message);
        }
    }

    private void Warn(string cause)
    {
        if (!hasWarned)
            progress.Warn($"the work goes on, but nothing is stored for now. {cause}");
        hasWarned = true;
    }
}
