using Microsoft.Data.Sqlite;

namespace ArpSearch.Workflows.Platform;

/// <summary>Recognises an SQLite database, and the files that SQLite keeps beside one.</summary>
internal static class DatabaseFiles
{
    private const int SmallestPage = 512;

    private static readonly string[] JournalEndings = ["-journal", "-wal", "-shm"];

    private static ReadOnlySpan<byte> Header => "SQLite format 3\0"u8;

    /// <summary>SQLite writes and deletes these as it pleases. They lie beside the target of any link.</summary>
    public static FilePlace[] Journals(FilePlace database) =>
        [.. JournalEndings.Select(ending => FilePlace.Find(database.RealPath + ending)).OfType<FilePlace>()];

    /// <summary>
    /// Whether SQLite can open the file, and so may hold locks on it. Nothing else may then open it, as
    /// <see cref="SqliteHeader"/> explains. A database consists of whole pages, so most files are told without SQLite.
    /// </summary>
    public static bool MayBeInUse(FilePlace place)
    {
        if (!place.IsRegularFile || place.Length == 0 || place.Length % SmallestPage != 0)
            return false;
        try
        {
            return SqliteLibrary.Load() is null && SqliteHeader.Read(place.RealPath) is not null;
        }
        catch (SqliteException)
        {
            return false;
        }
    }

    /// <summary>True also for one that is cut short or damaged, from which something may yet be saved.</summary>
    public static bool IsDatabase(FilePlace place)
    {
        if (MayBeInUse(place))
            return true;
        if (!place.IsRegularFile || place.Length < Header.Length)
            return false;
        using var stream = new FileStream(place.RealPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[Header.Length];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual(Header);
    }

    public static bool IsJournal(FilePlace place) =>
        JournalEndings
            .Where(ending => place.RealPath.EndsWith(ending, StringComparison.Ordinal))
            .Any(ending => IsDatabase(FilePlace.Of(place.RealPath[..^ending.Length])));
}
