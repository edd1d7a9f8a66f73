using System.Text;

namespace ArpSearch.Cli.Output;

/// <summary>Drops what cannot be written, so that a logout, a closed pipe or a full disk ends no work.</summary>
internal sealed class TolerantWriter(TextWriter inner) : TextWriter
{
    private readonly Lock gate = new();

    /// <summary>Why text was first lost, if any was.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Attempt(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Attempt(() => inner.Write(buffer, index, count));

    public override void Write(string? value) => Attempt(() => inner.Write(value));

    public override void WriteLine(string? value) => Attempt(() => inner.WriteLine(value));

    public override void Flush() => Attempt(inner.Flush);

    /// <summary>Every write is tried, so that a log goes on once its disk has room again.</summary>
    private void Attempt(Action write)
    {
        lock (gate)
        {
            try
            {
                write();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Failure ??= error.Message;
            }
        }
    }
}
