using System.Runtime.InteropServices;

namespace ArpSearch.Workflows.Platform;

/// <summary>
/// Writes to a Unix file descriptor that the process inherited. The console's own stream hides a closed pipe, and a
/// <see cref="FileStream"/> keeps an offset of its own, so that it would write over what shares the file.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : Stream
{
    private const int GetFlags = 1,
        CloseOnExec = 1,
        Interrupted = 4;

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    // The number of a descriptor that was closed at the start goes to one of the runtime's, which close on exec.
    private readonly bool isInherited = (Control(descriptor, GetFlags) & CloseOnExec) == 0;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!isInherited)
            throw new IOException("it is closed");
        while (!buffer.IsEmpty)
        {
            nint written = Write(descriptor, in buffer[0], buffer.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (error == WouldBlock)
                Thread.Sleep(10);
            else if (error != Interrupted)
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte first, nint count);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
