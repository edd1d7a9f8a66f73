namespace ArpSearch.Workflows.Files;

/// <summary>Recognises an SQLite database, and the files that SQLite keeps beside one.</summary>
internal static class DatabaseFiles
{
    private static readonly string[] JournalEndings = ["-journal", "-wal", "-shm"];

    private static ReadOnlySpan<byte> Header => "SQLite format 3\0"u8;

    /// <summary>SQLite writes and deletes these as it pleases. They lie beside the target of any link.</summary>
    public static FilePlace[] Journals(FilePlace database) =>
        [.. JournalEndings.Select(ending => FilePlace.Find(database.RealPath + ending)).OfType<FilePlace>()];

    public static bool IsDatabase(FilePlace place)
    {
        if (!place.IsRegularFile || new FileInfo(place.RealPath).Length < Header.Length)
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
