using ArpSearch.Cli.Output;
using ArpSearch.Workflows;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Cli;

/// <summary>One call of a command: what was typed, and where results and messages go.</summary>
internal sealed class CommandContext(
    NamedOptions options,
    IReadOnlyList<string> arguments,
    Terminal terminal,
    CancellationToken cancellation
) : IDisposable
{
    private readonly NoticePrinter notices = new(terminal);

    public NamedOptions Options => options;

    public IReadOnlyList<string> Arguments => arguments;

    public CancellationToken Cancellation => cancellation;

    public IProgress<Notice> Progress => notices;

    public ResultStore Results { get; } =
        ResultStore.Open(options.Text(CommonOptions.Db.Name) ?? ResultStore.DefaultPath);

    public ResultStore? ResultsUnlessNoStore => options.Has(CommonOptions.NoStore.Name) ? null : Results;

    /// <summary>Prints the result, as one JSON document or as text.</summary>
    public ExitCode Print(Outcome outcome)
    {
        notices.EndDisplay();
        terminal.Out.WriteLine(options.Has("json") ? outcome.ToJson() : outcome.ToText().TrimEnd());
        terminal.Out.Flush();
        if (outcome.StorageFailure is string cause)
            throw new StorageException($"The result is printed, but was not stored. {cause}");
        return outcome.Succeeded ? ExitCode.Done : ExitCode.No;
    }

    /// <summary>Says that a file was written, without adding a line to it where that file is standard output.</summary>
    public ExitCode PrintWritten(Outcome outcome, string? path)
    {
        if (path is null || options.Has("json") || Descriptors.Of(path) != 1)
            return Print(outcome);
        terminal.Error.WriteLine(outcome.ToText());
        return ExitCode.Done;
    }

    public void Dispose()
    {
        notices.Dispose();
        Results.Dispose();
    }
}
