using System.Diagnostics;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Running;

namespace ArpSearch.Workflows.Tests;

/// <summary>Slurm's commands are stood in for here, with its own words. .ci/check-cluster uses the real ones.</summary>
public class SlurmSubmissionTests : TemporaryFolder
{
    private const string Plan = "[[job]]\nk = 1504\nrate = \"2/3\"\ntime = \"1h\"\n";
    private const string Refusal = "sbatch: error: Batch job submission failed: ";

    private readonly List<ProcessStartInfo> calls = [];
    private readonly Dictionary<string, string> variables = [];
    private readonly Dictionary<string, Queue<ProgramResult>> answers = [];

    private SlurmRequest request = new(Tasks: 4, Cores: 2, Minutes: 90, Megabytes: 900);

    private string Folder => PathOf("night.db.slurm");

    [Theory]
    [InlineData("/a/b", "/a/b.slurm/task-%a.log", "/a/b.slurm/merge.log")]
    [InlineData("/a/%j", "/a/%%j.slurm/task-%a.log", "/a/%%j.slurm/merge.log")]
    [InlineData(@"/a\b/%j", @"/a\\b/%j.slurm/slurm.log", @"/a\\b/%j.slurm/slurm.log")]
    public void SlurmsOwnMessagesAreAppendedToTheLogs(string database, string taskLog, string mergeLog)
    {
        var scripts = new SlurmScripts(["arpsearch"], database, request);
        Assert.Equal([$"--output={taskLog}", "--open-mode=append"], scripts.ArrayOptions[^2..]);
        Assert.Equal([$"--output={mergeLog}", "--open-mode=append"], scripts.MergeOptions[^2..]);
    }

    [Fact]
    public void TheOptionsBeatTheVariablesAndOtherVariablesApply()
    {
        request = request with { Partition = "long" };
        foreach (string name in (string[])["PARTITION", "TIMELIMIT", "ARRAY_INX", "MEM_PER_CPU", "ACCOUNT", "QOS"])
            variables[$"SBATCH_{name}"] = "1";
        Submit();
        Assert.All(calls[..2], sbatch =>
        {
            Assert.Equal(["SBATCH_ACCOUNT", "SBATCH_QOS"], sbatch.Environment.Keys.Order());
            Assert.Subset(sbatch.ArgumentList.ToHashSet(), Words("--partition=long", "--time=90", "--mem=900M"));
        });
        string[] notes = [.. SlurmVariables.Notes(variables, request)];
        Assert.Contains("SBATCH_QOS=1 in the environment applies to the jobs.", notes);
        Assert.Contains("SBATCH_PARTITION=1 in the environment is ignored, since submit sets that.", notes);
    }

    [Fact]
    public void NothingIsSubmittedOrRewrittenWhileEarlierJobsUseTheFolderByAnyPath()
    {
        Submit();
        string alias = Directory.CreateSymbolicLink(PathOf("other\nname"), Folder).FullName;
        Answer("squeue", 0, $"7 {alias}/.\n7 {alias}/.\n8 {alias}/.\n9 {PathOf("")}/.\n");
        variables["SQUEUE_STATES"] = "COMPLETED";
        calls.Clear();
        Assert.Contains("'scancel 7 8'", Assert.Throws<InvalidInputException>(() => Submit("another plan")).Message);
        Assert.Empty(Assert.Single(calls).Environment);
        Assert.Equal(Plan, File.ReadAllText(Path.Combine(Folder, "plan.toml")));

        Answer("squeue", 0, $"9 {PathOf("")}/.\n");
        Submit("another plan");
        Assert.Equal("another plan", File.ReadAllText(Path.Combine(Folder, "plan.toml")));
    }

    [Fact]
    public void NothingIsSubmittedAgainUnlessSlurmAnswers()
    {
        Submit();
        Answer("squeue", 1, "slurm_load_jobs error: Socket timed out on send/recv operation");
        Assert.Contains("Socket timed out", Assert.Throws<InvalidInputException>(() => Submit()).Message);
    }

    [Fact]
    public void OfTwoSubmitsAtOnceOneIsRefused()
    {
        Directory.CreateDirectory(Folder);
        using FileStream other = File.Create(Path.Combine(Folder, "submit.lock"));
        Assert.Contains("Another submit", Assert.Throws<InvalidInputException>(() => Submit()).Message);
        Assert.Empty(calls);
    }

    [Theory]
    [InlineData("Invalid job array specification", "MaxArraySize            = 1001", "give --tasks 1000 or fewer")]
    [InlineData("Invalid job array specification", "MaxArraySize = 99\nX = a,max_array_tasks=3", "--tasks 3 or fewer")]
    [InlineData("Invalid job array specification", "MaxArraySize = 0", "allows no job arrays")]
    [InlineData("Invalid job array specification", "", "give fewer --tasks")]
    [InlineData("Requested time limit is invalid (missing or exceeds some limit)", "", "shorter --time")]
    [InlineData("Requested node configuration is not available", "", "fewer --cores")]
    [InlineData("Invalid account or account/partition combination specified", "", "Give an --account")]
    [InlineData("QOSMaxCpuPerUserLimit", "", "fewer --cores")]
    [InlineData("AssocGrpSubmitJobsLimit", "", "fewer --tasks")]
    [InlineData("Invalid qos specification", "", "SBATCH_QOS")]
    [InlineData("Invalid partition name specified", "", "Give a --partition")]
    public void ARefusalGetsTheAdviceThatFitsIt(string error, string configuration, string advice)
    {
        Answer("sbatch", 1, Refusal + error);
        Answer("scontrol", 0, configuration);
        string message = Assert.Throws<InvalidInputException>(() => Submit()).Message;
        Assert.Contains(error, message);
        Assert.Contains(advice, message);
        Assert.DoesNotContain("login node", message);
    }

    [Fact]
    public void AnArrayWhoseMergeIsRefusedIsNamed()
    {
        Answer("sbatch", 0, "41;cluster\n");
        Answer("sbatch", 1, "sbatch: error: QOSMaxSubmitJobPerUserLimit");
        Assert.StartsWith("Array 41 is queued", Assert.Throws<InvalidInputException>(() => Submit()).Message);
        Assert.Contains("--dependency=afterany:41", calls[1].ArgumentList);
    }

    [Theory]
    [InlineData("PartitionTimeLimit QOSMaxWallDurationPerJobLimit AssocMaxWallDurationPerJobLimit", "shorter --time")]
    [InlineData("QOSMaxCpuMinutesPerJobLimit AssocMaxMemMinutesPerJob PartitionConfig DeadLine", "shorter --time")]
    [InlineData("QOSMaxCpuPerJobLimit AssocMaxCpuPerNode QOSMaxBillingPerJob BadConstraints", "fewer --cores")]
    [InlineData("QOSMaxMemoryPerJob QOSMaxMemoryPerNode AssocMaxMemPerJob MaxMemPerLimit", "smaller --mem")]
    [InlineData("QOSMinCpuNotSatisfied QOSMinMemory QOSMinGRES", "more --cores")]
    [InlineData("InvalidAccount AccountNotAllowed Job's_account_not_permitted_to_use_this_partition", "--account")]
    [InlineData("InvalidQOS QOSNotAllowed", "SBATCH_QOS")]
    [InlineData("ReservationDeleted ReservationInvalid", "SBATCH_RESERVATION")]
    public void AnArrayThatWouldWaitForEverIsToBeCancelled(string reasons, string advice) =>
        Assert.All(reasons.Split(' '), reason =>
        {
            SlurmSubmission jobs = SubmitAndWait($"main {reason}");
            Assert.Contains(advice, jobs.Warning);
            Assert.Contains($"'scancel {jobs.ArrayJob} {jobs.MergeJob}'", jobs.Warning);
        });

    [Theory]
    [InlineData("QOSMaxCpuPerUserLimit QOSMaxMemoryPerUser QOSMaxNodePerUserLimit QOSMaxJobsPerUserLimit", "quota")]
    [InlineData("MaxCpuPerAccount MaxMemoryPerAccount MaxSubmitJobsPerAccount AssocMaxJobsLimit", "quota")]
    [InlineData("QOSMaxSubmitJobPerUserLimit AssocMaxSubmitJobLimit QOSResourceLimit AssociationJobLimit", "quota")]
    [InlineData("AssocGrpCpuLimit QOSGrpMemLimit AssocGrpCPURunMinutesLimit QOSGrpBillingRunMinutes", "quota")]
    [InlineData("AssocGrpCPUMinutesLimit QOSGrpBillingMinutes AssocGrpWallLimit QOSUsageThreshold", "renewed")]
    [InlineData("JobHeldAdmin JobHeldUser", "released")]
    [InlineData("PartitionDown PartitionInactive PartitionNodeLimit", "sinfo")]
    public void AnArrayWhoseReasonWillClearIsLeftToWait(string reasons, string note) =>
        Assert.All(reasons.Split(' '), reason =>
        {
            SlurmSubmission jobs = SubmitAndWait($"main {reason}");
            Assert.Null(jobs.Warning);
            Assert.Contains(note, jobs.Note);
        });

    [Theory]
    [InlineData("")]
    [InlineData("main None")]
    [InlineData("main Priority")]
    [InlineData("main Resources")]
    [InlineData("main Reservation")]
    [InlineData("main Constraints")]
    [InlineData("main JobArrayTaskLimit")]
    [InlineData("main ReqNodeNotAvail, Reserved for maintenance")]
    public void AnArrayThatWaitsItsTurnGetsNoRemark(string line)
    {
        SlurmSubmission jobs = SubmitAndWait(line);
        Assert.Equal((null, null), (jobs.Warning, jobs.Note));
    }

    [Fact]
    public void ALimitOfOneOfSeveralPartitionsIsNoReasonToCancel()
    {
        SlurmSubmission jobs = SubmitAndWait("short,long PartitionTimeLimit");
        Assert.Null(jobs.Warning);
        Assert.Contains("another may", jobs.Note);
    }

    private SlurmSubmission SubmitAndWait(string line)
    {
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Answer("squeue", 0, $"{line}\n");
        return Submit();
    }

    private static HashSet<string> Words(params string[] words) => [.. words];

    private void Answer(string program, int code, string text)
    {
        answers.TryAdd(program, []);
        answers[program].Enqueue(code == 0 ? new ProgramResult(0, text, "") : new ProgramResult(code, "", text));
    }

    [Fact]
    public void TheFoldersOwnPlanIsSubmittedWithoutBeingRewritten()
    {
        var scripts = new SlurmScripts(["arpsearch"], PathOf("night.db"), request);
        string plan = Plan.ReplaceLineEndings("\r\n");
        Directory.CreateDirectory(Folder);
        File.WriteAllText(scripts.PlanCopy, plan);
        SlurmSubmission.Submit(new Slurm(variables, Respond), scripts, scripts.PlanCopy);
        Assert.Equal(plan, File.ReadAllText(scripts.PlanCopy));
    }

    private SlurmSubmission Submit(string plan = Plan)
    {
        var scripts = new SlurmScripts(["arpsearch"], PathOf("night.db"), request);
        return SlurmSubmission.Submit(new Slurm(variables, Respond), scripts, Write("submitted.toml", plan));
    }

    private ProgramResult Respond(ProcessStartInfo start)
    {
        calls.Add(start);
        return answers.GetValueOrDefault(start.FileName) is { Count: > 0 } queue
            ? queue.Dequeue()
            : new ProgramResult(0, start.FileName == "sbatch" ? $"{calls.Count}\n" : "", "");
    }
}
