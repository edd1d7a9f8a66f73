using ArpSearch.Workflows;

namespace ArpSearch.Cli.Output;

/// <summary>
/// Prints notices on standard error as they come. On a terminal, those of a search become a live display.
/// </summary>
internal sealed class NoticePrinter(Terminal terminal) : IProgress<Notice>, IDisposable
{
    private SearchDisplay? display;

    public void Report(Notice value)
    {
        if (!terminal.IsLive || value.Search is null)
        {
            EndDisplay();
            terminal.Error.WriteLine(value.ToString());
        }
        else if (display?.Search != value.Search)
        {
            EndDisplay();
            display = new SearchDisplay(terminal.Error, value.Search);
        }
    }

    /// <summary>Clears the live display, so that something else can be printed.</summary>
    public void EndDisplay()
    {
        display?.Dispose();
        display = null;
    }

    public void Dispose() => EndDisplay();
}
