namespace ArpSearch.Workflows.Platform;

/// <summary>Replaces a file so that a reader, a kill or a full disk finds all of the old or all of the new.</summary>
internal static class AtomicFile
{
    private const int Busy = 16;

    /// <summary>A link is kept and its target replaced. A pipe, a device or an open descriptor is written to.</summary>
    public static void Write(FilePlace place, byte[] bytes)
    {
        if (place.Descriptor is int descriptor)
        {
            using var stream = new DescriptorStream(descriptor);
            stream.Write(bytes);
        }
        else if (place.Exists && !place.IsRegularFile)
        {
            WriteInPlace(place.RealPath, bytes);
        }
        else
        {
            WriteRegular(place.RealPath, bytes);
        }
    }

    private static void WriteRegular(string path, byte[] bytes)
    {
        // A rename asks only the folder for permission, and would replace a file that its owner has protected.
        bool exists = File.Exists(path);
        if (exists)
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        try
        {
            Replace(path, bytes, keepMode: exists);
        }
        catch (Exception error) when (exists && error is UnauthorizedAccessException or IOException { HResult: Busy })
        {
            // The file may be written but not replaced: its folder is read-only, or it is mounted into a container.
            WriteInPlace(path, bytes);
        }
        catch (UnauthorizedAccessException error)
        {
            // The runtime's message names the draft, which the user has never heard of.
            throw new IOException("its folder is not writable", error);
        }
    }

    private static void Replace(string path, byte[] bytes, bool keepMode)
    {
        string draft = Path.Join(Path.GetDirectoryName(path), $".arpsearch-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (keepMode && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void WriteInPlace(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        stream.Write(bytes);
    }
}
