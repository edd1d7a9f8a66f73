using System.ComponentModel;
using System.Diagnostics;

namespace ArpSearch.Workflows.Platform;

/// <summary>Runs another program without a shell, so that every argument stays text.</summary>
internal static class ExternalProgram
{
    /// <summary>Returns its standard output. If it cannot start or fails, the error ends with the way out.</summary>
    public static string Run(
        string program,
        IEnumerable<string> arguments,
        string wayOut,
        CancellationToken cancellation
    )
    {
        ProgramResult result = TryRun(new ProcessStartInfo(program, arguments), cancellation)
            ?? throw new InvalidInputException($"'{program}' could not be started. {wayOut}");
        return result.ExitCode == 0 || cancellation.IsCancellationRequested
            ? result.Output
            : throw new InvalidInputException(
                $"'{program}' ended with code {result.ExitCode}: {result.Errors} {wayOut}"
            );
    }

    /// <summary>Returns null if it cannot start.</summary>
    public static ProgramResult? TryRun(ProcessStartInfo start, CancellationToken cancellation)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration kill = cancellation.Register(process.Kill);
            Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new ProgramResult(process.ExitCode, output, errors.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            return null;
        }
    }
}

/// <summary>How another program ended.</summary>
/// <param name="ExitCode">0 for success.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Errors">Its standard error, on one line.</param>
internal sealed record ProgramResult(int ExitCode, string Output, string Errors);
