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
