namespace ArpSearch.Workflows.Platform;

/// <summary>The Unix file descriptors that the process inherited, to which an output may be sent.</summary>
internal static class Descriptors
{
    /// <summary>
    /// The descriptor that a path leads to: 1 for /dev/stdout, 63 for /dev/fd/63, and null for any other file.
    /// </summary>
    public static int? Of(string path) => FilePlace.Of(path).Descriptor;

    /// <summary>
    /// A stream that shares the descriptor's offset and reports every failure, a closed pipe included.
    /// </summary>
    public static Stream OpenToWrite(int descriptor) => new DescriptorStream(descriptor);
}
