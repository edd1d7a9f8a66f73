using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArpSearch.Decoding;

/// <summary>Zeroed native memory, aligned to a cache line, for the kernels' pointers.</summary>
internal sealed unsafe class AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    public AlignedBuffer(int count)
    {
        Count = count;
        Pointer = (T*)PageAllocator.Allocate((nuint)count * (nuint)Unsafe.SizeOf<T>());
    }

    public T* Pointer { get; private set; }

    public int Count { get; }

    public Span<T> Span => new(Pointer, Count);

    public void Dispose()
    {
        NativeMemory.AlignedFree(Pointer);
        Pointer = null;
    }
}

/// <summary>Allocates large buffers in huge pages where the system offers them: interleaved access misses the TLB otherwise.</summary>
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
