using System.Text;
using ArpSearch.Workflows.Platform;

namespace ArpSearch.Cli.Output;

/// <summary>The process's standard output and error, as writers that report every failure.</summary>
internal static class StandardStreams
{
    // What a pipe holds. A result of this size is one write, which succeeds even if the reader wants only a line.
    private const int BufferSize = 1 << 16;

    public static Terminal Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Console.OutputEncoding = utf8;
        bool isRedirected = Console.IsErrorRedirected || Console.IsOutputRedirected;
        bool isLive = !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows())
            return new Terminal(Console.Out, Console.Error, isLive);
        var output = new StreamWriter(Descriptors.OpenToWrite(1), utf8, BufferSize);
        var error = new StreamWriter(Descriptors.OpenToWrite(2), utf8, BufferSize) { AutoFlush = true };
        return new Terminal(output, error, isLive);
    }
}
