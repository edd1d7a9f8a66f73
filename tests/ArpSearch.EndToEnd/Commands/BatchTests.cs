using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.EndToEnd;

public partial class BatchTests : Workspace
{
    private const string Results =
        "SELECT run, findings.design, attempt, rank, tier, upper, "
        + "multiplicity FROM findings JOIN distances USING (design) ORDER BY 1, 2";

    private void Plan(int attempts, string more = "", string objective = "bler") =>
        Write(
            "plan.toml",
            $"[defaults]\nattempts = {attempts}\ntop = 2\ntarget-bler = 0.1\nobjective = \"{objective}\"\n"
                + $"[[job]]\nk = [20, 24]\nrate = \"1/3\"\n{more}"
        );

    /// <summary>One database takes kill after kill. <see cref="KillTests"/> starts afresh for each.</summary>
    [Fact]
    public void ABatchKilledAtRandomMomentsEndsAsAnUnbrokenOne()
    {
        const int Kills = 4;
        Plan(Kills, "[[job]]\nk = 48\nrate = \"2/3\"");
        var random = new RandomStream(1);
        for (int kill = 0; kill < Kills; kill++)
        {
            using Process process = Start("batch @plan.toml");
            string shown = process.StandardError.ReadLine();
            Thread.Sleep(random.Next(150));
            process.Kill();
            shown += process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.Equal(137, process.ExitCode);
            Assert.Equal(["ok"], Sql("PRAGMA integrity_check"));
            Assert.Subset(
                Sql("SELECT id FROM designs").ToHashSet(),
                DesignId().Matches(shown).Select(match => match.Value).ToHashSet()
            );
        }

        Json("resume");
        Json("batch @plan.toml --db @unbroken.db");
        Assert.Equal(Sql(Results, "unbroken.db"), Sql(Results));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void ASignalStopsASearchAndKeepsWhatItShowed(string signal)
    {
        using Process process = Start("search --k 400 --rate 1/3 --time 10m --json");
        string line;
        do line = process.StandardError.ReadLine();
        while (!line.Contains("best so far", StringComparison.Ordinal));
        Assert.NotEmpty(Ids(Json("list")));
        Json("report --stored-only --output @report.html");
        Signal(process, signal);
        Assert.NotEmpty(Ids(JsonNode.Parse(process.StandardOutput.ReadToEnd())));
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
        Json($"show {DesignId().Match(line).Value}");
        Assert.Equal(["open"], Sql("SELECT status FROM runs"));
    }

    [Fact]
    public void EveryJobHasAFirstResultBeforeAnyEndsAndALargerBudgetExtendsIt()
    {
        Plan(12, "[[job]]\nk = 48\nrate = \"1/3\"\nmin-distance = 40", "distance");
        (int code, _, string log) = Run("batch @plan.toml");
        Assert.Equal(1, code);
        Assert.True(
            log.IndexOf("K = 48, rate 1/3: after", StringComparison.Ordinal) is > 0 and int first
                && first < log.IndexOf("ranking by BLER", StringComparison.Ordinal)
        );
        Assert.Equal(["done|12", "done|12", "unmet|12"], Sql("SELECT status, attempts FROM runs ORDER BY rowid"));
        Plan(30, objective: "distance");
        Assert.Equal(Ids(Json("batch @plan.toml --db @fresh.db")), Ids(Json("batch @plan.toml")));
        Assert.Equal(["done|30", "done|30", "unmet|12"], Sql("SELECT status, attempts FROM runs ORDER BY rowid"));
    }

    [Fact]
    public void ALargerBudgetLetsASearchForBlerGoOn()
    {
        int Work() => (int)JsonNode.Parse(Sql("SELECT checkpoint FROM runs").Single())["Work"];
        Json("search --k 20 --rate 1/3 --attempts 2 --top 1");
        int before = Work();
        Assert.NotEmpty(Ids(Json("resume --attempts 8")));
        Assert.True(Work() > before);
    }

    [Fact]
    public void AJobThatFailsIsRecordedAndTheOthersGoOn()
    {
        Plan(1);
        Json("batch @plan.toml");
        Sql("UPDATE runs SET checkpoint = '{' WHERE rowid = 1");
        Plan(2);
        Assert.Equal(1, Run("batch @plan.toml").Code);
        Assert.Equal(["failed", "done"], Sql("SELECT status FROM runs ORDER BY rowid"));
    }

    [Fact]
    public void TwoProcessesShareOneDatabaseAndShardsMergeOnce()
    {
        Plan(4);
        Process[] shards =
        [
            Start("batch @plan.toml --shard 1/2 --threads 1 --db @both.db"),
            Start("batch @plan.toml --shard 2/2 --threads 1 --db @both.db"),
        ];
        Assert.All(shards, shard => Assert.True(shard.WaitForExit(120_000) && shard.ExitCode == 0));
        Json("batch @plan.toml --shard 1/2 --db @one.db");
        Json("batch @plan.toml --shard 2/2 --db @two.db");
        Assert.Equal(Sql(Results, "one.db").Concat(Sql(Results, "two.db")).Order(), Sql(Results, "both.db").Order());
        Assert.NotEmpty(Sql("SELECT id FROM designs", "one.db").Except(Sql("SELECT id FROM designs", "two.db")));

        JsonArray jobs = Json("merge @one.db @two.db")["jobs"].AsArray();
        Assert.Equal(
            [(-1, 4, "done"), (-1, 4, "done")],
            jobs.Select(job => ((int)job["shard"], (int)job["attempts"], (string)job["status"]))
        );
        List<string> once = Everything("arpsearch.db");
        Json("merge @two.db @one.db");
        Assert.Equal(once, Everything("arpsearch.db"));
    }

    [Fact]
    public void TheShardsOfAnExhaustiveJobDivideItsPiecesAndProveTogether()
    {
        Write("plan.toml", "[[job]]\nk = 20\nrate = \"1/2\"\nq = 4\nexhaustive = true\nattempts = 1\n");
        Json("batch @plan.toml --shard 1/2 --db @one.db");
        JsonNode half = Json("batch @plan.toml --shard 2/2 --db @two.db")["jobs"][0];
        Assert.Equal(128, (int)half["attempts"]);
        Assert.Contains(
            "256 of 256 pieces are done, and the highest distance is proven",
            Run("merge @one.db @two.db").Error
        );
    }

    [Fact]
    public void AMergeKeepsTheTightestBoundsAndAddsOnlyIndependentNoise()
    {
        Json($"analyze {Published40} --exact --db @one.db");
        Json($"analyze {Published40} --method all-zero --time 0.001s --db @two.db");
        foreach (
            (string file, int seed, int frames) in ((string, int, int)[])
                [("one", 1, 500), ("two", 1, 900), ("two", 2, 100)]
        )
        {
            Json($"simulate {Published40} --ebn0 3 --seed {seed} --max-frames {frames} --db @{file}.db");
        }

        Json("merge @one.db @two.db");
        JsonNode design = Json("list")["designs"][0];
        Assert.Equal(
            (16, 40, 1000),
            (
                (int)design["distance"]["lower"],
                (int)design["distance"]["spectrum"][0]["count"],
                (int)design["bler"][0]["frames"]
            )
        );
    }

    [Fact]
    public void TheSlurmScriptPassesAnyPathAsText()
    {
        Plan(8);
        string database = PathOf("a 'b' \"c\" $(touch ran) `touch ran`\n#SBATCH --nice %j.db");
        string script = (string)
            Json(
                "submit @plan.toml --dry-run --tasks 3 --cores 2 --time 90m --partition long --account lab-1 --db",
                database
            )["script"];
        Assert.All((string[])["array=1-3", "cpus-per-task=2", "time=90", "partition=long", "account=lab-1"], option =>
            Assert.Contains($"\n#SBATCH --{option}\n", script[..script.IndexOf("exec", StringComparison.Ordinal)])
        );
        var shell = new ProcessStartInfo(
            "sh",
            ["-c", script.Replace("\nexec >>", "\n: ").Replace("\nexec ", "\nprintf '%s\\0' ")]
        )
        {
            RedirectStandardOutput = true,
            WorkingDirectory = PathOf(""),
            Environment = { ["SLURM_ARRAY_TASK_ID"] = "2" },
        };
        Assert.Equal(
            ["--shard", "2/3", "--db", $"{database}.slurm/shard-2.db", ""],
            Process.Start(shell).StandardOutput.ReadToEnd().Split('\0')[^5..]
        );
        Assert.False(File.Exists(PathOf("ran")));
        Assert.Equal(2, Run("submit @plan.toml --dry-run --partition", "a\n$(b)").Code);
    }

    [Fact]
    public void ADatabaseOfTheFirstFormatOpensWholeAndItsSearchGoesOn()
    {
        File.Copy("Fixtures/format-1.db", PathOf("arpsearch.db"));
        Assert.Equal(Sql("SELECT id FROM designs ORDER BY id"), Ids(Json("list --top 1000")).Order());
        JsonNode design = Json("show 9c4f797e080a");
        Assert.Equal((16, 2000), ((int)design["distance"]["lower"], (int)design["bler"][0]["frames"]));
        Assert.Equal(
            3000,
            (int)Json($"simulate {Published40} --ebn0 3 --seed 1 --max-frames 3000")["bler"][0]["frames"]
        );
        Assert.Equal([7, 7], Json("resume --attempts 7")["jobs"].AsArray().Select(job => (int)job["attempts"]));
    }

    [Fact]
    public void AMigrationKeepsTheDataOrChangesNothing()
    {
        File.Copy("Fixtures/format-1.db", PathOf("arpsearch.db"));
        List<string> before = Everything("arpsearch.db");
        Assert.ThrowsAny<Exception>(() =>
            Database.Open(
                PathOf("arpsearch.db"),
                [.. Schema.Migrations, database => database.Execute("DELETE FROM bler; SELECT nonsense")],
                create: true
            )
        );
        Assert.Equal(before, Everything("arpsearch.db"));
        using var migrated = Database.Open(
            PathOf("arpsearch.db"),
            [.. Schema.Migrations, database => database.Execute("ALTER TABLE runs ADD COLUMN host TEXT DEFAULT 'h'")],
            create: true
        );
        Assert.Equal(["h", "h"], migrated.Query<string>("SELECT host FROM runs"));
    }

    [Theory]
    [InlineData(null, "not an ArpSearch database")]
    [InlineData("PRAGMA application_id = 7", "not an ArpSearch database")]
    [InlineData("PRAGMA user_version = 99", "from a newer ArpSearch")]
    public void AForeignOrNewerFileIsRefusedAndLeftUntouched(string? change, string message)
    {
        Json($"analyze {Published40}");
        Sql(change ?? "SELECT 1");
        if (change is null)
            Write("arpsearch.db", "notes");
        byte[] before = File.ReadAllBytes(PathOf("arpsearch.db"));
        Assert.All((string[])["list", $"analyze {Published40}", "merge @arpsearch.db --db @new.db"], command =>
            Assert.Contains(message, Run(command).Error)
        );
        Assert.Equal(before, File.ReadAllBytes(PathOf("arpsearch.db")));
    }

    [Fact]
    public void AFullDiskGivesAClearErrorAndADatabaseThatStillOpens()
    {
        Json($"analyze {Published40}");
        using (var database = Database.OpenToWrite(PathOf("arpsearch.db")))
        {
            database.Execute("PRAGMA max_page_count = 1");
            var large = new Design(new TurboCode(new ExplicitInterleaver(new RandomStream(1).Permutation(9001))));
            Assert.Contains(
                "the disk is full",
                Assert.Throws<StorageException>(() => new DesignStore(database).Save(large)).Message
            );
        }

        Assert.Equal(["ok"], Sql("PRAGMA integrity_check"));
        Assert.Single(Ids(Json("list")));
    }

    [GeneratedRegex("[0-9a-f]{12}")]
    private static partial Regex DesignId();
}
