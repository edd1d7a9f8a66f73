using ArpSearch.Cli.Jobs;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Plans;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class SubmitCommand
{
    public static Verb Verb { get; } = new(
        "submit",
        "Run a plan as a Slurm job array, with a dependent job that merges the results",
        "submit night.toml --tasks 16 --cores 8 --partition long --db night.db",
        [
            new("tasks", "N", "Tasks of the array, each a shard of every job (default: 4)"),
            new("cores", "N", "Cores for each task (default: 1)"),
            new("time", "TIME", "Slurm's time limit for each task (default: the plan's time and a margin)"),
            new("partition", "NAME", "Slurm partition"),
            new("account", "NAME", "Slurm account"),
            new("dry-run", null, "Print the scripts, and submit nothing"),
            Verb.Db,
        ],
        Run)
    {
        Arguments = ("PLAN", "The plan", 1, 1),
    };

    private static ExitCode Run(Invocation call)
    {
        Fields fields = call.Fields;
        int tasks = fields.Integer("tasks", 1, 10_000) ?? 4, cores = fields.Integer("cores", 1, Limits.MaxThreads) ?? 1;
        if (fields.Text("time") is string limit && limit.All(char.IsAsciiDigit))
            throw new InvalidInputException($"--time {limit} has no unit, and Slurm counts minutes where this tool counts seconds. Write {limit}m or {limit}s.");
        TimeSpan needed = BatchCommand.Duration(BatchCommand.Runs(call.Arguments[0], new Shard(1, tasks)), cores);
        if (call.DatabasePath.Length == 0)
            throw new InvalidInputException($"--db is empty: name a file, such as {Database.DefaultPath}.");
        var scripts = new SlurmScripts(
            ExternalProgram.Self, Path.GetFullPath(call.DatabasePath), tasks, cores, fields.Duration("time") ?? ((1.3 * needed) + TimeSpan.FromMinutes(10)))
        {
            Partition = fields.Text("partition"),
            Account = fields.Text("account"),
        };
        (string array, string merge) = (scripts.ArrayScript(), scripts.MergeScript());
        if (scripts.Limit < needed)
            call.Say($"warning: the plan takes about {Spelling.Readable(needed)}, more than the time limit. Submit it again afterwards to go on.");
        if (fields.Switch("dry-run"))
            return call.Print(() => new { Script = array, MergeScript = merge }, () => $"{array}\n# The job that depends on the array:\n{merge}");

        call.OpenToWrite().Dispose();
        UserFile.CreateFolder(scripts.Folder);
        UserFile.Write(scripts.PlanCopy, UserFile.ReadText(call.Arguments[0]));
        string arrayJob = Submit("array.sh", array), mergeJob = Submit("merge.sh", merge, $"--dependency=afterany:{arrayJob}");
        return call.Print(
            () => new { ArrayJob = arrayJob, MergeJob = mergeJob, scripts.Folder },
            () => $"Submitted array {arrayJob} of {tasks} tasks, and job {mergeJob}, which merges them into {call.DatabasePath}.\n" +
                $"Scripts, logs and shards are in {scripts.Folder}.");

        string Submit(string name, string script, params string[] options)
        {
            UserFile.Write(Path.Combine(scripts.Folder, name), script);
            string[] arguments = ["--parsable", $"--chdir={scripts.Folder}", .. options, Path.Combine(scripts.Folder, name)];
            return ExternalProgram.Run("sbatch", arguments, "Run this on a Slurm login node and check the options, or use --dry-run.", CancellationToken.None)
                .Trim().Split(';')[0];
        }
    }
}
