using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace ArpSearch.EndToEnd;

/// <summary>Signals at seeded random moments. ARPSEARCH_KILLS=200 makes this the long form.</summary>
public partial class KillTests(ITestOutputHelper log) : Workspace
{
    private const string Ranking = """
        SELECT shard, status, attempts, design, rank, tier FROM runs JOIN findings ON run = id
        WHERE rank IS NOT NULL ORDER BY shard, design
        """;

    private const string Counts = "SELECT ebn0, frames, errors, bit_errors FROM bler ORDER BY ebn0";

    private static readonly (string Name, int Number)[] Signals = [("KILL", 9), ("TERM", 15), ("HUP", 1)];

    private static readonly Job[] Jobs =
    [
        new("search", "--k 24 --rate 1/3 --attempts 3 --top 2 --target-bler 0.1", Ranking),
        new("batch", "@plan.toml", Ranking),
        new("simulate", $"{Published40} --ebn0 1:0.5:4 --seed 1 --errors 1000000 --max-frames 10000", Counts),
        new("merge", "@shard-1.db @shard-2.db", Ranking),
    ];

    /// <summary>A command, and the query that gives the same rows however often the command was stopped.</summary>
    private sealed record Job(string Name, string Options, string Result)
    {
        public string On(string database) => $"{Name} {Options} --threads 1 --db @{database}";
    }

    [Fact]
    public void NothingReportedIsLostAndEveryResumedRunEndsAsAnUnbrokenOne()
    {
        string asked = Environment.GetEnvironmentVariable("ARPSEARCH_KILLS");
        int kills = int.TryParse(asked, out int count) ? count : Jobs.Length * Signals.Length;
        Write("plan.toml", "[[job]]\nk = [20, 24]\nrate = \"1/3\"\nattempts = 2\ntop = 2\ntarget-bler = 0.1");
        Json("batch @plan.toml --shard 1/2 --db @shard-1.db");
        Json("batch @plan.toml --shard 2/2 --db @shard-2.db");
        int[] lines = [.. Jobs.Select(RunUnbroken)];
        var random = new RandomStream(1);
        int landed = 0,
            rounds = 0,
            reports = 0;
        while (landed < kills)
        {
            Assert.True(++rounds <= 10 * kills, "The commands keep ending before their signals.");
            Job job = Jobs[landed % Jobs.Length];
            (string signal, int number) = Signals[landed % Signals.Length];
            string database = $"round-{rounds}.db";
            int line = random.Next(lines[landed % Jobs.Length]);
            int delay = random.Next(line == 0 ? 300 : 40);

            (int code, string shown) = Interrupt(job.On(database), line, delay, signal);
            log.WriteLine($"{job.Name}: {signal} {delay} ms after line {line}, exit {code}");

            // TERM and HUP end the process themselves only before the command starts, or after it is done.
            bool mayDie = signal == "KILL" || line == 0;
            Assert.True(code is 0 or 130 || code == 128 + number, shown);
            Assert.True(code != 128 + number || mayDie || IsFinished(job, database), shown);
            reports += CheckReports(shown, database);
            Resume(job, database);
            Assert.Equal(["ok"], Sql("PRAGMA integrity_check", database));
            Assert.Equal(Sql(job.Result, $"{job.Name}.db"), Sql(job.Result, database));
            landed += code == 0 ? 0 : 1;
        }

        log.WriteLine($"{landed} kills in {rounds} rounds; {reports} reported results found stored");
        Assert.NotEqual(0, reports);
    }

    // The heading of simulate names its code even when no frame was counted, and is no result.
    [GeneratedRegex(@"\b[0-9a-f]{12}\b(?!: K = )")]
    private static partial Regex Id();

    [GeneratedRegex(@" at Eb/N0 (?<ebn0>[0-9.]+) dB: .* errors in (?<frames>\d+) frames(?! so far)")]
    private static partial Regex Point();

    [GeneratedRegex(@"(?<shard>shard-\d\.db): \d+ new designs")]
    private static partial Regex Merged();

    /// <summary>Returns how many lines of progress the job prints.</summary>
    private int RunUnbroken(Job job)
    {
        (int code, _, string progress) = Run(job.On($"{job.Name}.db"));
        Assert.Equal(0, code);
        Assert.NotEmpty(Sql(job.Result, $"{job.Name}.db"));
        return progress.Count(character => character == '\n');
    }

    /// <summary>Counting lines spreads the moments over all phases, whatever the speed of the machine.</summary>
    private (int Code, string Shown) Interrupt(string command, int lines, int delay, string signal)
    {
        using Process process = Start(command);
        var shown = new StringBuilder();
        for (int line = 0; line < lines; line++)
            shown.AppendLine(process.StandardError.ReadLine());
        if (!process.WaitForExit(delay))
            Signal(process, signal);
        shown.Append(process.StandardError.ReadToEnd());
        shown.Append(process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return (process.ExitCode, shown.ToString());
    }

    private bool IsFinished(Job job, string database) =>
        Sql(job.Result, database).SequenceEqual(Sql(job.Result, $"{job.Name}.db"));

    /// <summary>Finds every design, run, point and shard that the command told of, and returns their number.</summary>
    private int CheckReports(string shown, string database)
    {
        MatchCollection ids = Id().Matches(shown),
            points = Point().Matches(shown),
            shards = Merged().Matches(shown);
        if (ids.Count + points.Count + shards.Count == 0)
            return 0;
        HashSet<string> stored = [.. Sql("SELECT id FROM designs UNION SELECT id FROM runs", database)];
        Assert.Subset(stored, ids.Select(id => id.Value).ToHashSet());
        foreach (Match point in points)
        {
            List<string> frames = Sql($"SELECT frames FROM bler WHERE ebn0 = {point.Groups["ebn0"]}", database);
            Assert.Equal([point.Groups["frames"].Value], frames);
        }

        foreach (Match shard in shards)
            Assert.Subset(stored, Sql("SELECT id FROM designs", shard.Groups["shard"].Value).ToHashSet());
        return ids.Count + points.Count + shards.Count;
    }

    /// <summary>A search that got as far as its run goes on by resume; all else by the same command.</summary>
    private void Resume(Job job, string database)
    {
        bool hasRun =
            job.Name == "search"
            && Run($"list --runs --db @{database}").Code == 0
            && Sql("SELECT id FROM runs", database).Count > 0;
        Json(hasRun ? $"resume --threads 1 --db @{database}" : job.On(database));
    }
}
