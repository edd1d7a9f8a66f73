using System.ComponentModel;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ArpSearch.Cli.Output;

/// <summary>A search's progress on standard error: redrawn in place on a terminal, and plain lines otherwise.</summary>
internal sealed class SearchDisplay : IDisposable
{
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(200),
        Heartbeat = TimeSpan.FromSeconds(30);

    private readonly Terminal terminal;
    private readonly string title;
    private readonly Func<TimeSpan> remaining;
    private readonly ManualResetEventSlim closing = new();
    private readonly Task drawing;
    private volatile View view = new(null, 0, [], "nothing yet");
    private double lastLine;

    public SearchDisplay(Terminal terminal, string title, Func<TimeSpan> remaining)
    {
        this.terminal = terminal;
        this.title = title;
        this.remaining = remaining;
        drawing = terminal.IsLive ? Workers.Start(DrawWhilePossible) : Task.CompletedTask;
    }

    private sealed record View(
        SearchPhase? Phase,
        long Attempts,
        (string Name, long In, long Out)[] Funnel,
        string Best
    );

    public void Show(SearchPhase phase, SearchState state)
    {
        bool news = phase != view.Phase || state.Seconds - lastLine > Heartbeat.TotalSeconds;
        view = view with { Phase = phase, Attempts = state.Attempts, Funnel = [.. state.StageCounts.Stages()] };
        if (news)
            Line(state, Status(view));
    }

    public void ShowRecord(IReadOnlyList<Design> members, SearchState state)
    {
        view = view with { Best = DesignText.Brief(members) };
        Line(state, FormattableString.Invariant($"after {state.Seconds:0.0} s, best so far is {view.Best}"));
    }

    public void Dispose()
    {
        closing.Set();
        drawing.Wait();
        closing.Dispose();
    }

    private string Status(View now) =>
        now.Phase switch
        {
            SearchPhase.Interleavers => $"designing interleavers, {now.Attempts} attempts done",
            SearchPhase.Finalists => "measuring the finalists again",
            SearchPhase.Race => "ranking by BLER",
            _ => "choosing masks",
        } + $", about {Spelling.Readable(remaining())} left";

    private void Line(SearchState state, string text)
    {
        lastLine = state.Seconds;
        if (!terminal.IsLive)
            terminal.Error.WriteLine($"{title}: {text}");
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
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(terminal.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                    ? ColorSystemSupport.Legacy
                    : ColorSystemSupport.NoColors,
            }
        );
        console
            .Live(Render(view))
            .AutoClear(true)
            .Start(live =>
            {
                while (!closing.Wait(Redraw))
                    live.UpdateTarget(Render(view));
            });
    }

    private Rows Render(View now)
    {
        Table funnel = new Table()
            .Border(TableBorder.None)
            .AddColumns(
                new TableColumn("stage"),
                new TableColumn("in").RightAligned(),
                new TableColumn("out").RightAligned()
            );
        foreach ((string name, long entered, long passed) in now.Funnel)
            funnel.AddRow(name, $"{entered}", $"{passed}");
        return new Rows(
            (IRenderable[])
                [
                    new Text($"{title}: {Status(now)}"),
                    funnel,
                    new Text($"best so far: {now.Best}", new Style(Color.Green)),
                ]
        );
    }
}
