using System.ComponentModel;
using System.Diagnostics;

namespace ArpSearch.Cli.Jobs;

/// <summary>Runs another program without a shell, so that every argument stays text.</summary>
internal static class ExternalProgram
{
    /// <summary>The words that start this tool again.</summary>
    public static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(App).Assembly.Location]
        : [Environment.ProcessPath!];

    /// <summary>Returns its standard output. If it cannot start or fails, the error ends with <paramref name="wayOut"/>.</summary>
    public static string Run(string program, IEnumerable<string> arguments, string wayOut, CancellationToken cancellation)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            using CancellationTokenRegistration kill = cancellation.Register(process.Kill);
            Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 || cancellation.IsCancellationRequested
                ? output
                : throw new InvalidInputException($"'{program}' ended with code {process.ExitCode}: {errors.Result.Trim().ReplaceLineEndings(" ")} {wayOut}");
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            throw new InvalidInputException($"'{program}' could not be started. {wayOut}");
        }
    }
}
