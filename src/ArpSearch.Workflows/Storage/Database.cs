using ArpSearch.Workflows.Platform;
using Dapper;
using Microsoft.Data.Sqlite;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// An open results file. It keeps SQLite's rollback journal, which unlike WAL needs no shared memory and so is safe on
/// a network file system. Values reach SQL only as parameters, by name.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int PatienceSeconds = 120;

    /// <summary>Null in a database that keeps nothing.</summary>
    private SqliteConnection? connection;
    private bool inTransaction;

    private Database(string path, SqliteConnection? connection) => (Path, this.connection) = (path, connection);

    public string Path { get; }

    /// <summary>
    /// Opens a database to write to, creating it if need be, and makes sure at once that it can be written.
    /// </summary>
    public static Database OpenToWrite(string path) => Open(path, Schema.Migrations, create: true);

    /// <summary>
    /// Opens a database that must exist already. It may be read-only, and one of an older format stays as it is.
    /// </summary>
    public static Database OpenToRead(string path) => Open(path, Schema.Migrations, create: false);

    /// <summary>A database that keeps nothing and finds nothing, and so needs no SQLite.</summary>
    public static Database None() => new("none", null);

    public static Database Open(string path, IReadOnlyList<Action<Database>> migrations, bool create)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InvalidInputException(
                $"'{path}' cannot be the database: name a file, such as {ResultStore.DefaultPath}."
            );
        }

        if (!create && !File.Exists(path))
        {
            throw new InvalidInputException(
                $"There is no database '{path}'. Run a search first, or name the file with --db."
            );
        }

        if (SqliteLibrary.Load() is string objection)
            throw new StorageException(objection);
        if (!create || FilePlace.Find(path)?.Length > 0)
            CheckHeader(path, migrations.Count);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = System.IO.Path.GetFullPath(path),
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
            DefaultTimeout = PatienceSeconds,

            // The bundled library checks them by default, and a system's does not.
            ForeignKeys = true,
        };
        return new Database(path, new SqliteConnection(settings.ToString())).Connect(migrations, probe: create);
    }

    public int Execute(string sql, object? values = null) => Guarded(() => connection?.Execute(sql, values) ?? 0);

    /// <summary>Each row as a single value, as a tuple by position, or as a record whose members its columns name.</summary>
    public List<T> Query<T>(string sql, object? values = null) =>
        Guarded(() => connection?.Query<T>(sql, values).AsList() ?? []);

    /// <summary>
    /// Makes all of the changes or none. The write lock is taken first, so two writers wait for each other rather than
    /// fail.
    /// </summary>
    public void Transaction(Action changes)
    {
        if (inTransaction || connection is null)
        {
            changes();
            return;
        }

        Execute("BEGIN IMMEDIATE");
        inTransaction = true;
        try
        {
            changes();
            Execute("COMMIT");
        }
        finally
        {
            inTransaction = false;

            // After some errors, a full disk among them, SQLite has rolled back by itself.
            if (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
                Execute("ROLLBACK");
        }
    }

    public void Dispose() => connection?.Dispose();

    /// <summary>Comes before the file is opened for use, which may change it.</summary>
    private static void CheckHeader(string path, int newestVersion)
    {
        SqliteHeader? header;
        try
        {
            header = SqliteHeader.Read(System.IO.Path.GetFullPath(path));
        }
        catch (SqliteException error)
        {
            throw new InvalidInputException(
                $"The database '{path}' cannot be read ({error.Message}). Check its permissions, "
                    + "or name another with --db."
            );
        }

        if (header?.ApplicationId != Schema.ApplicationId)
        {
            throw new InvalidInputException(
                $"'{path}' is not an ArpSearch database, and was left untouched. Name another file."
            );
        }

        CheckVersion(path, header.Version, newestVersion);
    }

    private static void CheckVersion(string path, int version, int newestVersion)
    {
        if (version > newestVersion || version < 0)
        {
            throw new InvalidInputException(
                $"'{path}' has format version {version}, from a newer ArpSearch; "
                    + $"this one reads up to {newestVersion}. It was left untouched. Update the tool."
            );
        }
    }

    private Database Connect(IReadOnlyList<Action<Database>> migrations, bool probe)
    {
        int Version() => Query<int>("PRAGMA user_version")[0];
        try
        {
            Guarded(() =>
            {
                connection?.Open();
                return 0;
            });

            // Listing joins three tables by id, at random; with the default 2 MB of cache each lookup would read the
            // file.
            Execute("PRAGMA cache_size = -65536");
            if (!probe && Version() < migrations.Count)
                connection = Guarded(MoveIntoMemory);
            if (probe || Version() != migrations.Count)
            {
                Transaction(() =>
                {
                    CheckVersion(Path, Version(), migrations.Count);
                    foreach (Action<Database> migrate in migrations.Skip(Version()))
                        migrate(this);
                    Execute(
                        $"PRAGMA application_id = {Schema.ApplicationId}; PRAGMA user_version = {migrations.Count}"
                    );
                });
            }

            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// A reader migrates a copy, since the file may be read-only, or still in use by an older release.
    /// </summary>
    private SqliteConnection MoveIntoMemory()
    {
        var copy = new SqliteConnection("Data Source=:memory:");
        copy.Open();

        // A copy does not wait for a writer, as a query does. So a query takes the read lock for it.
        Execute("BEGIN; SELECT count(*) FROM sqlite_master");
        connection?.BackupDatabase(copy);
        connection?.Dispose();
        return copy;
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error) when (Explain(error.SqliteErrorCode) is string cause)
        {
            throw new StorageException($"The database '{Path}' {cause}")
            {
                IsDiskFull = error.SqliteErrorCode is SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR,
            };
        }
    }

    private static string? Explain(int code) =>
        code switch
        {
            SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR =>
                "could not be written: the disk is full or failing. What was stored before is intact. Free some space, "
                    + "then go on.",
            SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_PERM =>
                "cannot be written: its folder must exist, and both must be writable. Name another file with --db.",
            SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
                $"has been locked by another program for {PatienceSeconds} s. Close that program, then go on.",
            SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB =>
                "is damaged. Restore a copy, or name another file with --db.",
            _ => null,
        };
}
