using ArpSearch.Cli.Jobs;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Plans;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class SubmitCommand
{
    public static Verb Verb { get; } =
        new(
            "submit",
            "Run a plan as a Slurm job array, with a dependent job that merges the results",
            "submit night.toml --tasks 16 --cores 8 --partition long --db night.db",
            [
                new("tasks", "N", "Tasks of the array, each a shard of every job (default: 4)"),
                new("cores", "N", "Cores for each task (default: 1)"),
                new("time", "TIME", "Slurm's time limit for each task (default: the plan's time and a margin)"),
                new(
                    "mem",
                    "SIZE",
                    "Memory for each task, as in 2G, or none to ask for none (default: the plan's need)"
                ),
                new("partition", "NAME", "Slurm partition"),
                new("account", "NAME", "Slurm account"),
                new("dry-run", null, "Print the scripts, and submit nothing"),
                Verb.Db,
            ],
            Run
        )
        {
            Arguments = ("PLAN", "The plan", 1, 1),
        };

    private static ExitCode Run(Invocation call)
    {
        Fields fields = call.Fields;
        int tasks = fields.Integer("tasks", 1, 10_000) ?? 4,
            cores = fields.Integer("cores", 1, Limits.MaxThreads) ?? 1;
        TimeSpan? limit = fields.Value("time", SlurmRequest.ParseLimit);
        PlanCost cost = BatchCommand.Cost(BatchCommand.Runs(call.Arguments[0], new Shard(1, tasks)), cores);
        SlurmRequest request = SlurmRequest.Read(fields, tasks, cores, limit, cost);
        if (call.DatabasePath.Length == 0)
            throw new InvalidInputException($"--db is empty: name a file, such as {Database.DefaultPath}.");
        var scripts = new SlurmScripts(ExternalProgram.Self, Path.GetFullPath(call.DatabasePath), request);
        Slurm slurm = Slurm.Local();
        foreach (string note in SlurmVariables.Notes(slurm.Variables, request))
            call.Say($"note: {note}");
        foreach (string warning in request.Warnings(cost))
            call.Say($"warning: {warning}");
        var asked = new
        {
            request.Minutes,
            request.Megabytes,
            Seconds = Math.Round(cost.Time.TotalSeconds),
        };
        if (fields.Switch("dry-run"))
        {
            (string array, string merge) = (scripts.ArrayScript(), scripts.MergeScript());
            return call.Print(
                () => DesignJson.Join(new { Script = array, MergeScript = merge }, asked),
                () => $"{array}\n# The job that depends on the array:\n{merge}\n# {request.Describe(cost)}"
            );
        }

        call.OpenToWrite().Dispose();
        SlurmSubmission jobs = SlurmSubmission.Submit(slurm, scripts, call.Arguments[0]);
        if (jobs.Warning is not null)
            call.Say($"warning: {jobs.Warning}");
        return call.Print(
            () =>
                DesignJson.Join(
                    new
                    {
                        jobs.ArrayJob,
                        jobs.MergeJob,
                        scripts.Folder,
                    },
                    asked
                ),
            () =>
                $"Submitted array {jobs.ArrayJob} of {tasks} tasks, and job {jobs.MergeJob}, "
                + $"which merges them into {call.DatabasePath}.\n{request.Describe(cost)}\n"
                + $"Scripts, logs and shards are in {scripts.Folder}."
        );
    }
}
