using ArpSearch.Search;

namespace ArpSearch.Workflows.Storage;

/// <summary>Runs, their checkpoints, and which designs each of them found.</summary>
internal sealed class RunStore(Database database)
{
    private const string Now = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')";
    private const string Select =
        "SELECT id, command, options, budget, version, job, shard, status, message, attempts, seconds, funnel, notes "
        + "FROM runs";

    private readonly DesignStore designs = new(database);

    /// <summary>
    /// Adds a run, or gives the one of its job and shard the new budget, and opens that again if the budget has changed
    /// or it had failed. Returns the id that it is stored under.
    /// </summary>
    public string Plan(RunRecord run)
    {
        string id = OfJob(run.Job, run.Shard)?.Id ?? run.Id;
        database.Execute(
            $"""
            INSERT INTO runs VALUES (@id, @Command, @Label, @options, @Seed, @Budget, @Version, @Job, @Shard,
                'open', NULL, {Now}, {Now}, 0, 0, '[]', NULL, @notes)
            ON CONFLICT (id) DO UPDATE SET
                command = @Command, label = @Label, options = @options, budget = @Budget, version = @Version,
                notes = CASE WHEN options = @options AND notes <> '[]' THEN notes ELSE @notes END,
                status = CASE WHEN options = @options AND status <> 'failed' THEN status ELSE 'open' END
            """,
            new
            {
                id,
                run.Command,
                run.Label,
                options = run.Request.ToJson(),
                run.Request.Seed,
                run.Budget,
                run.Version,
                run.Job,
                run.Shard,
                notes = CanonicalJson.Write(run.Notes),
            }
        );
        return id;
    }

    public List<RunRecord> All() => Read("ORDER BY rowid", null);

    public RunRecord Get(string id) => Read("WHERE id = @id", new { id })[0];

    /// <summary>The run of one shard of a job. A migrated one has an id that does not follow from the job.</summary>
    public RunRecord? OfJob(string job, int shard) =>
        Read("WHERE job = @job AND shard = @shard ORDER BY attempts DESC", new { job, shard }).FirstOrDefault();

    /// <summary>The run whose id starts with the given text, or whose label it is.</summary>
    public RunRecord Find(string name) =>
        All()
            .Where(run => run.Label == name || (name.Length > 0 && run.Id.StartsWith(name, StringComparison.Ordinal)))
            .OrderBy(run => run.Shard)
            .ToList() switch
        {
            [RunRecord only] => only,
            [{ Shard: RunRecord.AllShards } merged, { Shard: >= 0 }, ..] => merged,
            [] => throw new InvalidInputException(
                $"There is no run '{name}' in '{database.Path}'. Give an id or a label that 'list --runs' shows."
            ),
            var several => throw new InvalidInputException(
                $"'{name}' names several runs ({string.Join(", ", several.Take(4).Select(run => run.Id))}): "
                    + "give one of their ids."
            ),
        };

    public SearchState? Checkpoint(string id) =>
        database
            .Query<string>("SELECT checkpoint FROM runs WHERE id = @id AND checkpoint IS NOT NULL", new { id })
            .Select(SearchState.Parse)
            .SingleOrDefault();

    public void SaveCheckpoint(string id, SearchState state) =>
        database.Execute(
            "UPDATE runs SET checkpoint = @checkpoint, attempts = @Attempts, seconds = @Seconds, funnel = @funnel, "
                + $"updated = {Now} WHERE id = @id",
            new
            {
                id,
                checkpoint = state.ToJson(),
                state.Attempts,
                state.Seconds,
                funnel = ToJson(state.StageCounts),
            }
        );

    /// <summary>An earlier family of the run that has one of these members falls apart into single designs.</summary>
    public void SaveFinding(string id, IReadOnlyList<Design> members, long attempt, double seconds) =>
        database.Transaction(() =>
        {
            foreach (Design member in members.Where(member => member.Family is not null))
            {
                database.Execute(
                    "UPDATE findings SET family = NULL WHERE run = @run "
                        + "AND family = (SELECT family FROM findings WHERE run = @run AND design = @design)",
                    new { run = id, design = member.Code.Id }
                );
            }

            foreach (Design member in members)
            {
                designs.Save(member);
                foreach ((int place, OperatingResult point) in member.Curve.Index())
                    new TargetStore(database).Save(id, member.Code.Id, place, point);
                database.Execute(
                    """
                    INSERT INTO findings VALUES (@run, @design, @attempt, @seconds, @Family, @Rank, @Tier)
                    ON CONFLICT (design, run) DO UPDATE SET
                        family = @Family, rank = coalesce(@Rank, rank), tier = coalesce(@Tier, tier)
                    """,
                    new
                    {
                        run = id,
                        design = member.Code.Id,
                        attempt,
                        seconds,
                        member.Family,
                        member.Rank,
                        member.Tier,
                    }
                );
            }
        });

    /// <summary>Stores a result in place of the run's earlier ranking.</summary>
    public void Conclude(
        string id,
        SearchResult result,
        SearchState state,
        RunStatus status,
        IReadOnlyList<string> notes
    ) =>
        database.Transaction(() =>
        {
            SaveCheckpoint(id, state);
            ForgetRanking(id);
            SaveFinding(id, result.Designs, state.Attempts, state.Seconds);
            database.Execute(
                "UPDATE runs SET funnel = @funnel, notes = @notes WHERE id = @id",
                new
                {
                    id,
                    funnel = ToJson(result.StageCounts),
                    notes = CanonicalJson.Write(notes),
                }
            );
            SetStatus(id, status, result.Problem);
        });

    public void ForgetRanking(string id) =>
        database.Execute(
            "UPDATE findings SET rank = NULL, tier = NULL WHERE run = @id; DELETE FROM targets WHERE run = @id",
            new { id }
        );

    public void SetStatus(string id, RunStatus status, string? message) =>
        database.Execute(
            $"UPDATE runs SET status = @status, message = @message, updated = {Now} WHERE id = @id",
            new
            {
                id,
                status = Names.Of(status),
                message,
            }
        );

    /// <summary>In the order found.</summary>
    public List<Finding> Findings(string id) =>
        database.Query<Finding>(
            "SELECT design, attempt, seconds, rank FROM findings WHERE run = @id ORDER BY attempt, design",
            new { id }
        );

    /// <summary>The runs that found a design, oldest first.</summary>
    public List<RunRecord> Finders(string design) =>
        Read("WHERE id IN (SELECT run FROM findings WHERE design = @design) ORDER BY rowid", new { design });

    private static string ToJson(StageCounts counts) => CanonicalJson.Write(StageCount.Of(counts));

    private List<RunRecord> Read(string filter, object? values) =>
        database
            .Query<Row>($"{Select} {filter}", values)
            .ConvertAll(row => new RunRecord(row.Id, row.Command, CanonicalJson.Read<SearchRequest>(row.Options))
            {
                Budget = row.Budget,
                Version = row.Version,
                Job = row.Job,
                Shard = (int)row.Shard,
                Status = Names.Parse<RunStatus>(row.Status, "status"),
                Message = row.Message,
                Attempts = row.Attempts,
                Seconds = row.Seconds,
                Stages = CanonicalJson.Read<StageCount[]>(row.Funnel),
                Notes = CanonicalJson.Read<string[]>(row.Notes),
            });

    private sealed record Row(
        string Id,
        string Command,
        string Options,
        string Budget,
        string Version,
        string Job,
        long Shard,
        string Status,
        string? Message,
        long Attempts,
        double Seconds,
        string Funnel,
        string Notes
    );
}
