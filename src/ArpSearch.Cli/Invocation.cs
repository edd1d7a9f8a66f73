using ArpSearch.Formats;
using ArpSearch.Formats.Files;
using ArpSearch.Formats.Options;
using ArpSearch.Storage;

namespace ArpSearch.Cli;

/// <summary>The exit codes that scripts rely on.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>It ran, and the answer is no.</summary>
    No = 1,

    /// <summary>Also a database that cannot be used, or a result that cannot be written.</summary>
    BadInput = 2,
    Interrupted = 130,
}

/// <summary>Where results and messages go.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress and warnings.</param>
/// <param name="IsLive">Whether a person is watching, so that progress can be redrawn in place.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive);

/// <summary>A command: its help, its options and its work.</summary>
internal sealed record Verb(
    string Name,
    string Summary,
    string Example,
    IReadOnlyList<Field> Options,
    Func<Invocation, ExitCode> Run
)
{
    public static Field Threads { get; } = new("threads", "N", "Worker threads (default: every core)");

    public static Field Db { get; } = new("db", "FILE", $"The results database (default: {Database.DefaultPath})");

    public static Field NoStore { get; } = new("no-store", null, "Do not write the result to the database");

    /// <summary>The words that it takes without an option's name, and how many.</summary>
    public (string Name, string Help, int Least, int Most)? Arguments { get; init; }
}

/// <summary>One call of a command.</summary>
internal sealed record Invocation(
    Fields Fields,
    IReadOnlyList<string> Arguments,
    Terminal Terminal,
    CancellationToken Cancellation
)
{
    /// <summary>Every file that the command writes goes through this.</summary>
    public required OutputGuard Outputs { get; init; }

    public int Threads => SimulationOptions.Threads(Fields);

    public string DatabasePath => Fields.Text("db") ?? Database.DefaultPath;

    public bool IsInterrupted => Cancellation.IsCancellationRequested;

    public Database OpenToRead() => Database.OpenToRead(DatabasePath);

    public Database OpenToWrite() => Fields.Switch("no-store") ? Database.None() : Database.OpenToWrite(DatabasePath);

    /// <summary>Progress or a warning, on standard error.</summary>
    public void Say(string message) => Terminal.Error.WriteLine(message);

    /// <summary>The result, as one JSON document or as text.</summary>
    public ExitCode Print(Func<object> json, Func<string> text, ExitCode code = ExitCode.Done)
    {
        Terminal.Out.WriteLine(Fields.Switch("json") ? DesignJson.Write(json()) : text().TrimEnd());
        Terminal.Out.Flush();
        return code;
    }

    /// <summary>Says that a file was written, without adding a line to it where that file is standard output.</summary>
    public ExitCode PrintWritten(string path, Func<object> json, string text)
    {
        if (Fields.Switch("json") || FilePlace.Of(path).Descriptor != 1)
            return Print(json, () => text);
        Say(text);
        return ExitCode.Done;
    }
}
