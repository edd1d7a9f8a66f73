using System.Runtime.InteropServices;

namespace ArpSearch.Decoding;

/// <summary>
/// Allocates large buffers in huge pages where the system offers them: interleaved access misses the TLB otherwise.
/// </summary>
internal static unsafe partial class PageAllocator
{
    private const nuint CacheLine = 64,
        HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static void* Allocate(nuint bytes)
    {
        bool huge = bytes >= HugePage / 4 && OperatingSystem.IsLinux();
        void* memory = NativeMemory.AlignedAlloc(huge ? RoundUp(bytes) : bytes, huge ? HugePage : CacheLine);

        // Only a hint: ordinary pages work too, so the result does not matter.
        if (huge)
            _ = Advise(memory, RoundUp(bytes), AdviseHugePages);
        NativeMemory.Clear(memory, bytes);
        return memory;
    }

    private static nuint RoundUp(nuint bytes) => (bytes + HugePage - 1) / HugePage * HugePage;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
