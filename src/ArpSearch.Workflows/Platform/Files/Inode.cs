using System.Runtime.InteropServices;
using System.Text;

namespace ArpSearch.Workflows.Platform;

/// <summary>What Linux knows a file by. All names of one file, hard links among them, have one device and number.</summary>
/// <param name="Device">The file system.</param>
/// <param name="Number">The file within it.</param>
/// <param name="IsRegular">False for a folder, a device, a pipe or a socket.</param>
/// <param name="Length">Its size in bytes.</param>
internal readonly record struct Inode(ulong Device, ulong Number, bool IsRegular, long Length)
{
    // From linux/stat.h and linux/fcntl.h.
    private const int ResultBytes = 256,
        ModeOffset = 28,
        NumberOffset = 32,
        LengthOffset = 40,
        DeviceOffset = 136;
    private const int WorkingFolder = -100,
        TypeMask = 0xF000,
        RegularType = 0x8000;
    private const uint TypeNumberAndLength = 0x301;

    /// <summary>Follows links. Null if there is no such file, or the system cannot tell.</summary>
    public static Inode? Of(string fullPath)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        byte[] name = Encoding.UTF8.GetBytes($"{fullPath}\0");
        byte[] result = new byte[ResultBytes];
        try
        {
            if (Statx(WorkingFolder, name, 0, TypeNumberAndLength, result) != 0)
                return null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }

        ulong device = BitConverter.ToUInt64(result, DeviceOffset);
        ulong number = BitConverter.ToUInt64(result, NumberOffset);
        int type = BitConverter.ToUInt16(result, ModeOffset) & TypeMask;
        return new Inode(device, number, type == RegularType, BitConverter.ToInt64(result, LengthOffset));
    }

    /// <summary>Unlike stat, it is in glibc 2.28, and its result has one layout on every processor.</summary>
    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint wanted, [Out] byte[] result);
}
