using System.Text;

namespace ArpSearch.Workflows.Platform;

/// <summary>The one place where users' files are opened, limited in size, and decoded.</summary>
internal static class UserFile
{
    public const int MaxBytes = 16 << 20;

    public static string ReadText(string path) => Decode(ReadBytes(path), path);

    public static byte[] ReadBytes(string path)
    {
        if (!File.Exists(path))
            throw new InvalidInputException($"There is no file '{path}'. Check its name and folder.");
        try
        {
            if (DatabaseFiles.MayBeInUse(FilePlace.Of(path)))
                throw new InvalidInputException($"'{path}' is a database. Name it with --db, and a design by its id.");

            // A pipe has no length to ask for, so the limit is applied while reading.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = new byte[
                file.CanSeek && file.Length is > 0 and <= MaxBytes ? file.Length + 1 : MaxBytes + 1
            ];
            int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MaxBytes
                ? bytes[..length]
                : throw new InvalidInputException(
                    $"'{path}' is larger than {MaxBytes >> 20} MB, the limit for input files. Split it, "
                        + "or keep only the table."
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"'{path}' cannot be read: {error.Message}");
        }
    }

    /// <summary>Replaces the file atomically. A job with inputs writes through its <see cref="OutputGuard"/>.</summary>
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <inheritdoc cref="Write(string, string)"/>
    public static void Write(string path, byte[] bytes)
    {
        CheckOutput(path);
        Writing(path, () => AtomicFile.Write(FilePlace.Of(path), bytes));
    }

    /// <summary>
    /// Refuses, before any work, a file that has no folder to go into, or that would replace a database.
    /// </summary>
    public static void CheckOutput(string path) => Writing(path, () =>
        {
            var place = FilePlace.Of(path);
            if (Directory.Exists(place.RealPath) || Path.EndsInDirectorySeparator(path))
                throw new IOException("it is a folder");
            if (!Directory.Exists(Path.GetDirectoryName(place.RealPath)))
                throw new IOException("there is no such folder");
            string? role =
                DatabaseFiles.IsDatabase(place) ? "a database"
                : DatabaseFiles.IsJournal(place) ? "a database's journal"
                : null;
            if (role is not null)
            {
                throw new InvalidInputException(
                    $"'{path}' is {role}, and was left untouched. Name another file to write."
                );
            }
        });

    /// <summary>Refuses, before any work, a folder that a file stands in the way of.</summary>
    public static void CheckFolder(string path) => Writing(path, () =>
        {
            string? nearest = FilePlace.Of(path).RealPath;
            while (nearest is not null && !Path.Exists(nearest))
                nearest = Path.GetDirectoryName(nearest);
            if (!Directory.Exists(nearest))
                throw new IOException($"'{nearest}' is not a folder");
        });

    public static void CreateFolder(string path) => Writing(path, () => Directory.CreateDirectory(path));

    /// <summary>
    /// UTF-8, or the encoding that a byte-order mark names, with line ends of \n and without the fences of a Markdown
    /// code block. A byte that is not UTF-8 becomes U+FFFD, which no number may hold.
    /// </summary>
    public static string Decode(byte[] bytes, string name)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        string[] lines = reader.ReadToEnd().TrimEnd('\u001A').ReplaceLineEndings("\n").Split('\n');
        return lines.Any(line => line.Contains('\0', StringComparison.Ordinal))
            ? throw new InvalidInputException($"'{name}' is not a text file in UTF-8. Save it as UTF-8, or as xlsx.")
            : string.Join('\n', lines.Select(line => line.StartsWith("```", StringComparison.Ordinal) ? "" : line));
    }

    private static void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                $"'{path}' cannot be written ({error.Message}). Name a place in a folder that exists and has room."
            );
        }
    }
}
