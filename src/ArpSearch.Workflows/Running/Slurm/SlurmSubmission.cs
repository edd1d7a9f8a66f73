using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Running;

/// <summary>A plan in Slurm's queue. A folder never has two at once, as a shard's file takes one writer.</summary>
/// <param name="ArrayJob">The id of the array.</param>
/// <param name="MergeJob">The id of the job that waits for it.</param>
internal sealed record SlurmSubmission(string ArrayJob, string MergeJob)
{
    /// <summary>Why the array will never start as it is, if Slurm says so.</summary>
    public string? Warning { get; private init; }

    /// <summary>What a healthy array waits for, if that is more than its turn.</summary>
    public string? Note { get; private init; }

    /// <summary>Writes the folder and submits both jobs. While earlier ones are queued, it changes nothing.</summary>
    public static SlurmSubmission Submit(Slurm slurm, SlurmScripts scripts, string planPath)
    {
        string plan = UserFile.ReadText(planPath);
        string array = Path.Combine(scripts.Folder, "array.sh");
        string merge = Path.Combine(scripts.Folder, "merge.sh");
        UserFile.CreateFolder(scripts.Folder);
        using FileStream turn = Hold(Path.Combine(scripts.Folder, "submit.lock"), FileOptions.None);
        if (File.Exists(array))
            RefuseIfQueued(slurm, scripts.Folder);
        List<(string, string)> files = [(array, scripts.ArrayScript()), (merge, scripts.MergeScript())];
        if (!FilePlace.Of(planPath).IsSameAs(FilePlace.Find(scripts.PlanCopy)))
            files.Add((scripts.PlanCopy, plan));
        new OutputGuard([planPath], scripts.Database).Write(files);

        string arrayJob = slurm.Submit(array, scripts.ArrayOptions, scripts.Request);
        try
        {
            string[] options = [.. scripts.MergeOptions, $"--dependency=afterany:{arrayJob}"];
            string mergeJob = slurm.Submit(merge, options, scripts.Request);
            return new SlurmSubmission(arrayJob, mergeJob).WithReason(slurm);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"Array {arrayJob} is queued, but its merge is not: run 'sh {Shell.Quote(merge)}' when it has ended, "
                    + $"or 'scancel {arrayJob}'. {error.Message}"
            );
        }
    }

    /// <summary>A folder has many paths. A job's is this one if a file just made here shows there.</summary>
    private static void RefuseIfQueued(Slurm slurm, string folder)
    {
        string probe = $".probe-{Guid.NewGuid():N}";
        using FileStream marker = Hold(Path.Combine(folder, probe), FileOptions.DeleteOnClose);
        string[] jobs =
        [
            .. slurm.Queued().Where(job => File.Exists(Path.Combine(job.Folder, probe))).Select(job => job.Id),
        ];
        if (jobs.Length > 0)
        {
            string ids = string.Join(' ', jobs.Order(StringComparer.Ordinal));
            throw new InvalidInputException(
                $"Slurm still has jobs that write to '{folder}', so nothing was submitted. "
                    + $"Wait for them, or end them with 'scancel {ids}', or name another --db."
            );
        }
    }

    /// <summary>By default Slurm accepts a job beyond its partition's limits, and lets it wait for ever.</summary>
    private SlurmSubmission WithReason(Slurm slurm)
    {
        (string reason, string[] partitions) = slurm.Waiting(ArrayJob);
        if (SlurmAdvice.ForLastingReason(reason) is not string change)
        {
            string? wait = SlurmAdvice.ForPassingReason(reason);
            return this with { Note = wait is null ? null : $"the array is queued, and waits ({reason}). {wait}" };
        }

        // Slurm gives the reason of only one of a job's partitions.
        return partitions.Length > 1
            ? this with
            {
                Note = $"one of the partitions does not take the array ({reason}), but another may.",
            }
            : this with
            {
                Warning = $"Slurm holds the array back ({reason}). {change} First run 'scancel {ArrayJob} {MergeJob}'.",
            };
    }

    /// <summary>The lock ends with the process, however that ends.</summary>
    private static FileStream Hold(string path, FileOptions options)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"Another submit is at work in '{Path.GetDirectoryName(path)}', or it cannot be written "
                    + $"({error.Message}). Wait, or name another --db."
            );
        }
    }
}
