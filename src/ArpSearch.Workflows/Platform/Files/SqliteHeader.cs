using Microsoft.Data.Sqlite;

namespace ArpSearch.Workflows.Platform;

/// <summary>
/// What the first page of an SQLite file says of it. Only SQLite may open such a file: closing any other descriptor of
/// it drops all of the process's POSIX locks on it, whereas SQLite puts off closing its own until they are released.
/// </summary>
/// <param name="ApplicationId">The program that the file belongs to.</param>
/// <param name="Version">That program's format version.</param>
internal sealed record SqliteHeader(int ApplicationId, int Version)
{
    /// <summary>Null if the file is no database. It waits for no lock, and changes and creates no file.</summary>
    /// <exception cref="SqliteException">The file cannot be read.</exception>
    public static SqliteHeader? Read(string fullPath)
    {
        // Unless told that the file is immutable, SQLite replays a journal, or makes the files of a write-ahead log.
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{Uri.EscapeDataString(fullPath)}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(settings.ToString());
        int Number(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            return (int)(long)command.ExecuteScalar()!;
        }

        try
        {
            connection.Open();

            // In the midst of a commit the header counts pages that are not there yet. The first pragma excuses that.
            int application = Number("PRAGMA writable_schema = ON; PRAGMA application_id");
            return new SqliteHeader(application, Number("PRAGMA user_version"));
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            return null;
        }
    }
}
