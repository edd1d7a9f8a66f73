namespace ArpSearch.Workflows.Platform;

/// <summary>Where a path leads once every link in it is followed, whether or not a file is there yet.</summary>
internal sealed class FilePlace
{
    private const int MostLinks = 40;

    private static readonly StringComparison NameComparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    private readonly Inode? inode;

    private FilePlace(string realPath)
    {
        RealPath = realPath;
        inode = Inode.Of(realPath);
    }

    public string RealPath { get; }

    /// <summary>The open file of this process that it names: 1 for /dev/stdout, 63 for /dev/fd/63.</summary>
    public int? Descriptor => DescriptorOf(RealPath);

    /// <summary>Whether a file is there that holds data, unlike a folder, a device or a pipe.</summary>
    /// <remarks>Where the system cannot tell, the length decides, since devices and pipes have none.</remarks>
    public bool IsRegularFile => inode?.IsRegular ?? Length > 0;

    /// <summary>Zero if no file is there.</summary>
    public long Length => inode?.Length ?? (new FileInfo(RealPath) is { Exists: true } file ? file.Length : 0);

    public bool Exists => Path.Exists(RealPath);

    /// <summary>Like every file operation of .NET, it takes the ".." out of the path itself before all else.</summary>
    public static FilePlace Of(string path)
    {
        int links = 0;
        return new FilePlace(Follow("", Path.GetFullPath(path), ref links));
    }

    /// <summary>Null for text that is no path, or that leads nowhere.</summary>
    public static FilePlace? Find(string path)
    {
        try
        {
            return Of(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public bool IsSameAs(FilePlace? other) =>
        other is not null
        && (
            RealPath.Equals(other.RealPath, NameComparison)
            || (inode is { } own && (own.Device, own.Number) == (other.inode?.Device, other.inode?.Number))
        );

    private static string Follow(string folder, string path, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        string[] names = path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (string name in names)
        {
            string next = Path.GetFullPath(Path.Combine(reached, name));

            // The link of a descriptor may lead to no name at all, as with a pipe or a deleted file.
            string? target = DescriptorOf(next) is null ? new FileInfo(next).LinkTarget : null;
            if (target is not null && ++links > MostLinks)
                throw new IOException("its links form a loop");
            reached = target is null ? next : Follow(reached, target, ref links);
        }

        return reached;
    }

    private static int? DescriptorOf(string path)
    {
        string? folder = Path.GetDirectoryName(path);
        bool listsDescriptors = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
        return listsDescriptors && int.TryParse(Path.GetFileName(path), out int descriptor) ? descriptor : null;
    }
}
