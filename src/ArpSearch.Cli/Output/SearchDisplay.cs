using System.ComponentModel;
using ArpSearch.Workflows;
using Spectre.Console;

namespace ArpSearch.Cli.Output;

/// <summary>A search's progress, redrawn in place on a terminal until it is disposed.</summary>
internal sealed class SearchDisplay : IDisposable
{
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(200);

    private readonly TextWriter writer;
    private readonly ManualResetEventSlim closing = new();
    private readonly Task drawing;

    public SearchDisplay(TextWriter writer, SearchStatus search)
    {
        this.writer = writer;
        Search = search;
        drawing = Task.Factory.StartNew(DrawWhilePossible, TaskCreationOptions.LongRunning);
    }

    public SearchStatus Search { get; }

    public void Dispose()
    {
        closing.Set();
        drawing.Wait();
        closing.Dispose();
    }

    private void DrawWhilePossible()
    {
        try
        {
            Draw();
        }
        catch (Exception error) when (error is IOException or Win32Exception)
        {
            // A terminal that has hung up cannot even be asked for its size. The search needs none.
        }
    }

    private void Draw()
    {
        bool hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = hasColour ? ColorSystemSupport.Legacy : ColorSystemSupport.NoColors,
        };
        LiveDisplay display = AnsiConsole.Create(settings).Live(Render()).AutoClear(true);
        display.Start(live =>
        {
            while (!closing.Wait(Redraw))
                live.UpdateTarget(Render());
        });
    }

    private Rows Render()
    {
        Table stages = new Table().Border(TableBorder.None);
        stages.AddColumn("stage");
        stages.AddColumn(new TableColumn("in").RightAligned());
        stages.AddColumn(new TableColumn("out").RightAligned());
        foreach (StageCount stage in Search.Stages)
            stages.AddRow(stage.Stage, $"{stage.In}", $"{stage.Out}");

        var status = new Text($"{Search.Title}: {Search}");
        var best = new Text($"best so far: {Search.Best}", new Style(Color.Green));
        return new Rows(status, stages, best);
    }
}
