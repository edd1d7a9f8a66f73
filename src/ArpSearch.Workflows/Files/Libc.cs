using System.Runtime.InteropServices;

namespace ArpSearch.Workflows.Files;

/// <summary>The system calls that .NET does not expose.</summary>
internal static class Libc
{
    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, in byte first, nint count);

    [DllImport("libc", EntryPoint = "fcntl")]
    public static extern int Control(int descriptor, int command);

    /// <summary>Unlike stat, it is in glibc 2.28, and its result has one layout on every processor.</summary>
    [DllImport("libc", EntryPoint = "statx")]
    public static extern int Statx(int folder, byte[] path, int flags, uint wanted, [Out] byte[] result);
}
