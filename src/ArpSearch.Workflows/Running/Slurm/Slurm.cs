using System.Diagnostics;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Running;

/// <summary>Talks to a cluster through Slurm's own commands.</summary>
/// <param name="variables">The environment that they are started in.</param>
/// <param name="run">Runs one of them, and returns null if it cannot start.</param>
internal sealed partial class Slurm(
    IReadOnlyDictionary<string, string> variables,
    Func<ProcessStartInfo, ProgramResult?> run
)
{
    private const string LoginNode = "Run this on a Slurm login node, or use --dry-run.";

    public IReadOnlyDictionary<string, string> Variables => variables;

    /// <summary>The cluster that this process sees.</summary>
    public static Slurm Local() =>
        new(
            new ProcessStartInfo().Environment.ToDictionary(variable => variable.Key, variable => variable.Value ?? ""),
            start => ExternalProgram.TryRun(start, CancellationToken.None)
        );

    /// <summary>Returns the job's id. The options go on the command line, where they rank highest.</summary>
    public string Submit(string script, IEnumerable<string> options, SlurmRequest request)
    {
        string[] arguments = ["--parsable", $"--chdir={Path.GetDirectoryName(script)}", .. options, script];
        ProgramResult result = Run("sbatch", arguments, variable => SlurmVariables.IsOverruled(variable, request))
            ?? throw new InvalidInputException($"'sbatch' could not be started. {LoginNode}");
        if (result.ExitCode != 0)
        {
            string advice = SlurmAdvice.ForRefusal(result.Errors, Configuration);
            throw new InvalidInputException($"Slurm refused the job ({result.Errors}). {advice}");
        }

        // A site's wrapper may print lines of its own before the id.
        return result.Output.Trim().Split('\n')[^1].Split(';')[0];
    }

    /// <summary>Everybody's jobs of this tool that wait or run, each array once, with their working folders.</summary>
    public (string Id, string Folder)[] Queued()
    {
        // A folder's name may hold a line break, so its end is marked.
        ProgramResult result = Squeue($"--name={SlurmScripts.ArrayName},{SlurmScripts.MergeName}", "--format=%F %Z/.")
            ?? throw new InvalidInputException($"'squeue' could not be started. {LoginNode}");
        if (result.ExitCode != 0)
        {
            throw new InvalidInputException(
                $"Slurm did not say whether the earlier jobs have ended ({result.Errors}). Try again when it answers."
            );
        }

        MatchCollection jobs = QueuedJob().Matches(result.Output);
        return [.. jobs.Select(job => (job.Groups[1].Value, job.Groups[2].Value)).Distinct()];
    }

    /// <summary>Slurm's reason why a job waits, and the partitions that it waits in; empty if it does not wait.</summary>
    public (string Reason, string[] Partitions) Waiting(string job)
    {
        string line = Squeue($"--jobs={job}", "--states=PENDING", "--format=%P %r")?.Output.Trim().Split('\n')[^1]
            ?? "";
        return line.Split(' ', 2) is [string partitions, string reason] ? (reason, partitions.Split(',')) : ("", []);
    }

    private string? Configuration() => Run("scontrol", [.. Clusters(), "show", "config"], _ => false)?.Output;

    /// <summary>The user's SQUEUE_* variables are filters, which could hide a job.</summary>
    private ProgramResult? Squeue(params string[] options) =>
        Run("squeue", ["--noheader", "--all", .. Clusters(), .. options], variable =>
            variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        );

    /// <summary>Questions go to the cluster that the jobs go to.</summary>
    private string[] Clusters() =>
        variables.TryGetValue("SBATCH_CLUSTERS", out string? clusters) ? [$"--clusters={clusters}"] : [];

    private ProgramResult? Run(string program, string[] arguments, Func<string, bool> isWithheld)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.Environment.Clear();
        foreach ((string name, string value) in variables.Where(variable => !isWithheld(variable.Key)))
            start.Environment[name] = value;
        return run(start);
    }

    [GeneratedRegex(@"^([0-9]+) (.*?)/\.$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex QueuedJob();
}
